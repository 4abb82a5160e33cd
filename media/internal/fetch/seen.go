package fetch

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"sync"
)

const seenBlockSize = 64 << 10

// seenBytes remembers the start of some content, as far as it has been read. Where a server gives no strong
// validator, that is the only way to tell whether a second response is of the same version. The zero value
// is ready, and safe for concurrent use.
type seenBytes struct {
	mu sync.Mutex
	// sums has the checksum of each whole block, and tail the bytes after those.
	sums []uint32
	tail []byte
}

// compare checks the start of the block with an index against what has been seen, and remembers what is new.
// It reports false if only the whole block can be checked. All earlier blocks must have been compared.
func (s *seenBytes) compare(index int, block []byte) (checked bool, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if index < len(s.sums) {
		if len(block) == seenBlockSize && crc32.ChecksumIEEE(block) != s.sums[index] {
			return false, errChanged
		}
		return len(block) == seenBlockSize, nil
	}
	common := min(len(block), len(s.tail))
	if !bytes.Equal(block[:common], s.tail[:common]) {
		return false, errChanged
	}
	s.tail = append(s.tail, block[common:]...)
	if len(s.tail) == seenBlockSize {
		s.sums, s.tail = append(s.sums, crc32.ChecksumIEEE(s.tail)), s.tail[:0]
	}
	return true, nil
}

// reader returns the bytes of in, which is at the start of the content, for as long as they agree with
// what has been seen. It then fails with errChanged.
func (s *seenBytes) reader(in io.Reader) io.Reader {
	return &comparingReader{in: in, seen: s, block: make([]byte, 0, seenBlockSize)}
}

type comparingReader struct {
	in   io.Reader
	seen *seenBytes
	// block is what has been read of the block with this index.
	index int
	block []byte
	// given and checked count its bytes that have been passed on, and that may be.
	given, checked int
	err            error
}

func (r *comparingReader) Read(p []byte) (int, error) {
	for r.given == r.checked {
		if r.err != nil {
			return 0, r.err
		}
		r.err = r.fill()
	}
	n := copy(p, r.block[r.given:r.checked])
	r.given += n
	return n, nil
}

func (r *comparingReader) fill() error {
	if r.given == seenBlockSize {
		r.index, r.block, r.given, r.checked = r.index+1, r.block[:0], 0, 0
	}
	n, readErr := r.in.Read(r.block[len(r.block):seenBlockSize])
	r.block = r.block[:len(r.block)+n]
	checked, err := r.seen.compare(r.index, r.block)
	switch {
	case err != nil:
		return err
	case checked:
		r.checked = len(r.block)
	case errors.Is(readErr, io.EOF):
		return errTruncated
	}
	return readErr
}

package mp3

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"smilplay/media/internal/track"
)

// lookAhead holds three frames of the largest size, and one more header.
const lookAhead = 3*1441 + 4

// scanner finds frames among tags and junk. From the start of any frame it
// finds the same frames as from the start of the file.
type scanner struct {
	ctx  context.Context
	file io.ReadSeeker
	r    *bufio.Reader
	pos  int64
	// stream is the header that frames must match; zero until the first is found.
	stream header
}

func newScanner(ctx context.Context, file io.ReadSeeker, stream header) *scanner {
	return &scanner{ctx: ctx, file: file, r: bufio.NewReaderSize(file, 32<<10), stream: stream}
}

func (s *scanner) seek(pos int64) error {
	if ahead := pos - s.pos; ahead >= 0 && ahead <= int64(s.r.Buffered()) {
		s.pos = pos
		_, err := s.r.Discard(int(ahead))
		return err
	}
	s.pos = pos
	s.r.Reset(s.file)
	_, err := s.file.Seek(pos, io.SeekStart)
	return err
}

// peek returns fewer than n bytes only at the end of the file.
func (s *scanner) peek(n int) ([]byte, error) {
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	b, err := s.r.Peek(n)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return b, err
}

// next returns the next frame, valid until the next call, and its position.
func (s *scanner) next() (frame, int64, error) {
	for inSync := s.stream != 0; ; inSync = false {
		b, err := s.peek(lookAhead)
		if err != nil {
			return nil, 0, err
		}
		if len(b) < 4 {
			return nil, 0, io.EOF
		}
		h, pos := headerAt(b, 0), s.pos
		if h.valid() && h.size() <= len(b) && (inSync && h.matches(s.stream) || isConfirmedFrame(b)) {
			if s.stream == 0 {
				s.stream = h
			}
			if !h.matches(s.stream) {
				return nil, 0, fmt.Errorf("the sample rate changes: %w", track.ErrUnsupported)
			}
			return b[:h.size()], pos, s.seek(pos + int64(h.size()))
		}
		if err := s.seek(pos + junkLength(b)); err != nil {
			return nil, 0, err
		}
	}
}

// isConfirmedFrame reports whether b starts with a real frame and not a chance sync word: more frames
// follow it, or a tag, or the end.
func isConfirmedFrame(b []byte) bool {
	first := headerAt(b, 0)
	offset := first.size()
	for range 2 {
		if offset == len(b) || offset+3 <= len(b) && string(b[offset:offset+3]) == "TAG" {
			return true
		}
		h := headerAt(b, offset)
		if !h.matches(first) {
			return false
		}
		offset += h.size()
		if offset > len(b) {
			return true
		}
	}
	return true
}

// junkLength is how many bytes to skip: an ID3v2 tag, or up to what may be a frame or tag.
func junkLength(b []byte) int64 {
	if len(b) >= 10 && string(b[:3]) == "ID3" && b[3] >= 2 && b[3] <= 4 && b[6]|b[7]|b[8]|b[9] < 0x80 {
		return 10 + (int64(b[6])<<21 | int64(b[7])<<14 | int64(b[8])<<7 | int64(b[9]))
	}
	n := 1
	for n < len(b) && b[n] != 0xFF && b[n] != 'I' {
		n++
	}
	return int64(n)
}

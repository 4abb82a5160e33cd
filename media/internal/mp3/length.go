package mp3

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// decoderDelay is how many samples late a layer III decoder's output is.
const decoderDelay = 529

// infoFrame is what an encoder wrote in a first frame that holds no sound.
type infoFrame struct {
	frames, bytes int64 // zero if not given
	// startPadding and endPadding count the decoded samples that were not in the original.
	startPadding, endPadding int64
}

// readInfoFrame reads a Xing, Info or VBRI frame, with LAME's gapless extension.
func readInfoFrame(f frame) (s infoFrame, ok bool) {
	be := binary.BigEndian
	if len(f) >= 54 && string(f[36:40]) == "VBRI" {
		return infoFrame{bytes: int64(be.Uint32(f[46:])), frames: int64(be.Uint32(f[50:]))}, true
	}
	var room [160]byte
	b := room[:]
	copy(b, f[4+f.header().sideSize():])
	if name := string(b[:4]); name != "Xing" && name != "Info" {
		return s, false
	}
	flags, b := b[7], b[8:]
	if flags&1 != 0 {
		s.frames, b = int64(be.Uint32(b)), b[4:]
	}
	if flags&2 != 0 {
		s.bytes, b = int64(be.Uint32(b)), b[4:]
	}
	if flags&4 != 0 {
		b = b[100:] // a seek table, too coarse to use
	}
	if flags&8 != 0 {
		b = b[4:] // quality
	}
	if encoder := string(b[:4]); encoder == "LAME" || encoder == "Lavf" || encoder == "Lavc" {
		gaps := int64(be.Uint32(b[20:]))
		s.startPadding, s.endPadding = gaps>>12&0xFFF+decoderDelay, max(gaps&0xFFF-decoderDelay, 0)
	}
	return s, true
}

// describes reports whether s still fits size bytes of frames and trailing tags, which shows that the file
// has been neither cut nor joined to another.
func (s infoFrame) describes(size int64) bool {
	return s.frames > 0 && s.frames < size && s.bytes <= size && size-s.bytes <= 512
}

// countConstant works out the number of frames without reading them all, if
// samples across the file lie just where a constant bit rate puts them. Else it
// returns zero.
func countConstant(s *scanner, first header, start, end int64) (int64, error) {
	const probes, worthwhile = 8, 1 << 20
	if end-start < worthwhile {
		return 0, nil
	}
	mean := float64(first.samples()/8*first.bitrate()) / float64(first.rate())
	count := int64(float64(end-start+2) / mean)
	for i := range int64(probes) {
		n := (count - 1) * (i + 1) / probes
		if err := s.seek(start + int64(math.Round(float64(n)*mean)) - 2); err != nil {
			return 0, err
		}
		b, err := s.peek(8)
		if err != nil {
			return 0, err
		}
		found := false
		for offset := range 5 {
			h := headerAt(b, offset)
			found = found || h.matches(first) && h.bitrate() == first.bitrate()
		}
		if !found {
			return 0, nil
		}
	}
	return count, nil
}

// countFrames reads every frame, and so completes the index.
func (c *clip) countFrames(s *scanner, start int64) (int64, error) {
	if err := s.seek(start); err != nil {
		return 0, err
	}
	for n := int64(0); ; n++ {
		_, pos, err := s.next()
		if errors.Is(err, io.EOF) {
			return n, nil
		}
		if err != nil {
			return 0, err
		}
		c.index.add(n, pos)
	}
}

// audioEnd is the size of the file without its ID3v1 tag.
func audioEnd(s *scanner) (int64, error) {
	const tagSize = 128
	size, err := s.file.Seek(0, io.SeekEnd)
	s.r.Reset(s.file)
	s.pos = size
	if err != nil || size < tagSize {
		return size, err
	}
	if err := s.seek(size - tagSize); err != nil {
		return 0, err
	}
	b, err := s.peek(3)
	if string(b) == "TAG" {
		size -= tagSize
	}
	return size, err
}

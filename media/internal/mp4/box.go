package mp4

import (
	"encoding/binary"
	"io"
	"iter"
)

const (
	maxMovieSize = 32 << 20
	maxTopBoxes  = 64
)

// box is the content of a box (ISO/IEC 14496-12 §4.2), or nil for one that is missing. Reading past its end gives zeros.
type box []byte

func (b box) from(offset int) box {
	if offset > len(b) {
		return nil
	}
	return b[offset:]
}

func (b box) uint32(offset int) uint32 {
	if len(b) < offset+4 {
		return 0
	}
	return binary.BigEndian.Uint32(b[offset:])
}

func (b box) uint64(offset int) uint64 {
	return uint64(b.uint32(offset))<<32 | uint64(b.uint32(offset+4))
}

// children yields the name and content of each box in b, up to the first that does not fit.
func (b box) children() iter.Seq2[string, box] {
	return func(yield func(string, box) bool) {
		for rest := b; ; {
			size := int64(rest.uint32(0))
			if size < 8 || size > int64(len(rest)) || !yield(string(rest[4:8]), rest[8:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}

// child returns the first box at a path of names.
func (b box) child(path ...string) box {
	if len(path) == 0 {
		return b
	}
	for name, content := range b.children() {
		if name == path[0] {
			return content.child(path[1:]...)
		}
	}
	return nil
}

// readMovie returns the movie box of a file that is whole, and holds nothing else but media data and padding.
func readMovie(file io.ReaderAt, size int64) (movie box) {
	hasData := false
	for n, at := 0, int64(0); at < size; n++ {
		header := make(box, 16)
		read, _ := file.ReadAt(header, at) // The last box may be shorter than that.
		name, length := string(header[4:8]), int64(header.uint32(0))
		if length == 1 && name == "mdat" {
			length = int64(header.uint64(8))
		}
		if read < 8 || length < 8 || length > size-at || n == maxTopBoxes || (n == 0) != (name == "ftyp") {
			return nil
		}
		switch name {
		case "ftyp", "free", "skip", "wide", "uuid":
		case "mdat":
			hasData = true
		case "moov":
			if movie != nil || length > maxMovieSize {
				return nil
			}
			movie = make(box, length-8)
			if read, _ := file.ReadAt(movie, at+8); read < len(movie) {
				return nil
			}
		default:
			return nil
		}
		at += length
	}
	if !hasData {
		return nil
	}
	return movie
}

package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"smilplay/media/internal/pcm"
	"smilplay/media/internal/track"
)

// Format tags.
const (
	tagInteger    = 1
	tagFloat      = 3
	tagALaw       = 6
	tagMuLaw      = 7
	tagExtensible = 0xFFFE
)

// maxChunks stops the walk through a file that is all padding.
const maxChunks = 4096

type header struct {
	encoding       pcm.Encoding
	rate, channels int
	speakers       pcm.Speakers
	offset, frames int64 // of the samples
	// markers are sample frames by their cue label.
	markers map[string]int64
}

func (h header) frameSize() int64 { return int64(h.channels * h.encoding.Size()) }

// riff reads chunks from a file whose sizes may be wrong.
type riff struct {
	r    io.ReadSeeker
	size int64
	err  error // the first failure to read
}

// bytes returns n bytes from pos, padded with zeros past the end of the file.
func (f *riff) bytes(pos, n int64) []byte {
	b := make([]byte, n)
	if f.err == nil && pos < f.size {
		_, f.err = f.r.Seek(pos, io.SeekStart)
		if f.err == nil {
			_, f.err = io.ReadFull(f.r, b[:min(n, f.size-pos)])
		}
	}
	return b
}

// chunk returns the name and size of the chunk at pos, if there seems to be one.
func (f *riff) chunk(pos int64) (id string, size int64, ok bool) {
	b := f.bytes(pos, 8)
	for _, c := range b[:4] {
		if c < ' ' || c > '~' {
			return "", 0, false
		}
	}
	return string(b[:4]), int64(binary.LittleEndian.Uint32(b[4:])), pos+8 <= f.size
}

// nextChunk is where the chunk that follows one ending at end starts. Some writers
// forget to pad odd sizes.
func (f *riff) nextChunk(end int64) int64 {
	if end%2 == 1 && f.bytes(end, 1)[0] == 0 {
		return end + 1
	}
	if _, size, ok := f.chunk(end); end%2 == 1 && (!ok || end+8+size > f.size) {
		return end + 1
	}
	return end
}

// dataSize corrects the size of the samples at pos. Writers that stream, or
// that crashed, leave it at zero or at some large number.
func (f *riff) dataSize(pos, declared int64) int64 {
	rest := f.size - pos
	if declared == 0 {
		if _, size, ok := f.chunk(pos); !ok || 8+size > rest {
			return rest
		}
	}
	if declared < 0 || declared == math.MaxUint32 {
		return rest
	}
	return min(declared, rest)
}

func readHeader(r io.ReadSeeker) (header, error) {
	size, err := r.Seek(0, io.SeekEnd)
	if err != nil {
		return header{}, err
	}
	f := &riff{r: r, size: size}
	h, err := f.header()
	if f.err != nil {
		return header{}, f.err
	}
	if err == nil {
		h.markers = f.markers()
	}
	return h, err
}

func (f *riff) header() (header, error) {
	magic := f.bytes(0, 12)
	switch string(magic[:4]) + string(magic[8:]) {
	case "RIFFWAVE", "RF64WAVE", "BW64WAVE":
	case "RIFXWAVE":
		return header{}, fmt.Errorf("big-endian samples: %w", track.ErrUnsupported)
	default:
		return header{}, errors.New("no RIFF WAVE signature")
	}
	var format []byte
	var offset, length int64
	longSize := int64(math.MaxUint32)
	for pos, n := int64(12), 0; n < maxChunks && (format == nil || offset == 0); n++ {
		id, size, ok := f.chunk(pos)
		if !ok {
			break
		}
		pos += 8
		switch id {
		case "fmt ":
			format = f.bytes(pos, min(size, 40))
		case "ds64":
			longSize = int64(binary.LittleEndian.Uint64(f.bytes(pos+8, 8)))
		case "data":
			if size == math.MaxUint32 {
				size = longSize
			}
			size = f.dataSize(pos, size)
			offset, length = pos, size
		}
		pos = f.nextChunk(pos + size)
	}
	h, err := parseFormat(format)
	if err != nil {
		return h, err
	}
	if offset == 0 {
		return h, errors.New("no data chunk")
	}
	h.offset, h.frames = offset, length/h.frameSize()
	return h, nil
}

func parseFormat(b []byte) (header, error) {
	if len(b) < 16 {
		return header{}, errors.New("the format chunk is missing or too short")
	}
	le := binary.LittleEndian
	h := header{channels: int(le.Uint16(b[2:])), rate: int(le.Uint32(b[4:]))}
	tag, align, bits := le.Uint16(b), int(le.Uint16(b[12:])), int(le.Uint16(b[14:]))
	if tag == tagExtensible && len(b) >= 26 {
		h.speakers, tag = pcm.Speakers(le.Uint32(b[20:])), le.Uint16(b[24:])
	}
	if h.channels == 0 {
		return h, errors.New("no channels")
	}
	size := (bits + 7) / 8
	if size == 3 && align == 4*h.channels {
		size = 4
	}
	switch {
	case tag == tagInteger && size >= 1 && size <= 4:
		h.encoding = [...]pcm.Encoding{pcm.Uint8, pcm.Int16, pcm.Int24, pcm.Int32}[size-1]
	case tag == tagFloat && bits == 32:
		h.encoding = pcm.Float32
	case tag == tagFloat && bits == 64:
		h.encoding = pcm.Float64
	case tag == tagALaw:
		h.encoding = pcm.ALaw
	case tag == tagMuLaw:
		h.encoding = pcm.MuLaw
	default:
		return h, fmt.Errorf("format %#x with %d bits: %w", tag, bits, track.ErrUnsupported)
	}
	return h, pcm.CheckRate(h.rate)
}

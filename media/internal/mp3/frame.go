package mp3

import "encoding/binary"

// header is the first four bytes of an MPEG audio frame.
type header uint32

const (
	noCRC       header = 1 << 16
	bitrateBits header = 15 << 12
	topBitrate  header = 14 << 12
	padded      header = 1 << 9
	// streamBits are the sync word, version, layer and sample rate.
	streamBits header = 0xFFFE0C00
)

// headerAt returns zero, which is not valid, if b is too short.
func headerAt(b []byte, offset int) header {
	if offset+4 > len(b) {
		return 0
	}
	return header(binary.BigEndian.Uint32(b[offset:]))
}

func (h header) version() int { return int(h >> 19 & 3) }
func (h header) mpeg1() bool  { return h.version() == 3 }
func (h header) layer() int   { return 4 - int(h>>17&3) }
func (h header) mono() bool   { return h>>6&3 == 3 }

// valid reports whether h is a layer III header. The free format is refused, as its frames do not give
// their size.
func (h header) valid() bool {
	index := h & bitrateBits
	return h>>21 == 0x7FF && h.version() != 1 && h.layer() == 3 && index != 0 && index != bitrateBits && h>>10&3 != 3
}

func (h header) matches(other header) bool { return h.valid() && (h^other)&streamBits == 0 }

func (h header) rate() int {
	return [...]int{44100, 48000, 32000}[h>>10&3] / [...]int{4, 1, 2, 1}[h.version()]
}

func (h header) bitrate() int {
	if h.mpeg1() {
		return 1000 * [...]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}[h>>12&15]
	}
	return 1000 * [...]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}[h>>12&15]
}

func (h header) samples() int {
	if h.mpeg1() {
		return 1152
	}
	return 576
}

func (h header) size() int { return h.samples()/8*h.bitrate()/h.rate() + int(h>>9&1) }

// sideStart is where the side information begins.
func (h header) sideStart() int {
	if h&noCRC == 0 {
		return 6
	}
	return 4
}

func (h header) sideSize() int {
	switch {
	case h.mpeg1() && !h.mono():
		return 32
	case h.mpeg1() || !h.mono():
		return 17
	default:
		return 9
	}
}

// largest is the header of the roomiest frame of the same kind.
func (h header) largest() header { return h&^(bitrateBits|padded) | topBitrate | noCRC }

// frame is a whole frame with a valid header.
type frame []byte

func (f frame) header() header { return headerAt(f, 0) }

func (f frame) sideInfo() []byte { return f[f.header().sideStart():][:f.header().sideSize()] }

// payload is the frame's share of the stream of main data.
func (f frame) payload() []byte { return f[f.header().sideStart()+f.header().sideSize():] }

// mainDataBegin is how many bytes before the payload the frame's main data begins.
func (f frame) mainDataBegin() int {
	if f.header().mpeg1() {
		return int(binary.BigEndian.Uint16(f.sideInfo()) >> 7)
	}
	return int(f.sideInfo()[0])
}

// mainSize is the size of the main data of an MPEG-2 frame, in bytes.
func (f frame) mainSize() int {
	length := func(bit int) int { return int(binary.BigEndian.Uint32(f.sideInfo()[bit/8:]) << (bit % 8) >> 20) }
	if f.header().mono() {
		return (length(9) + 7) / 8
	}
	return (length(10) + length(73) + 7) / 8
}

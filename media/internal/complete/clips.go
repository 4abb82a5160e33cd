package complete

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
)

// reachesStated is reaches for a 32-bit length. A writer that cannot seek leaves one near 2 or 4 GB.
func (f *file) reachesStated(pos int64, length uint32) error {
	if length&0x7fff0000 == 0x7fff0000 {
		return nil
	}
	return f.reaches(pos + int64(length))
}

// checkRIFF allows for writers that count the header, or leave out the last byte of padding.
func checkRIFF(f *file) error { return f.reachesStated(-1, binary.LittleEndian.Uint32(f.bytes(4, 4))) }

func checkAIFF(f *file) error { return f.reachesStated(-1, binary.BigEndian.Uint32(f.bytes(4, 4))) }

func checkWAV(f *file) error {
	for pos, n := int64(12), 0; pos+8 <= f.size && n < maxParts; n++ {
		header := f.bytes(pos, 8)
		length := binary.LittleEndian.Uint32(header[4:])
		if string(header[:4]) == "data" {
			return f.reachesStated(pos+8, length)
		}
		pos += 8 + int64(length) + int64(length&1)
	}
	return checkRIFF(f)
}

// checkMP4 follows the top-level boxes. There must be an index and data, in either order.
func checkMP4(f *file) error {
	var hasIndex, hasData bool
	for pos, n := int64(0), 0; pos+8 <= f.size && n < maxParts; n++ {
		header := f.bytes(pos, 8)
		length := uint64(binary.BigEndian.Uint32(header))
		switch length {
		case 0:
			length = uint64(f.size - pos)
		case 1:
			length = binary.BigEndian.Uint64(f.bytes(pos+8, 8))
		}
		fits, needed := length >= 8 && length <= uint64(f.size-pos), true
		switch string(header[4:]) {
		case "moov", "meta":
			hasIndex = true
		case "moof":
			hasData = false
		case "mdat":
			hasData = true
		default:
			needed = false
		}
		if !fits && needed {
			return ErrCutShort
		}
		if !fits {
			break
		}
		pos += int64(length)
	}
	if !hasIndex || !hasData {
		return ErrCutShort
	}
	return nil
}

// checkMatroska reads the length of the segment, which follows the header.
func checkMatroska(f *file) error {
	var pos int64
	for range 2 {
		b := f.bytes(pos+4, 8)
		width := bits.LeadingZeros8(b[0]) + 1
		if width > len(b) {
			return f.reaches(pos + 5)
		}
		unknown := uint64(1)<<(7*width) - 1
		length := binary.BigEndian.Uint64(b) >> (64 - 8*width) & unknown
		if length == unknown {
			return nil
		}
		pos += 4 + int64(width) + int64(length)
	}
	return f.reaches(pos)
}

// checkOgg follows the pages. It does not ask for the mark on the last, which recordings often lack.
func checkOgg(f *file) error {
	const headerSize = 27
	in := f.from(0)
	for {
		header, err := in.Peek(headerSize)
		if !bytes.HasPrefix(header, []byte("OggS")) {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if err == nil {
			header, err = in.Peek(headerSize + int(header[headerSize-1]))
		}
		if err != nil {
			return err
		}
		length := len(header)
		for _, segment := range header[headerSize:] {
			length += int(segment)
		}
		if _, err := in.Discard(length); err != nil {
			return err
		}
	}
}

// checkMP3 uses the length that most encoders write in the first frame. Nothing else tells a cut file from
// a recording.
func checkMP3(f *file) error {
	var start int64
	if tag := f.bytes(0, 10); string(tag[:3]) == "ID3" {
		start = 10 + (int64(tag[6])<<21 | int64(tag[7])<<14 | int64(tag[8])<<7 | int64(tag[9]))
	}
	be, frame := binary.BigEndian, f.bytes(start, 64)
	length := uint32(4)
	if string(frame[36:40]) == "VBRI" {
		length = be.Uint32(frame[46:])
	}
	for _, at := range []int{13, 21, 36} { // The place depends on the version and the channels.
		const hasFrames, hasBytes = 1, 2
		if name, flags := string(frame[at:at+4]), frame[at+7]; (name == "Xing" || name == "Info") && flags&hasBytes != 0 {
			length = be.Uint32(frame[at+8+4*int(flags&hasFrames):])
		}
	}
	// Some encoders count the tag too.
	return f.reaches(max(start+4, int64(length)))
}

// checkZip looks for the record that ends an archive, which a comment may follow.
func checkZip(f *file) error {
	n := min(f.size, 22+1<<16)
	if !bytes.Contains(f.bytes(f.size-n, n), []byte("PK\x05\x06")) {
		return ErrCutShort
	}
	return nil
}

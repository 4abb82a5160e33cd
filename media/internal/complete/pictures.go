package complete

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
)

// checkPNG follows the chunks to IEND, and checks the sums of those that hold pixels.
func checkPNG(f *file) error {
	in := f.from(8)
	for {
		var header [8]byte
		if _, err := io.ReadFull(in, header[:]); err != nil {
			return err
		}
		name, sum := string(header[4:]), crc32.NewIEEE()
		if name == "IEND" {
			return nil
		}
		sum.Write(header[4:])
		if _, err := io.CopyN(sum, in, int64(binary.BigEndian.Uint32(header[:]))); err != nil {
			return err
		}
		if _, err := io.ReadFull(in, header[:4]); err != nil {
			return err
		}
		if name == "IDAT" && sum.Sum32() != binary.BigEndian.Uint32(header[:]) || name == "\x00\x00\x00\x00" {
			return errDamaged
		}
	}
}

// checkJPEG follows the markers to the end of the image. Segments are skipped, since a thumbnail in one has
// an end of its own.
func checkJPEG(f *file) error {
	const firstRestart, endOfImage = 0xd0, 0xd9
	in := f.from(2)
	for {
		if _, err := in.ReadSlice(0xff); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		next, err := in.Peek(1)
		switch {
		case err != nil:
			return err
		case next[0] == endOfImage:
			return nil
		case next[0] < 0xc0, next[0] == 0xff, next[0] >= firstRestart && next[0] < endOfImage: // No length follows.
			continue
		}
		next, err = in.Peek(3)
		if err == nil {
			_, err = in.Discard(1 + int(binary.BigEndian.Uint16(next[1:])))
		}
		if err != nil {
			return err
		}
	}
}

// checkGIF follows the blocks to the trailer.
func checkGIF(f *file) error {
	const extension, picture = '!', ','
	in := f.from(13 + int64(paletteSize(f.bytes(10, 1)[0])))
	for {
		kind, err := in.ReadByte()
		skip := 1 // An extension has a label, and a picture a code size.
		switch {
		case err != nil:
			return err
		case kind == picture:
			descriptor, err := in.Peek(9)
			if err != nil {
				return err
			}
			skip += 9 + paletteSize(descriptor[8])
		case kind != extension:
			return nil
		}
		for skip > 0 {
			if _, err := in.Discard(skip); err != nil {
				return err
			}
			length, err := in.ReadByte()
			if err != nil {
				return err
			}
			skip = int(length)
		}
	}
}

func paletteSize(flags byte) int { return int(flags>>7) * 3 << (flags&7 + 1) }

// checkBMP works out where the rows end, unless they are compressed. Writers often get the stated size wrong.
func checkBMP(f *file) error {
	le, b := binary.LittleEndian, f.bytes(0, 34)
	if compression := le.Uint32(b[30:]); le.Uint32(b[14:]) < 40 || compression != 0 && compression != 3 {
		return nil
	}
	height := int64(int32(le.Uint32(b[22:])))
	row := int64(le.Uint32(b[18:])) * int64(le.Uint16(b[28:])) / 8
	return f.reaches(int64(le.Uint32(b[10:])) + row*max(height, -height))
}

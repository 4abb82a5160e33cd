package still

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"
)

// Orientation is the EXIF and TIFF tag of that name. Any value but 2 to 8 means
// that the picture is stored upright.
type Orientation uint16

func (o Orientation) transposed() bool { return o >= 5 && o <= 8 }

func (o Orientation) size(stored image.Point) image.Point {
	if o.transposed() {
		return image.Pt(stored.Y, stored.X)
	}
	return stored
}

// mirrors reports whether the stored columns and rows are in reverse order.
func (o Orientation) mirrors() (columns, rows bool) {
	return o == 2 || o == 3 || o == 7 || o == 8, o == 3 || o == 4 || o == 6 || o == 7
}

// stored returns where a part of the upright picture, whose size is given, is stored.
func (o Orientation) stored(part image.Rectangle, size image.Point) image.Rectangle {
	part, size = image.Rectangle{Min: o.size(part.Min), Max: o.size(part.Max)}, o.size(size)
	columns, rows := o.mirrors()
	if columns {
		part.Min.X, part.Max.X = size.X-part.Max.X, size.X-part.Min.X
	}
	if rows {
		part.Min.Y, part.Max.Y = size.Y-part.Max.Y, size.Y-part.Min.Y
	}
	return part
}

func (o Orientation) upright(src *image.RGBA) *image.RGBA {
	if o < 2 || o > 8 {
		return src
	}
	// start is the stored pixel that shows top left; right and down step from it.
	start, right, down := 0, 4, src.Stride
	columns, rows := o.mirrors()
	if columns {
		start, right = (src.Rect.Dx()-1)*4, -right
	}
	if rows {
		start, down = start+(src.Rect.Dy()-1)*src.Stride, -down
	}
	if o.transposed() {
		right, down = down, right
	}
	dst := image.NewRGBA(image.Rectangle{Max: o.size(src.Rect.Size())})
	for y := range dst.Rect.Dy() {
		row, from := dst.Pix[y*dst.Stride:][:dst.Stride], start+y*down
		for x := 0; x < len(row); x, from = x+4, from+right {
			*(*[4]byte)(row[x:]) = [4]byte(src.Pix[from:])
		}
	}
	return dst
}

// JPEGOrientation reads the orientation from a JPEG file's EXIF segment.
func JPEGOrientation(in io.ReadSeeker) Orientation {
	const app1, startOfScan, exif = 0xe1, 0xda, "Exif\x00\x00"
	at := int64(2)
	for range 1024 {
		var segment [4]byte
		if !readAt(in, at, segment[:]) || segment[0] != 0xff || segment[1] == startOfScan {
			break
		}
		if segment[1] == 0xff { // Padding.
			at++
			continue
		}
		length := int64(binary.BigEndian.Uint16(segment[2:]))
		if segment[1] == app1 && length > 2 {
			body := make([]byte, length-2)
			if readAt(in, at+4, body) && bytes.HasPrefix(body, []byte(exif)) {
				return TIFFOrientation(bytes.NewReader(body[len(exif):]))
			}
		}
		at += 2 + length
	}
	return 0
}

// TIFFOrientation reads the orientation from a TIFF file's first directory.
func TIFFOrientation(in io.ReadSeeker) Orientation {
	const orientationTag, typeLong = 0x112, 4
	var header [8]byte
	if !readAt(in, 0, header[:]) {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if header[0] == 'I' {
		order = binary.LittleEndian
	}
	at := int64(order.Uint32(header[4:]))
	var entry [12]byte
	if !readAt(in, at, entry[:2]) {
		return 0
	}
	for i := range int64(order.Uint16(entry[:])) {
		if !readAt(in, at+2+12*i, entry[:]) {
			break
		}
		if order.Uint16(entry[:]) != orientationTag {
			continue
		}
		if order.Uint16(entry[2:]) == typeLong {
			return Orientation(order.Uint32(entry[8:]))
		}
		return Orientation(order.Uint16(entry[8:]))
	}
	return 0
}

func readAt(in io.ReadSeeker, at int64, p []byte) bool {
	if _, err := in.Seek(at, io.SeekStart); err != nil {
		return false
	}
	_, err := io.ReadFull(in, p)
	return err == nil
}

// Package i420 turns RGB into what video encoders take: limited-range BT.709 Y'CbCr 4:2:0, in three planes. FFmpeg
// would take a third as long as the encoding itself for that, after reading nearly three times the bytes.
package i420

import (
	"image"
	"slices"
)

// The shares of red, green and blue in each component, with 15 bits of fraction. Those of a chroma add up to zero.
const (
	lumaRed, lumaGreen, lumaBlue = 5983, 20127, 2032
	cbRed, cbGreen, cbBlue       = -3298, -11094, 14392
	crRed, crGreen, crBlue       = 14392, -13072, -1320
	// These have a half added, for rounding. A chroma is made from the sum of four pixels.
	lumaZero   = 16<<15 + 1<<14
	chromaZero = 128<<17 + 1<<16
)

// Size returns how many bytes Append adds for a picture.
func Size(picture image.Point) int { return picture.X * picture.Y * 3 / 2 }

// Append appends the planes of m, whose sides must be even. Alpha is ignored.
func Append(b []byte, m *image.RGBA) []byte {
	width, height, n := m.Rect.Dx(), m.Rect.Dy(), Size(m.Rect.Size())
	b = slices.Grow(b, n)[:len(b)+n]
	luma := b[len(b)-n:]
	cb, cr := luma[width*height:], luma[width*height*5/4:]
	for y := 0; y < height; y += 2 {
		r := rows{
			top: m.Pix[y*m.Stride:][:4*width], bottom: m.Pix[(y+1)*m.Stride:][:4*width],
			lumaTop: luma[y*width:][:width], lumaBottom: luma[(y+1)*width:][:width],
			cb: cb[y*width/4:][:width/2], cr: cr[y*width/4:][:width/2],
		}
		r.convertPlain(r.convertVector())
	}
	return b
}

// rows is two rows of pixels, and the rows of the planes that they make.
type rows struct{ top, bottom, lumaTop, lumaBottom, cb, cr []byte }

// convertPlain converts the pixels from an even column on.
func (r *rows) convertPlain(from int) {
	luma := func(p []byte) byte {
		return byte((lumaRed*int32(p[0]) + lumaGreen*int32(p[1]) + lumaBlue*int32(p[2]) + lumaZero) >> 15)
	}
	for x := from; x < len(r.lumaTop); x += 2 {
		a, b := (*[8]byte)(r.top[4*x:]), (*[8]byte)(r.bottom[4*x:])
		r.lumaTop[x], r.lumaTop[x+1], r.lumaBottom[x], r.lumaBottom[x+1] = luma(a[:]), luma(a[4:]), luma(b[:]), luma(b[4:])
		sum := func(i int) int32 { return int32(a[i]) + int32(a[i+4]) + int32(b[i]) + int32(b[i+4]) }
		red, green, blue := sum(0), sum(1), sum(2)
		r.cb[x/2] = byte((cbRed*red + cbGreen*green + cbBlue*blue + chromaZero) >> 17)
		r.cr[x/2] = byte((crRed*red + crGreen*green + crBlue*blue + chromaZero) >> 17)
	}
}

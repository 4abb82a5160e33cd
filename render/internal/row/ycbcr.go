package row

import (
	"image"
	"math"
)

// Matrix turns limited-range Y'CbCr into RGB.
type Matrix struct {
	luma                                    int16 // with 14 bits of fraction
	redOfCr, greenOfCb, greenOfCr, blueOfCb int16 // with 13
}

// NewMatrix makes a Matrix from the shares of red and of blue in luma.
func NewMatrix(red, blue float32) Matrix {
	kr, kb := float64(red), float64(blue)
	cr, cb := 255.0/112*(1-kr), 255.0/112*(1-kb)
	fixed := func(v float64) int16 { return int16(math.Round(v * (1 << 13))) }
	return Matrix{fixed(2 * 255.0 / 219), fixed(cr), fixed(cb * kb / (kr + kb - 1)), fixed(cr * kr / (kr + kb - 1)), fixed(cb)}
}

// FromYCbCr sets dst from a byte of luma for each pixel, and one of each chroma for every two.
func FromYCbCr(dst, luma, cb, cr []byte, m *Matrix) {
	luma = luma[:len(dst)/4]
	cb, cr = cb[:(len(luma)+1)/2], cr[:(len(luma)+1)/2]
	n := fromYCbCrVector(dst, luma, cb, cr, m)
	fromYCbCrPlain(dst[n:], luma[n/4:], cb[n/8:], cr[n/8:], m)
}

// Pack puts each two pixels into four bytes of dst: luma, blue chroma, luma, red chroma. An odd last pixel is doubled.
func Pack(dst, luma, cb, cr []byte) {
	pairs := (len(luma) + 1) / 2
	dst, cb, cr = dst[:4*pairs], cb[:pairs], cr[:pairs]
	n := packVector(dst[:len(luma)/2*4], luma, cb, cr)
	packPlain(dst[n:], luma[n/2:], cb[n/4:], cr[n/4:])
}

// PlanarImage is opaque video in limited-range Y'CbCr 4:2:0, whose bounds start at the origin. red and blue are the
// shares of those in luma.
type PlanarImage interface {
	Planes() (planes *image.YCbCr, red, blue float32)
}

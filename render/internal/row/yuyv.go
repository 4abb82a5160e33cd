package row

import "math"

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

// FromYUYV sets dst, an even number of pixels, from src. That has each pair of them in four bytes: luma,
// blue chroma, luma, red chroma.
func FromYUYV(dst, src []byte, m *Matrix) {
	src = src[:len(dst)/2]
	n := fromYUYVVector(dst, src, m)
	fromYUYVPlain(dst[n:], src[n/2:], m)
}

package track

import (
	"context"
	"image"
	"image/color"
	"time"
)

// Matrix is the shares of red and of blue in luma.
type Matrix struct{ Red, Blue float32 }

// Planar is a Clip that can leave the conversion to RGB to the painter. Its frames are then three eighths of the
// bytes, and most video needs no work after decoding.
type Planar interface {
	// Matrix returns that of the planar frames, if there can be any.
	Matrix() (Matrix, bool)
	// PlanarFrames is Frames for a reader that fills a YCbCr.
	PlanarFrames(ctx context.Context, from time.Duration, size image.Point) (PlanarReader, error)
}

// PlanarReader is a FrameReader for planar frames.
type PlanarReader interface {
	Next(dst *YCbCr) (time.Duration, error)
	Close() error
}

// YCbCr is an opaque picture in limited-range Y'CbCr 4:2:0.
type YCbCr struct {
	// Pix is the three planes, one after another, with no gaps between their rows.
	Pix    []byte
	planes image.YCbCr
	matrix Matrix
}

// NewYCbCr returns a picture of a size.
func NewYCbCr(size image.Point, m Matrix) *YCbCr {
	chromaWidth := (size.X + 1) / 2
	luma, chroma := size.X*size.Y, chromaWidth*((size.Y+1)/2)
	pix := make([]byte, luma+2*chroma)
	return &YCbCr{pix, image.YCbCr{
		Y: pix[:luma], Cb: pix[luma:][:chroma], Cr: pix[luma+chroma:], YStride: size.X, CStride: chromaWidth,
		SubsampleRatio: image.YCbCrSubsampleRatio420, Rect: image.Rectangle{Max: size},
	}, m}
}

// Planes lets a painter that does not know the type convert the pixels itself. The colour methods of planes do not
// apply, since they assume JPEG's range and matrix.
func (m *YCbCr) Planes() (planes *image.YCbCr, red, blue float32) {
	return &m.planes, m.matrix.Red, m.matrix.Blue
}

// Packed returns a copy in which each pixel of pairs holds two: luma, blue chroma, luma, red chroma. It is for the
// painters of library users, which may rely on it.
func (m *YCbCr) Packed() (pairs *image.RGBA, red, blue float32) {
	p := &m.planes
	pairs = image.NewRGBA(image.Rect(0, 0, p.CStride, p.Rect.Max.Y))
	for y := range p.Rect.Max.Y {
		for x := range p.CStride {
			c, right := p.COffset(2*x, y), min(2*x+1, p.Rect.Max.X-1)
			pairs.SetRGBA(x, y, color.RGBA{p.Y[p.YOffset(2*x, y)], p.Cb[c], p.Y[p.YOffset(right, y)], p.Cr[c]})
		}
	}
	return pairs, m.matrix.Red, m.matrix.Blue
}

// ColorModel implements image.Image.
func (m *YCbCr) ColorModel() color.Model { return color.RGBA64Model }

// Bounds implements image.Image.
func (m *YCbCr) Bounds() image.Rectangle { return m.planes.Rect }

// At implements image.Image.
func (m *YCbCr) At(x, y int) color.Color { return m.RGBA64At(x, y) }

// RGBA64At implements image.RGBA64Image.
func (m *YCbCr) RGBA64At(x, y int) color.RGBA64 {
	if !image.Pt(x, y).In(m.Bounds()) {
		return color.RGBA64{}
	}
	c, k := m.planes.YCbCrAt(x, y), m.matrix
	luma := (float32(c.Y) - 16) * (1.0 / 219)
	blue := (float32(c.Cb) - 128) * (1.0 / 112) * (1 - k.Blue)
	red := (float32(c.Cr) - 128) * (1.0 / 112) * (1 - k.Red)
	green := -(k.Red*red + k.Blue*blue) / (1 - k.Red - k.Blue)
	level := func(v float32) uint16 { return uint16(max(0, min(int32(v*255+0.5), 255))) * 0x101 }
	return color.RGBA64{R: level(luma + red), G: level(luma + green), B: level(luma + blue), A: 0xffff}
}

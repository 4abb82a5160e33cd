package track

import (
	"context"
	"image"
	"image/color"
	"time"
)

// Matrix is the shares of red and of blue in luma.
type Matrix struct{ Red, Blue float32 }

// Packer is a Clip that can leave the conversion to RGB to a GPU, which halves the
// bytes of a frame.
type Packer interface {
	// Packing returns the matrix of packed frames, if there can be any of that size.
	Packing(size image.Point) (Matrix, bool)
	// PackedFrames is Frames for a reader that fills the Pairs of a YUYV.
	PackedFrames(ctx context.Context, from time.Duration, size image.Point) (FrameReader, error)
}

// YUYV is an opaque picture in limited-range Y'CbCr 4:2:2.
type YUYV struct {
	// Pairs has two pixels in each of its own: luma, blue chroma, luma, red chroma.
	Pairs  *image.RGBA
	Matrix Matrix
}

// NewYUYV returns a picture of a size, whose width must be even.
func NewYUYV(size image.Point, m Matrix) *YUYV {
	return &YUYV{image.NewRGBA(image.Rect(0, 0, size.X/2, size.Y)), m}
}

// Packed lets a painter that does not know the type convert the pixels itself.
func (m *YUYV) Packed() (pairs *image.RGBA, red, blue float32) {
	return m.Pairs, m.Matrix.Red, m.Matrix.Blue
}

// ColorModel implements image.Image.
func (m *YUYV) ColorModel() color.Model { return color.RGBA64Model }

// Bounds implements image.Image.
func (m *YUYV) Bounds() image.Rectangle {
	return image.Rect(0, 0, 2*m.Pairs.Rect.Max.X, m.Pairs.Rect.Max.Y)
}

// At implements image.Image.
func (m *YUYV) At(x, y int) color.Color { return m.RGBA64At(x, y) }

// RGBA64At implements image.RGBA64Image.
func (m *YUYV) RGBA64At(x, y int) color.RGBA64 {
	if !image.Pt(x, y).In(m.Bounds()) {
		return color.RGBA64{}
	}
	pair, k := m.Pairs.Pix[m.Pairs.PixOffset(x/2, y):][:4], m.Matrix
	luma := (float32(pair[x&1*2]) - 16) * (1.0 / 219)
	blue := (float32(pair[1]) - 128) * (1.0 / 112) * (1 - k.Blue)
	red := (float32(pair[3]) - 128) * (1.0 / 112) * (1 - k.Red)
	green := -(k.Red*red + k.Blue*blue) / (1 - k.Red - k.Blue)
	level := func(v float32) uint16 { return uint16(max(0, min(int32(v*255+0.5), 255))) * 0x101 }
	return color.RGBA64{R: level(luma + red), G: level(luma + green), B: level(luma + blue), A: 0xffff}
}

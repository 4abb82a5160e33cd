package render

import (
	"image"

	"smilplay/render/internal/row"
)

// alphaShape is what a painter can use of a picture's alpha.
type alphaShape struct {
	opaque bool
	// The rows above top, and those from bottom on, are transparent. A line of text in a tall region has many.
	top, bottom int
}

func alphaShapeOf(m image.Image) alphaShape {
	a := alphaShape{top: m.Bounds().Min.Y, bottom: m.Bounds().Max.Y}
	switch m := m.(type) {
	case *image.RGBA:
		line := func(y int) []byte { return m.Pix[m.PixOffset(m.Rect.Min.X, y):][:4*m.Rect.Dx()] }
		a.opaque = true
		for y := a.top; y < a.bottom && a.opaque; y++ {
			a.opaque = row.Opaque(line(y))
		}
		for a.top < a.bottom && row.Transparent(line(a.top)) {
			a.top++
		}
		for a.top < a.bottom && row.Transparent(line(a.bottom-1)) {
			a.bottom--
		}
	case row.PlanarImage:
		a.opaque = true
	case interface{ Opaque() bool }:
		a.opaque = m.Opaque()
	}
	return a
}

// trim takes from the box of a projected layer the rows that only transparent ones would make.
func (a alphaShape) trim(box image.Rectangle, l *Layer) image.Rectangle {
	// Resampling spreads a row by one of its own, and by one of the device's.
	toDevice := func(y int) float64 { return l.Target.Y + (float64(y)-l.Source.Y)*l.Target.H/l.Source.H }
	source := l.Source.Pixels()
	if top := toDevice(a.top-1) - 1; a.top > source.Min.Y && top > float64(box.Min.Y) {
		box.Min.Y = int(min(top, float64(box.Max.Y)))
	}
	if bottom := toDevice(a.bottom+1) + 2; a.bottom < source.Max.Y && bottom < float64(box.Max.Y) {
		box.Max.Y = int(max(bottom, float64(box.Min.Y)))
	}
	return box
}

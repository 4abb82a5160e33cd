package window

import (
	"image"

	"smilplay/render"
	"smilplay/render/internal/row"
)

// screenSurface is a render.Surface over a screen's pixels, which have blue first. It takes an upright picture.
type screenSurface struct {
	pixels   []byte
	size     image.Point // of the screen
	rotation Rotation
}

func (s *screenSurface) Bounds() image.Rectangle {
	return image.Rectangle{Max: s.rotation.Size(s.size)}
}

// toScreen finds a part of the upright picture on the screen.
func (s *screenSurface) toScreen(part image.Rectangle) image.Rectangle {
	turn := func(p image.Point) image.Point {
		at := s.rotation.onScreen(s.size).toScreen(render.Point{X: float64(p.X), Y: float64(p.Y)})
		return image.Pt(int(at.X), int(at.Y))
	}
	return image.Rectangle{Min: turn(part.Min), Max: turn(part.Max)}.Canon()
}

func (s *screenSurface) Put(part *image.RGBA) {
	from, to := part.Rect, s.toScreen(part.Rect)
	// first is where the top left pixel on the screen is in part, and right and down lead to its neighbours.
	first, right, down := from.Min, 4, part.Stride
	switch s.rotation {
	case Rotate90:
		first, right, down = image.Pt(from.Min.X, from.Max.Y-1), -part.Stride, 4
	case Rotate180:
		first, right, down = from.Max.Sub(image.Pt(1, 1)), -4, -part.Stride
	case Rotate270:
		first, right, down = image.Pt(from.Max.X-1, from.Min.Y), part.Stride, -4
	}
	at := part.PixOffset(first.X, first.Y)
	for y := to.Min.Y; y < to.Max.Y; y++ {
		out := s.pixels[4*(y*s.size.X+to.Min.X):][:4*to.Dx()]
		if s.rotation == Rotate0 {
			row.SwapRedBlue(out, part.Pix[at:])
		} else {
			row.Gather(out, part.Pix, at, right)
			row.SwapRedBlue(out, out)
		}
		at += down
	}
}

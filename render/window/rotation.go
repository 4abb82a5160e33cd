package window

import (
	"image"

	"smilplay/render"
)

// Rotation is how far the picture is turned clockwise on the monitor.
type Rotation uint8

// The rotations.
const (
	Rotate0 Rotation = iota
	Rotate90
	Rotate180
	Rotate270
)

// Size turns a monitor's size into the picture's, or back.
func (r Rotation) Size(size image.Point) image.Point {
	if r == Rotate90 || r == Rotate270 {
		return image.Pt(size.Y, size.X)
	}
	return size
}

// screenRotation is a rotation on a screen of some size, in device pixels.
type screenRotation struct {
	by            Rotation
	width, height float64
}

func (r Rotation) onScreen(screen image.Point) screenRotation {
	return screenRotation{r, float64(screen.X), float64(screen.Y)}
}

// toScreen finds a point of the upright picture on the screen.
func (t screenRotation) toScreen(p render.Point) render.Point {
	switch t.by {
	case Rotate90:
		return render.Point{X: t.width - p.Y, Y: p.X}
	case Rotate180:
		return render.Point{X: t.width - p.X, Y: t.height - p.Y}
	case Rotate270:
		return render.Point{X: p.Y, Y: t.height - p.X}
	default:
		return p
	}
}

// toPicture undoes toScreen.
func (t screenRotation) toPicture(p render.Point) render.Point {
	switch t.by {
	case Rotate90:
		return render.Point{X: p.Y, Y: t.width - p.X}
	case Rotate270:
		return render.Point{X: t.height - p.Y, Y: p.X}
	default:
		return t.toScreen(p)
	}
}

package compose

import (
	"image"
	"math"

	"smilplay/render"
)

// transform takes the pixels of a document's canvas, or of a media object's
// content, to the outermost canvas.
type transform struct {
	offset, scale render.Point
	// clip is the part of the outermost canvas in which they may show.
	clip   render.Rect
	motion motion
}

func (t transform) point(p render.Point) render.Point {
	return render.Point{X: t.offset.X + p.X*t.scale.X, Y: t.offset.Y + p.Y*t.scale.Y}
}

func (t transform) rect(r render.Rect) render.Rect {
	corner := t.point(render.Point{X: r.X, Y: r.Y})
	return render.Rect{X: corner.X, Y: corner.Y, W: r.W * t.scale.X, H: r.H * t.scale.Y}
}

func (t transform) clipped(r render.Rect) render.Rect { return t.rect(r).Intersect(t.clip) }

// magnification returns how many pixels of the outermost canvas one pixel takes.
func (t transform) magnification() float64 { return max(t.scale.X, t.scale.Y) }

// visible returns the pixels that land within the clip.
func (t transform) visible() image.Rectangle {
	const slack = 1e-6 // A rounding error must not add a row of pixels.
	x, y := (t.clip.X-t.offset.X)/t.scale.X, (t.clip.Y-t.offset.Y)/t.scale.Y
	return image.Rect(int(x+slack), int(y+slack),
		int(math.Ceil(x+t.clip.W/t.scale.X-slack)), int(math.Ceil(y+t.clip.H/t.scale.Y-slack)))
}

func pointOf(p image.Point) render.Point { return render.Point{X: float64(p.X), Y: float64(p.Y)} }

func rectOfSize(size image.Point) render.Rect { return render.RectOf(image.Rectangle{Max: size}) }

func moved(r render.Rect, by render.Point) render.Rect {
	return render.Rect{X: r.X + by.X, Y: r.Y + by.Y, W: r.W, H: r.H}
}

func union(a, b render.Rect) render.Rect {
	switch {
	case b.Empty():
		return a
	case a.Empty():
		return b
	}
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return render.Rect{X: x, Y: y, W: max(a.X+a.W, b.X+b.W) - x, H: max(a.Y+a.H, b.Y+b.H) - y}
}

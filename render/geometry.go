package render

import (
	"image"
	"math"
)

// Empty reports whether r holds no point. A rectangle that is not finite holds none.
func (r Rect) Empty() bool {
	return r.W <= 0 || r.H <= 0 || !finite(r.X+r.W) || !finite(r.Y+r.H)
}

// Contains reports whether p is in r. The top and left edges are inside, the others are not.
func (r Rect) Contains(p Point) bool {
	return !r.Empty() && p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Intersect returns what r and o have in common, or the zero Rect if that is nothing.
func (r Rect) Intersect(o Rect) Rect {
	if r.Empty() || o.Empty() {
		return Rect{}
	}
	var both Rect
	both.X, both.W = intersectSpans(r.X, r.W, o.X, o.W)
	both.Y, both.H = intersectSpans(r.Y, r.H, o.Y, o.H)
	if both.Empty() {
		return Rect{}
	}
	return both
}

// Pixels returns the whole pixels that r touches. Coordinates are limited to fit 32 bits.
func (r Rect) Pixels() image.Rectangle {
	if r.Empty() {
		return image.Rectangle{}
	}
	whole := func(v float64) int { return int(max(-1<<30, min(v, 1<<30-1))) }
	return image.Rectangle{
		Min: image.Pt(whole(math.Floor(r.X+tolerance)), whole(math.Floor(r.Y+tolerance))),
		Max: image.Pt(whole(math.Ceil(r.X+r.W-tolerance)), whole(math.Ceil(r.Y+r.H-tolerance))),
	}
}

// RectOf returns the Rect that covers the pixels of r.
func RectOf(r image.Rectangle) Rect {
	return Rect{float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy())}
}

// tolerance is the distance, in pixels, below which two places differ only by rounding.
const tolerance = 1e-6

// intersectSpans intersects two spans. If one lies within the other it is returned as it is, which avoids
// rounding errors.
func intersectSpans(a, aLength, b, bLength float64) (start, length float64) {
	switch {
	case a >= b && a+aLength <= b+bLength:
		return a, aLength
	case b >= a && b+bLength <= a+aLength:
		return b, bLength
	}
	start = max(a, b)
	return start, min(a+aLength, b+bLength) - start
}

// transformed returns where r lands when from is stretched over to.
func (r Rect) transformed(from, to Rect) Rect {
	sx, sy := to.W/from.W, to.H/from.H
	return Rect{to.X + (r.X-from.X)*sx, to.Y + (r.Y-from.Y)*sy, r.W * sx, r.H * sy}
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

package render

import (
	"image"
	"math"
	"slices"
)

// AreaAt returns the topmost area that holds p, and is opaque enough there.
func (s *Scene) AreaAt(p Point) (Area, bool) {
	for _, a := range slices.Backward(s.Areas) {
		if a.Contains(p) && (a.MinAlpha == 0 || a.Mask.alphaAt(p) >= a.MinAlpha) {
			return a, true
		}
	}
	return Area{}, false
}

// Contains reports whether p is in both the area's shape and its Clip.
func (a *Area) Contains(p Point) bool { return a.Clip.Contains(p) && a.inShape(p) }

func (l *Layer) alphaAt(p Point) float64 {
	if !l.Target.Contains(p) {
		return 0
	}
	if l.Image == nil {
		return l.Opacity * float64(l.Color.A) / 0xff
	}
	pixel := image.Pt(
		int(math.Floor(l.Source.X+(p.X-l.Target.X)*l.Source.W/l.Target.W)),
		int(math.Floor(l.Source.Y+(p.Y-l.Target.Y)*l.Source.H/l.Target.H)))
	_, _, _, alpha := l.Image.At(pixel.X, pixel.Y).RGBA()
	return l.Opacity * float64(alpha) / 0xffff
}

func (a *Area) inShape(p Point) bool {
	switch a.Shape {
	case Rectangle:
		return a.Bounds.Contains(p)
	case Ellipse:
		x, y := 2*(p.X-a.Bounds.X)/a.Bounds.W-1, 2*(p.Y-a.Bounds.Y)/a.Bounds.H-1
		return a.Bounds.Contains(p) && x*x+y*y <= 1
	case Polygon:
		return inPolygon(p, a.Points)
	}
	return false
}

// inPolygon applies the even-odd rule, as HTML's image maps do.
func inPolygon(p Point, corners []Point) bool {
	inside := false
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

package render

import "slices"

// AreaAt returns the topmost area that holds p, in both its shape and its Clip.
func (s *Scene) AreaAt(p Point) (Area, bool) {
	for _, a := range slices.Backward(s.Areas) {
		if a.Clip.Contains(p) && a.outlines(p) {
			return a, true
		}
	}
	return Area{}, false
}

func (a *Area) outlines(p Point) bool {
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

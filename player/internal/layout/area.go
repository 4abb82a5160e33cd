package layout

import (
	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Area returns link's shape on the canvas, leaving Owner, Clickable and Title
// to the caller.
//
// Coords count from the media's corner after scaling and before clipping (SMIL
// 3.0 §9.7.2). Pixels are the canvas's, so fit does not scale them, and
// percentages are of the scaled media. The shape is cut to the visible part of
// the media. A nil link, ShapeDefault and erroneous coords all give the whole of
// that part.
func (p Placement) Area(link *smil.Link) render.Area {
	area := render.Area{Shape: render.Rectangle, Bounds: p.visible(), Clip: p.visible()}
	if link == nil {
		return area
	}
	switch coords := link.Coords; {
	case link.Shape == smil.ShapeRect && len(coords) >= 4:
		from, to := p.point(coords), p.point(coords[2:])
		if to.X > from.X && to.Y > from.Y {
			area.Bounds = between(from, to)
		}
	case link.Shape == smil.ShapeCircle && len(coords) >= 3:
		centre := p.point(coords)
		r := max(pixels(coords[2], min(p.Target.W, p.Target.H)), 0)
		area.Shape = render.Ellipse
		area.Bounds = render.Rect{X: centre.X - r, Y: centre.Y - r, W: 2 * r, H: 2 * r}
	case link.Shape == smil.ShapePoly && len(coords) >= 6:
		area.Shape = render.Polygon
		for ; len(coords) >= 2; coords = coords[2:] {
			area.Points = append(area.Points, p.point(coords))
		}
		area.Bounds = enclosing(area.Points)
	}
	return area
}

// point returns the first pair of coords on the canvas.
func (p Placement) point(coords []smil.Length) render.Point {
	return render.Point{
		X: p.Target.X + pixels(coords[0], p.Target.W),
		Y: p.Target.Y + pixels(coords[1], p.Target.H),
	}
}

func between(from, to render.Point) render.Rect {
	return render.Rect{X: from.X, Y: from.Y, W: to.X - from.X, H: to.Y - from.Y}
}

func enclosing(points []render.Point) render.Rect {
	from, to := points[0], points[0]
	for _, p := range points[1:] {
		from = render.Point{X: min(from.X, p.X), Y: min(from.Y, p.Y)}
		to = render.Point{X: max(to.X, p.X), Y: max(to.Y, p.Y)}
	}
	return between(from, to)
}

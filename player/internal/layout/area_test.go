package layout

import (
	"slices"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

func TestArea(t *testing.T) {
	// The picture is scaled to 120x60, and its right half is cut off.
	p := placeIn(t, smil.Region{Box: box(10, 20, 60, 60), Fit: smil.FitSlice}, picture("r", 20, 10))
	visible := rect(10, 20, 60, 60)
	link := func(shape smil.Shape, coords ...smil.Length) *smil.Link {
		return &smil.Link{Shape: shape, Coords: coords}
	}
	for _, c := range []struct {
		name   string
		link   *smil.Link
		shape  render.Shape
		bounds render.Rect
		points []render.Point
	}{
		{"nil", nil, render.Rectangle, visible, nil},
		{"default", link(smil.ShapeDefault), render.Rectangle, visible, nil},
		{"pixels are not scaled", link(smil.ShapeRect, px(1), px(2), px(5), px(9)), render.Rectangle, rect(11, 22, 4, 7), nil},
		{"percent of the uncut media", link(smil.ShapeRect, pct(25), pct(50), pct(100), pct(100)), render.Rectangle, rect(40, 50, 90, 30), nil},
		{"reversed coords are ignored", link(smil.ShapeRect, pct(50), px(0), px(9), px(9)), render.Rectangle, visible, nil},
		{"upside-down coords are ignored", link(smil.ShapeRect, px(0), px(9), px(9), px(1)), render.Rectangle, visible, nil},
		{"too few coords", link(smil.ShapeCircle, px(1)), render.Rectangle, visible, nil},
		{"radius of the shorter side", link(smil.ShapeCircle, px(30), pct(50), pct(25)), render.Ellipse, rect(25, 35, 30, 30), nil},
		{"polygon with a spare value", link(smil.ShapePoly, px(5), px(0), px(9), px(9), px(0), pct(10), px(7)), render.Polygon,
			rect(10, 20, 9, 9), []render.Point{{X: 15, Y: 20}, {X: 19, Y: 29}, {X: 10, Y: 26}}},
	} {
		got := p.Area(c.link)
		if got.Shape != c.shape || got.Bounds != c.bounds || got.Clip != visible || !slices.Equal(got.Points, c.points) {
			t.Errorf("%s: got %+v", c.name, got)
		}
	}
}

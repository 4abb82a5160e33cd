package svg

import (
	"fmt"
	"math"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"

	"smilplay/media/svgpath"
)

// outline is a path, magnified by zoom because rasterx keeps only 64ths of a unit.
type outline struct {
	path rasterx.Path
	zoom float64
}

// compile turns path data into curves. What comes before a fault is drawn.
func compile(d string) outline {
	segments, _ := svgpath.Parse(d, math.MaxFloat64)
	largest := 1e-9
	for _, s := range segments {
		largest = max(largest, math.Abs(s.To.X), math.Abs(s.To.Y))
	}
	o := outline{zoom: math.Exp2(math.Floor(math.Log2(65536 / largest)))}
	for i, s := range segments {
		if s.Kind != svgpath.Move && segments[i-1].Kind == svgpath.Close {
			o.path.Start(o.fixed(s.From)) // rasterx has no current point after a close.
		}
		o.add(s)
	}
	return o
}

func (o *outline) add(s svgpath.Segment) {
	switch s.Kind {
	case svgpath.Move:
		o.path.Start(o.fixed(s.To))
	case svgpath.Line:
		o.path.Line(o.fixed(s.To))
	case svgpath.Quadratic:
		o.path.QuadBezier(o.fixed(s.Control[0]), o.fixed(s.To))
	case svgpath.Cubic:
		o.path.CubeBezier(o.fixed(s.Control[0]), o.fixed(s.Control[1]), o.fixed(s.To))
	case svgpath.Arc:
		o.addArc(s)
	case svgpath.Close:
		o.path.Stop(true)
	}
}

func (o *outline) addArc(s svgpath.Segment) {
	if s.From == s.To || s.Radii.X == 0 || s.Radii.Y == 0 {
		o.path.Line(o.fixed(s.To))
		return
	}
	from, to, radii := o.magnify(s.From), o.magnify(s.To), o.magnify(s.Radii)
	// This enlarges radii that are too small. It takes both flags inverted.
	cx, cy := rasterx.FindEllipseCenter(&radii.X, &radii.Y, s.Rotation*math.Pi/180, from.X, from.Y, to.X, to.Y, !s.Sweep, !s.LargeArc)
	arguments := []float64{radii.X, radii.Y, s.Rotation, flagNumber(s.LargeArc), flagNumber(s.Sweep), to.X, to.Y}
	rasterx.AddArc(arguments, cx, cy, from.X, from.Y, &o.path)
}

func flagNumber(set bool) float64 {
	if set {
		return 1
	}
	return 0
}

// magnify applies the zoom. It rounds to thousandths, so that the rounding error in a
// sum of relative coordinates does not cost a whole 64th when fixed truncates.
func (o *outline) magnify(p svgpath.Point) svgpath.Point {
	scale := func(v float64) float64 { return math.RoundToEven(min(max(v*o.zoom, -1e9), 1e9)*1000) / 1000 }
	return svgpath.Point{X: scale(p.X), Y: scale(p.Y)}
}

func (o *outline) fixed(p svgpath.Point) fixed.Point26_6 {
	p = o.magnify(p)
	return rasterx.ToFixedP(p.X, p.Y)
}

// pathData gives any basic shape as a path.
func pathData(n *node, s style) string {
	x, y := func(name string) float64 { return s.x(n, name, 0) }, func(name string) float64 { return s.y(n, name, 0) }
	rx, ry := s.x(n, "rx", y("ry")), s.y(n, "ry", x("rx"))
	switch n.name {
	case "rect":
		return rectangle(box{x("x"), y("y"), x("width"), y("height")}, rx, ry)
	case "circle":
		rx = length(n.attrs["r"], s.viewport.diagonal(), s.font.Size, 0)
		ry = rx
		fallthrough
	case "ellipse":
		return rectangle(box{x("cx") - rx, y("cy") - ry, 2 * rx, 2 * ry}, rx, ry)
	case "line":
		return fmt.Sprintf("M%g %g %g %g", x("x1"), y("y1"), x("x2"), y("y2"))
	case "polyline":
		return "M" + n.attrs["points"]
	case "polygon":
		return "M" + n.attrs["points"] + "Z"
	}
	return n.attrs["d"]
}

func rectangle(b box, rx, ry float64) string {
	if !(b.w > 0 && b.h > 0) {
		return ""
	}
	if rx <= 0 || ry <= 0 {
		return fmt.Sprintf("M%g %gh%gv%gh%gz", b.x, b.y, b.w, b.h, -b.w)
	}
	rx, ry = min(rx, b.w/2), min(ry, b.h/2)
	w, h := b.w-2*rx, b.h-2*ry
	arc := func(dx, dy float64) string { return fmt.Sprintf("a%g %g 0 0 1 %g %g", rx, ry, dx, dy) }
	return fmt.Sprintf("M%g %g%sh%g%sv%g%sh%g%sz",
		b.x+b.w, b.y+b.h-ry, arc(-rx, ry), -w, arc(-rx, -ry), -h, arc(rx, -ry), w, arc(rx, ry))
}

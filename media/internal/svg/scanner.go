package svg

import (
	"image"
	"math"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"
)

// maxEdges bounds one flattened outline.
const maxEdges = 2 << 20

type point struct{ x, y float64 }

// extent is the bounds of some points.
type extent struct {
	low, high point
	found     bool
}

func (e *extent) add(p point) {
	if !e.found {
		*e = extent{p, p, true}
	}
	e.low, e.high = point{min(e.low.x, p.x), min(e.low.y, p.y)}, point{max(e.high.x, p.x), max(e.high.y, p.y)}
}

func (e *extent) addBox(b box, m matrix) {
	for _, corner := range [...]point{{b.x, b.y}, {b.x + b.w, b.y}, {b.x, b.y + b.h}, {b.x + b.w, b.y + b.h}} {
		x, y := m.Transform(corner.x, corner.y)
		e.add(point{x, y})
	}
}

func (e *extent) box() box { return box{e.low.x, e.low.y, e.high.x - e.low.x, e.high.y - e.low.y} }

func (b box) transformed(m matrix) box {
	var e extent
	e.addBox(b, m)
	return e.box()
}

// pixels returns those of within that b touches.
func (b box) pixels(within image.Rectangle) image.Rectangle {
	if !(math.Abs(b.x)+math.Abs(b.y)+b.w+b.h < 1e9) {
		return image.Rectangle{}
	}
	return image.Rect(int(math.Floor(b.x)), int(math.Floor(b.y)), int(math.Ceil(b.x+b.w)), int(math.Ceil(b.y+b.h))).Intersect(within)
}

// scanner collects the edges that rasterx flattens a path into. The one that comes
// with rasterx has no even-odd rule, and goes over the whole picture for each shape.
type scanner struct {
	rasterx.Scanner // Never set: only the methods below are called.
	extent
	m     matrix
	at    point
	edges [][2]point
	cells []float32
}

func (s *scanner) reset(m matrix) { s.m, s.edges, s.extent = m, s.edges[:0], extent{} }

func (s *scanner) SetBounds(int, int) {}
func (s *scanner) SetWinding(bool)    {}
func (s *scanner) Clear()             {}

func (s *scanner) Start(p fixed.Point26_6) {
	s.at.x, s.at.y = s.m.Transform(float64(p.X)/64, float64(p.Y)/64)
}

// Line panics on too many edges, there being no other way to stop rasterx.
func (s *scanner) Line(p fixed.Point26_6) {
	if len(s.edges) >= maxEdges {
		panic(errTooComplex)
	}
	from := s.at
	s.Start(p)
	s.add(from)
	s.add(s.at)
	s.edges = append(s.edges, [2]point{from, s.at})
}

// accumulate returns rows one cell wider than area, whose running sums are the winding
// numbers of its pixels, weighted by how much of each is covered.
func (s *scanner) accumulate(area image.Rectangle, addWork func(int)) []float32 {
	w, h := area.Dx()+1, float64(area.Dy())
	if n := w * area.Dy(); cap(s.cells) < n {
		s.cells = make([]float32, n)
	} else {
		s.cells = s.cells[:n]
		clear(s.cells)
	}
	for _, e := range s.edges {
		a, b, sign := e[0], e[1], 1.0
		if a.y > b.y {
			a, b, sign = b, a, -1
		}
		slope := (b.x - a.x) / (b.y - a.y)
		x, top := a.x-float64(area.Min.X), a.y-float64(area.Min.Y)
		bottom := min(b.y-float64(area.Min.Y), h)
		if !(math.Abs(slope) < 1e12) {
			continue
		}
		addWork(16 + 4*int(max(0, bottom-max(top, 0))+min(math.Abs(b.x-a.x), float64(w))))
		for y := max(top, 0); y < bottom; {
			next := min(math.Floor(y)+1, bottom)
			addCrossing(s.cells[int(y)*w:][:w], x+(y-top)*slope, x+(next-top)*slope, sign*(next-y))
			y = next
		}
	}
	return s.cells
}

// addCrossing adds an edge that goes from x0 to x1 while it falls by height within a row.
func addCrossing(row []float32, x0, x1, height float64) {
	x0, x1 = min(x0, x1), max(x0, x1)+1e-6
	rate := height / (x1 - x0)
	if x0 < 0 {
		row[0] += float32(rate * (min(x1, 0) - x0))
		x0 = 0
	}
	for x1 = min(x1, float64(len(row)-1)); x0 < x1; {
		cell := math.Floor(x0)
		next := min(cell+1, x1)
		part, middle := rate*(next-x0), (x0+next)/2-cell
		row[int(cell)] += float32(part * (1 - middle))
		row[int(cell)+1] += float32(part * middle)
		x0 = next
	}
}

// coverage turns a weighted winding number into an opacity.
func coverage(winding float32, evenOdd bool) float32 {
	if winding < 0 {
		winding = -winding
	}
	if winding <= 1 {
		return winding
	} else if !evenOdd {
		return 1
	}
	winding -= float32(int(winding) &^ 1)
	if winding > 1 {
		return 2 - winding
	}
	return winding
}

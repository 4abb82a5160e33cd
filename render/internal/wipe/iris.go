package wipe

import (
	"cmp"
	"math"
	"slices"
)

type point struct{ x, y float64 }

// outline is a polygon that grows from the centre of the box and keeps its proportions.
// All of it must be in sight of the origin.
type outline []point

// polar makes n corners, clockwise from twelve o'clock, that take the radii in turn.
func polar(n int, radii ...float64) outline {
	o := make(outline, n)
	for i := range o {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		r := radii[i%len(radii)]
		o[i] = point{r * sin, -r * cos}
	}
	return o
}

// smooth is enough corners to pass for a curve.
const smooth = 192

func (o outline) mapped(f func(point) point) outline {
	moved := make(outline, len(o))
	for i, p := range o {
		moved[i] = f(p)
	}
	return moved
}

// turned rotates o clockwise by quarter turns.
func (o outline) turned(quarters int) outline {
	for range quarters {
		o = o.mapped(func(p point) point { return point{-p.y, p.x} })
	}
	return o
}

// The curved outlines are each made from a circle.

func ellipse(p point) point { return point{p.x, 0.55 * p.y} }

func eye(p point) point { return point{p.x, 0.45 * p.y * math.Abs(p.y)} }

func roundRect(p point) point {
	const radius = 0.3
	return point{radius*p.x + math.Copysign(0.7, p.x), radius*p.y + math.Copysign(0.35, p.y)}
}

// heart is a square on its corner, with a half circle on each upper side.
func heart(p point) point {
	x := math.Abs(p.x)
	r := 1 / (x + p.y)
	if p.y < 0 {
		r = x - p.y
	}
	return point{r * p.x, r * p.y}
}

func keyhole(circle outline) outline {
	bow := slices.DeleteFunc(slices.Clone(circle), func(p point) bool { return p.y > 0.8 })
	bow = bow.mapped(func(p point) point { return point{p.x / 2, p.y/2 - 0.35} })
	return append(bow, point{0.55, 0.9}, point{-0.55, 0.9})
}

// bearing grows with the angle of p, and is cheaper.
func (p point) bearing() float64 {
	return math.Copysign(1-p.x/(math.Abs(p.x)+math.Abs(p.y)+1e-300), p.y)
}

// gauge returns a function giving the scale at which o reaches a point.
func (o outline) gauge() func(point) float64 {
	o = slices.SortedFunc(slices.Values(o), func(a, b point) int { return cmp.Compare(a.bearing(), b.bearing()) })
	bearings, normals := make([]float64, len(o)), make([]point, len(o))
	for i, b := range o {
		a := o[(i+len(o)-1)%len(o)]
		area := a.x*b.y - a.y*b.x
		bearings[i], normals[i] = b.bearing(), point{(b.y - a.y) / area, (a.x - b.x) / area}
	}
	// Bearings run from -2 to 2. An index of them saves a search at every pixel.
	const perUnit = 64
	var first [4*perUnit + 1]int
	for k := range first {
		first[k], _ = slices.BinarySearch(bearings, float64(k)/perUnit-2)
	}
	return func(p point) float64 {
		bearing := p.bearing()
		i := first[int((bearing+2)*perUnit)]
		for i < len(bearings) && bearings[i] < bearing {
			i++
		}
		if i == len(normals) {
			i = 0
		}
		return normals[i].x*p.x + normals[i].y*p.y
	}
}

// fit scales o so that it has just covered the box at progress 1.
func (o outline) fit(aspect float64) field {
	gauge := o.gauge()
	// The last point covered is a corner of the box, or in line with one of o.
	var full float64
	for _, p := range slices.Concat(o, outline{{aspect, 1}, {-aspect, 1}, {aspect, -1}, {-aspect, -1}}) {
		full = max(full, gauge(p)/max(math.Abs(p.x)/aspect, math.Abs(p.y)))
	}
	return func(x, y float64) float64 { return gauge(point{(2*x - 1) * aspect, 2*y - 1}) / full }
}

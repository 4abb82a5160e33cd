package wipe

import (
	"cmp"
	"math"
	"slices"
)

type point struct{ x, y float64 }

// polygon is a shape that grows from the centre of the box and keeps its proportions. It must be
// star-shaped: a ray from the origin crosses its edge once.
type polygon []point

// regularPolygon makes n evenly spaced corners, clockwise from twelve o'clock. They take the radii in
// turn, so two radii make a star.
func regularPolygon(n int, radii ...float64) polygon {
	o := make(polygon, n)
	for i := range o {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		r := radii[i%len(radii)]
		o[i] = point{r * sin, -r * cos}
	}
	return o
}

// circleCorners is enough corners for a polygon to look like a curve.
const circleCorners = 192

func (o polygon) transformed(f func(point) point) polygon {
	moved := make(polygon, len(o))
	for i, p := range o {
		moved[i] = f(p)
	}
	return moved
}

// rotated rotates o clockwise by quarter turns.
func (o polygon) rotated(quarters int) polygon {
	for range quarters {
		o = o.transformed(func(p point) point { return point{-p.y, p.x} })
	}
	return o
}

// The curved shapes are each made by moving the points of a circle.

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

func keyhole(circle polygon) polygon {
	bow := slices.DeleteFunc(slices.Clone(circle), func(p point) bool { return p.y > 0.8 })
	bow = bow.transformed(func(p point) point { return point{p.x / 2, p.y/2 - 0.35} })
	return append(bow, point{0.55, 0.9}, point{-0.55, 0.9})
}

// pseudoAngle runs from -2 to 2. It sorts points as their angles do, and is cheaper than Atan2.
func (p point) pseudoAngle() float64 {
	return math.Copysign(1-p.x/(math.Abs(p.x)+math.Abs(p.y)+1e-300), p.y)
}

// scaleToReach returns a function giving the scale at which o reaches a point.
func (o polygon) scaleToReach() func(point) float64 {
	o = slices.SortedFunc(slices.Values(o), func(a, b point) int { return cmp.Compare(a.pseudoAngle(), b.pseudoAngle()) })
	angles, normals := make([]float64, len(o)), make([]point, len(o))
	for i, b := range o {
		a := o[(i+len(o)-1)%len(o)]
		area := a.x*b.y - a.y*b.x
		angles[i], normals[i] = b.pseudoAngle(), point{(b.y - a.y) / area, (a.x - b.x) / area}
	}
	// An index of the angles saves a search at every pixel.
	const perUnit = 64
	var first [4*perUnit + 1]int
	for k := range first {
		first[k], _ = slices.BinarySearch(angles, float64(k)/perUnit-2)
	}
	return func(p point) float64 {
		angle := p.pseudoAngle()
		i := first[int((angle+2)*perUnit)]
		for i < len(angles) && angles[i] < angle {
			i++
		}
		if i == len(normals) {
			i = 0
		}
		return normals[i].x*p.x + normals[i].y*p.y
	}
}

// fieldFor scales o so that it has just covered the box at progress 1.
func (o polygon) fieldFor(aspect float64) field {
	scaleToReach := o.scaleToReach()
	// The last point covered is a corner of the box, or in line with one of o.
	var full float64
	for _, p := range slices.Concat(o, polygon{{aspect, 1}, {-aspect, 1}, {aspect, -1}, {-aspect, -1}}) {
		full = max(full, scaleToReach(p)/max(math.Abs(p.x)/aspect, math.Abs(p.y)))
	}
	return func(x, y float64) float64 { return scaleToReach(point{(2*x - 1) * aspect, 2*y - 1}) / full }
}

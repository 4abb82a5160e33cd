// Package wipe is the geometry of the SMPTE wipes. Each is a field, which gives the
// progress at which a point is covered. All its functions may run at once.
package wipe

import "math"

// field maps a point of the unit square, y downwards, to a progress from 0 to 1.
type field func(x, y float64) float64

// figure is a wipe that has yet to learn the width over height of its box.
type figure interface {
	fit(aspect float64) field
}

// A field stretches with its box.
func (f field) fit(float64) field { return f }

// turned rotates the picture clockwise by quarter turns.
func (f field) turned(quarters int) field {
	switch quarters % 4 {
	case 1:
		return func(x, y float64) float64 { return f(y, 1-x) }
	case 2:
		return func(x, y float64) float64 { return f(1-x, 1-y) }
	case 3:
		return func(x, y float64) float64 { return f(1-y, x) }
	}
	return f
}

// mirrored swaps left and right.
func (f field) mirrored() field { return func(x, y float64) float64 { return f(1-x, y) } }

// flipped swaps top and bottom.
func (f field) flipped() field { return func(x, y float64) float64 { return f(x, 1-y) } }

// transposed swaps left and top.
func (f field) transposed() field { return func(x, y float64) float64 { return f(y, x) } }

// beside squeezes f into the left half and right into the other.
func (f field) beside(right field) field {
	return func(x, y float64) float64 {
		if x < 0.5 {
			return f(2*x, y)
		}
		return right(2*x-1, y)
	}
}

// above squeezes f into the top half and below into the other.
func (f field) above(below field) field {
	return func(x, y float64) float64 {
		if y < 0.5 {
			return f(x, 2*y)
		}
		return below(x, 2*y-1)
	}
}

// besideMirror puts f on the left and its reflection on the right.
func (f field) besideMirror() field { return f.beside(f.mirrored()) }

// aboveMirror puts f at the top and its reflection at the bottom.
func (f field) aboveMirror() field { return f.above(f.flipped()) }

// quartered puts f at the top left and its reflections in the other corners.
func (f field) quartered() field { return f.besideMirror().aboveMirror() }

// opposed runs f from two opposite sides at once, to meet where each is halfway.
func (f field) opposed() field {
	return func(x, y float64) float64 { return 2 * min(f(x, y), f(1-x, 1-y)) }
}

// split starts from where f is halfway, and moves both ways.
func (f field) split() field {
	return func(x, y float64) float64 { return math.Abs(2*f(x, y) - 1) }
}

// The edge wipes, from the left or the top left.

func bar(x, _ float64) float64      { return x }
func box(x, y float64) float64      { return max(x, y) }
func diagonal(x, y float64) float64 { return (x + y) / 2 }

// The teeth of a zigzag: how many, and how deep as a part of the box.
const teeth, toothDepth = 5, 0.1

// tooth runs between -1/2 and 1/2 of toothDepth.
func tooth(y float64) float64 {
	return (math.Abs(2*(y*teeth-math.Floor(y*teeth))-1) - 0.5) * toothDepth
}

func zigZag(x, y float64) float64 { return (x + tooth(y) + toothDepth/2) / (1 + toothDepth) }

// The clock wipes. Angles are in turns, clockwise from twelve o'clock.

// sweep is a hand at (cx, cy) that starts at the angle from and goes clockwise through arc.
// With several blades, they are evenly spaced and arc is the angle between them.
func sweep(cx, cy, from, arc float64) field {
	return func(x, y float64) float64 {
		// The nudge keeps the sides of the box, where hands start and stop, within the arc.
		const nudge = 1e-9
		x, y = nudge+x*(1-2*nudge), nudge+y*(1-2*nudge)
		t := (math.Atan2(x-cx, cy-y)/(2*math.Pi) - from) / arc
		return t - math.Floor(t)
	}
}

// fan is two hands at (1/2, cy) that part from the angle from, 0 or 1/2, until they span arc.
func fan(cy, from, arc float64) field {
	return func(x, y float64) float64 {
		return math.Abs(math.Atan2(math.Abs(x-0.5), cy-y)/(2*math.Pi)-from) * 2 / arc
	}
}

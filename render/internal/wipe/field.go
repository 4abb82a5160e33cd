// Package wipe is the geometry of the SMPTE wipes. Each wipe is a field, which gives the progress at which
// a point is covered. taxonomy.go lists them, and Mask.Apply draws one. All functions are safe for
// concurrent use.
package wipe

import "math"

// field maps a point of the unit square, y downwards, to a progress from 0 to 1.
type field func(x, y float64) float64

// figure is a wipe whose field may depend on the aspect ratio (width over height) of its box.
type figure interface {
	fieldFor(aspect float64) field
}

// fieldFor returns f itself, since a plain field stretches with its box.
func (f field) fieldFor(float64) field { return f }

// rotated rotates the picture clockwise by quarter turns.
func (f field) rotated(quarters int) field {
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

// fromOppositeSides runs f from two opposite sides at once, to meet where each is halfway.
func (f field) fromOppositeSides() field {
	return func(x, y float64) float64 { return 2 * min(f(x, y), f(1-x, 1-y)) }
}

// fromMiddle starts from where f is halfway, and moves both ways.
func (f field) fromMiddle() field {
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

// sweep is a clock hand at (cx, cy) that starts at the angle from and turns clockwise through arc. If the
// box spans more than arc, the hand repeats at that spacing.
func sweep(cx, cy, from, arc float64) field {
	return func(x, y float64) float64 {
		// Hands start and stop on the sides of the box, so those are moved just inside the arc.
		const inset = 1e-9
		x, y = inset+x*(1-2*inset), inset+y*(1-2*inset)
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

package render

import (
	"math"
	"slices"

	"smilplay/render/internal/row"
)

// axis maps device pixels to source pixels in one direction.
type axis struct {
	origin   float64 // where device coordinate 0 falls, from the first source pixel that may be read
	step     float64 // source pixels per device pixel
	length   int     // how many source pixels may be read
	from, to int     // the device pixels
}

// taps says which source pixels make each device pixel of an axis.
type taps struct {
	axis
	list    []row.Tap
	weights []row.Weight // the memory of those in list
	// copies is set if each device pixel is one source pixel, and the next the next.
	copies bool
}

// set gives each device pixel the mean of the source under a box as wide as itself, but at least one source
// pixel wide. That is a copy at 1:1, linear interpolation when enlarging and an area average when shrinking.
// It reports whether the axis is a new one.
func (t *taps) set(a axis) bool {
	if a == t.axis {
		return false
	}
	length, half := float64(a.length), max(a.step, 1)/2
	t.axis, t.copies = a, true
	t.list, t.weights = slices.Grow(t.list[:0], a.to-a.from), slices.Grow(t.weights[:0], 2*(a.to-a.from))
	start := 0.0
	for i := range a.to - a.from {
		centre := a.origin + (float64(a.from+i)+0.5)*a.step
		if !finite(centre) {
			centre = 0
		}
		start = max(start, min(centre-half, length-1))
		tap := t.between(start, min(length, max(centre+half, start+1)))
		t.list = append(t.list, tap)
		t.copies = t.copies && len(tap.Weights) == 1 && tap.First == t.list[0].First+i
	}
	return true
}

// between returns the tap that averages a span of the source.
func (t *taps) between(start, end float64) row.Tap {
	first, n := math.Floor(start), len(t.weights)
	// Rounding the running total keeps the sum exact.
	for pixel, given := first, row.Weight(0); given < row.One; pixel++ {
		total := row.WeightOf((min(pixel+1, end) - start) / (end - start))
		if total == 0 {
			first++
			continue
		}
		t.weights = append(t.weights, total-given)
		given = total
	}
	return row.Tap{First: int(first), Weights: t.weights[n:]}
}

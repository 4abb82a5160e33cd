// Package timing is the SMIL 3.0 interval model, onto which SMIL 1.0 is lowered.
//
// A Plan is what a document's attributes say; a Graph is one run of it. The
// package has no I/O, goroutines or wall clock: time and input are arguments,
// and media durations come from a Host. Section names in comments are those of
// the SMIL 3.0 Timing and Synchronization chapter.
package timing

import (
	"math"
	"time"
)

// Time is a moment or a duration in nanoseconds, or Indefinite, or Unresolved.
// The order of the values is the spec's, so min and max apply as they are.
type Time int64

// The two values that are not numbers.
const (
	Indefinite Time = math.MaxInt64 - 1
	Unresolved Time = math.MaxInt64
)

// horizon is about 146 years. Keeping numbers below it keeps sums from overflowing.
const horizon Time = 1 << 62

// TimeOf converts a duration; one too long to reckon with is Indefinite.
func TimeOf(d time.Duration) Time { return bounded(Time(d)) }

// Duration converts a definite time.
func (t Time) Duration() time.Duration { return time.Duration(t) }

// Definite reports whether t is a number.
func (t Time) Definite() bool { return t < Indefinite }

func (t Time) String() string {
	switch t {
	case Indefinite:
		return "indefinite"
	case Unresolved:
		return "unresolved"
	}
	return t.Duration().String()
}

func bounded(t Time) Time {
	if t >= horizon {
		return Indefinite
	}
	return max(t, -horizon+1)
}

// Plus adds by the spec's arithmetic rules.
func (t Time) Plus(u Time) Time {
	if !t.Definite() || !u.Definite() {
		return max(t, u)
	}
	return bounded(t + u)
}

// minus subtracts a definite time.
func (t Time) minus(u Time) Time { return t.Plus(-u) }

// Times multiplies by a factor that is not negative.
func (t Time) Times(factor float64) Time {
	if factor == 1 || t == 0 || !t.Definite() {
		return t
	}
	product := math.Round(float64(t) * factor)
	if product >= float64(horizon) {
		return Indefinite
	}
	if whole, part := math.Modf(factor); part == 0 && product > -float64(horizon) {
		return t * Time(whole) // exact where a float is not
	}
	return Time(max(product, -float64(horizon-1)))
}

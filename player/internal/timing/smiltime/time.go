// Package smiltime is the time of SMIL's timing model: a number of nanoseconds,
// or indefinite, or unresolved. Its arithmetic is that of SMIL 3.0 §5.4.5,
// "Active duration arithmetic rules", and never overflows.
package smiltime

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

// Limit is about 146 years. Every number lies between -Limit and Limit, so that
// the sum of two fits in a Time. A result of Limit or more is Indefinite.
const Limit Time = 1 << 62

// Of converts a duration. One of Limit or more is Indefinite.
func Of(d time.Duration) Time { return bounded(Time(d)) }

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
	if t >= Limit {
		return Indefinite
	}
	return max(t, -Limit+1)
}

// Plus adds. Unresolved prevails over Indefinite, and that over any number.
func (t Time) Plus(u Time) Time {
	if !t.Definite() || !u.Definite() {
		return max(t, u)
	}
	return bounded(t + u)
}

// Minus subtracts a definite time.
func (t Time) Minus(u Time) Time { return t.Plus(-u) }

// Times multiplies by a factor that is not negative, and rounds to the nearest
// nanosecond. It is exact for a whole factor.
func (t Time) Times(factor float64) Time {
	if factor == 1 || t == 0 || !t.Definite() {
		return t
	}
	product := math.Round(float64(t) * factor)
	if product >= float64(Limit) {
		return Indefinite
	}
	if whole, part := math.Modf(factor); part == 0 && product > -float64(Limit) {
		return t * Time(whole)
	}
	return Time(max(product, -float64(Limit-1)))
}

// Scale multiplies by a positive factor, and rounds with round.
func (t Time) Scale(factor float64, round func(float64) float64) Time {
	if factor == 1 || !t.Definite() {
		return t
	}
	return bounded(Time(min(max(round(float64(t)*factor), -float64(Limit)), float64(Limit))))
}

// Package animate works out the values of animated attributes at a time, as SMIL 3.0 §12.4
// defines them. It does no I/O and keeps no state, so goroutines may share it.
//
// Start at Media or Region (attributes.go), which return a target with its animations
// applied. They stack the animations (sandwich.go), each of which is a function of time
// (function.go).
package animate

import (
	"math"
	"sort"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/smil/motionpath"
	"smilplay/player/internal/timing"
)

// Value is the value of an attribute.
type Value struct {
	// Numbers are in pixels where they are lengths. Without any, the value is
	// the Word or the Option.
	Numbers []float64
	Word    string
	Option  int
}

// Number returns the value of an animation of one plain number, such as the
// progress of a transitionFilter. It is not clamped. Without values, or with a
// nil a, it runs from 0 to 1.
func Number(a *smil.Animation, s timing.Sample) float64 {
	if a == nil || len(a.Values) == 0 {
		return progress(s)
	}
	return Apply(a, s, Value{Numbers: []float64{0}}, nil).Numbers[0]
}

// Apply is the animation effect function F(t,u) of SMIL 3.0 §12.4.5: the value that a
// makes of the underlying one. extents says what 100% is for each number, and repeats if
// it is short. a must have values or a path.
func Apply(a *smil.Animation, s timing.Sample, under Value, extents []float64) Value {
	f := function{a, extents}
	if a.To {
		return f.toAnimation(under, progress(s))
	}
	v := f.simple(progress(s))
	if a.Accumulate && s.Iteration > 0 {
		add(v, f.point(f.points()-1), float64(s.Iteration))
	}
	if a.Additive {
		add(v, under, 1)
	}
	return v
}

// Moves reports whether a's value changes as time passes, between timing's milestones.
func Moves(a *smil.Animation, s timing.Sample) bool {
	constant := a.CalcMode == smil.CalcDiscrete && len(a.Values) == 1 && !a.Accumulate
	return s.Rate != 0 && interpolates(s) && !constant
}

func interpolates(s timing.Sample) bool { return s.Duration > 0 && s.Duration.Definite() }

// progress returns how much of the simple duration has passed, from 0 to 1.
func progress(s timing.Sample) float64 {
	switch {
	case s.Duration == 0:
		return 1
	case !interpolates(s):
		return 0
	}
	return max(0, min(float64(s.Time)/float64(s.Duration), 1))
}

// function is the simple animation function f(t) of SMIL 3.0 §12.4.2.
type function struct {
	*smil.Animation
	extents []float64
}

func (f function) points() int {
	if f.Path != nil {
		return len(f.Path) + 1
	}
	return len(f.Values)
}

func pair(p motionpath.Point) Value { return Value{Numbers: []float64{p.X, p.Y}} }

// point returns one of the values, as a copy.
func (f function) point(i int) Value {
	switch {
	case f.Path == nil:
		written := f.Values[i]
		v := Value{Pixels(written.Numbers, f.extents), written.Word, written.Option}
		add(v, Value{Numbers: Pixels(written.Plus, f.extents)}, 1)
		return v
	case i == len(f.Path):
		return pair(f.Path[i-1].To)
	}
	return pair(f.Path[i].From)
}

// Pixels resolves lengths against extents, as Apply does.
func Pixels(lengths []smil.Length, extents []float64) (numbers []float64) {
	for i, length := range lengths {
		if len(extents) > 0 {
			length.Value = length.In(extents[i%len(extents)])
		}
		numbers = append(numbers, length.Value)
	}
	return numbers
}

func (f function) simple(progress float64) Value {
	n := f.points()
	if f.CalcMode == smil.CalcDiscrete {
		return f.point(latest(n, progress, f.keyTime(n)))
	}
	i, fraction := f.interval(n-1, progress)
	if f.Path != nil {
		return pair(f.Path[i].At(fraction))
	}
	return mix(f.point(i), f.point(i+1), fraction)
}

// toAnimation moves from the underlying value to the value of to (SMIL 3.0 §12.6.4).
func (f function) toAnimation(under Value, progress float64) Value {
	to := f.point(0)
	if f.CalcMode == smil.CalcDiscrete || len(under.Numbers) != len(to.Numbers) {
		return to
	}
	if f.CalcMode == smil.CalcSpline {
		progress = ease(f.KeySplines[0], progress)
	}
	return mix(to, under, 1-progress)
}

// interval returns which of the intervals between values progress is in, and how far through.
func (f function) interval(intervals int, progress float64) (i int, fraction float64) {
	time := f.keyTime(intervals)
	if f.CalcMode == smil.CalcPaced {
		time = f.pacedTime(intervals)
	}
	i, fraction = latest(intervals, progress, time), 1
	if length := time(i+1) - time(i); length > 0 {
		fraction = max(0, min((progress-time(i))/length, 1))
	}
	if f.CalcMode == smil.CalcSpline {
		fraction = ease(f.KeySplines[i], fraction)
	}
	return i, fraction
}

// latest returns the last of n periods to have begun.
func latest(n int, progress float64, time func(int) float64) int {
	const tolerance = 1e-12 // so that rounding does not make a step late
	return max(0, sort.Search(n, func(i int) bool { return time(i) > progress+tolerance })-1)
}

// keyTime returns when each period begins.
func (f function) keyTime(periods int) func(int) float64 {
	if f.KeyTimes != nil {
		return func(i int) float64 { return f.KeyTimes[i] }
	}
	return func(i int) float64 { return float64(i) / float64(periods) }
}

func (f function) pacedTime(intervals int) func(int) float64 {
	reached := make([]float64, intervals+1)
	for i := range intervals {
		reached[i+1] = reached[i] + f.distance(i)
	}
	if reached[intervals] == 0 {
		return f.keyTime(intervals)
	}
	return func(i int) float64 { return reached[i] / reached[intervals] }
}

// distance returns the Euclidean length of an interval.
func (f function) distance(i int) (distance float64) {
	if f.Path != nil {
		return f.Path[i].Length
	}
	step := f.point(i + 1)
	add(step, f.point(i), -1)
	for _, number := range step.Numbers {
		distance = math.Hypot(distance, number)
	}
	return distance
}

// ease returns the y of a keySplines curve at x (SMIL 3.0 §12.9.1). It can search by
// halving, since the curve's x never falls.
func ease(spline [4]float64, x float64) float64 {
	if x <= 0 || x >= 1 {
		return x
	}
	bezier := func(p1, p2, t float64) float64 { return 3*(1-t)*t*((1-t)*p1+t*p2) + t*t*t }
	low, high := 0.0, 1.0
	for range 40 {
		if middle := (low + high) / 2; bezier(spline[0], spline[2], middle) < x {
			low = middle
		} else {
			high = middle
		}
	}
	return bezier(spline[1], spline[3], (low+high)/2)
}

// add adds a multiple of w to v in place, if both have as many numbers.
func add(v, w Value, times float64) {
	if len(v.Numbers) == len(w.Numbers) {
		for i, number := range w.Numbers {
			v.Numbers[i] += number * times
		}
	}
}

// mix moves v a fraction of the way to w, in place.
func mix(v, w Value, fraction float64) Value {
	for i, number := range w.Numbers {
		v.Numbers[i] += (number - v.Numbers[i]) * fraction
	}
	return v
}

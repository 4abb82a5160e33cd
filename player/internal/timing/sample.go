package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// Sample is the state of an element that is active or frozen.
type Sample struct {
	ID ID
	// Since is the document time at which the interval began.
	Since Time
	// Time is the simple time, which has stopped if the element is frozen.
	Time Time
	// Duration is the simple duration, or Indefinite.
	Duration Time
	// Age is the parent's time since the begin, which goes on while frozen.
	Age Time
	// Left and SoundLeft are the parent's time until the transOut of the picture and of the
	// sound must end. Forecast fills them in once a transition reaches that far.
	Left, SoundLeft Time
	// UntilTransition is for how much document time no transition begins, unless a
	// milestone comes first. It is not definite if none is in sight.
	UntilTransition Time
	// Iteration counts the passes before this one.
	Iteration int64
	// Rate is how fast Time moves against document time; 0 when frozen.
	Rate float64
	// Steady is for how much document time Rate holds, unless a milestone comes first.
	Steady Time
	// CanSlip is set when a stall of its media need not hold everything up.
	CanSlip bool
	// Disabled is set on what an excl has paused with pauseDisplay="disable".
	Disabled bool
	// Text is zero except for a smilText that waits for events.
	Text TextProgress
}

// moment is a time on some element's clock, and how it moves.
type moment struct {
	at   Time
	rate float64
	// steady is for how much document time the rate holds.
	steady   Time
	disabled bool
	// unfrozen is at as it would be if nothing froze.
	unfrozen Time
}

// steadyWithin cuts steady short where the clock leaves a span, at either end of it.
func (m moment) steadyWithin(low, high Time) moment {
	switch {
	case m.rate > 0:
		m.steady = min(m.steady, high.Minus(m.at).Scale(1/m.rate, math.Ceil))
	case m.rate < 0:
		m.steady = min(m.steady, (m.at-low+1).Scale(-1/m.rate, math.Ceil))
	}
	return m
}

// heldAt returns m standing still at a time.
func (m moment) heldAt(at Time) moment {
	m.at, m.rate = at, 0
	return m
}

// Samples appends every element that shows now, except par, seq and excl. An
// element comes before its descendants; siblings come in any order.
func (g *Graph) Samples(dst []Sample) []Sample {
	if body := g.body(); body.shown {
		return appendSamples(dst, &g.tree, body, moment{at: g.now, unfrozen: g.now, rate: 1, steady: Indefinite})
	}
	return dst
}

// appendSamples appends e and what shows inside it, at a moment of its parent
// (SMIL 3.0 §5.4.5, "Time conversions and sampling the time graph").
func appendSamples(dst []Sample, tree *elementTree, e *element, parent moment) []Sample {
	display := e.node.class.PauseDisplay
	switch {
	case e.clock.hidden, e.paused && display == smil.PauseHide:
		return dst
	case e.paused:
		parent = parent.heldAt(e.pausedAt)
		parent.unfrozen = e.pausedAt
		parent.disabled = parent.disabled || display == smil.PauseDisable
	}
	if !e.node.isTimeContainer() {
		s, visible := e.sample(parent)
		if !visible {
			return dst
		}
		if s.Rate != 0 && e.node.isMedia() {
			_, s.CanSlip = slipsWith(tree, e)
		}
		dst = append(dst, s)
	}
	inner := parent.heldAt(e.pass.cursor)
	if e.clockRunning && e.hasChildren() {
		inner = e.filterSimpleTime(e.inPass(parent))
	}
	if e.pass.reverse.playing() {
		inner.unfrozen = inner.at
		return e.appendReversedSamples(dst, inner)
	}
	inner.unfrozen = e.toLocal(parent.unfrozen)
	if inner.at < e.pass.cursor && parent.rate >= 0 {
		inner.at = e.pass.cursor // Neither rounding nor a slip takes the children back.
	}
	for _, id := range e.pass.showing {
		dst = appendSamples(dst, tree, tree.at(id), inner)
	}
	return append(dst, e.pass.held...)
}

// inPass converts a moment of the parent to one since the start of e's pass.
func (e *element) inPass(parent moment) moment {
	parent.at, parent.rate = e.clock.parentToActive(parent.at).Minus(e.clock.passStart), parent.rate*e.clock.speed
	return parent
}

// sample returns e's own state. It returns false between passes, when e does not show.
func (e *element) sample(parent moment) (Sample, bool) {
	clock := &e.clock
	parent.at = min(parent.at, clock.stoppedAt)
	m := e.inPass(parent)
	last := e.playingDuration().Minus(clock.passStart)
	over := !e.playing || m.at >= last
	if over {
		m = m.heldAt(min(m.at, last))
	}
	iteration, visible, length := clock.iteration, true, e.passLength()
	switch {
	case m.at < 0: // It has slipped, or waits for a pass with a delay of its own.
		m, visible = m.steadyWithin(beforeAll, 0).heldAt(0), iteration == 0
	case length == 0 || !length.Definite():
	case e.visitsEachPass():
		m.at = min(m.at, length)
	default:
		period := length.Plus(e.node.smil1.gap)
		passes := m.at / period
		if over && passes > 0 && m.at%period == 0 {
			passes-- // It freezes on the end of a pass, not the start of the next.
		}
		iteration, m.at = int64(passes), m.at-passes*period
		if m.at < length {
			m = m.steadyWithin(0, length)
		} else {
			m, visible = m.steadyWithin(length, period).heldAt(length), over || e.node.fill != smil.FillRemove
		}
	}
	if clock.reversedDur > 0 && clock.reversedDur.Definite() {
		iteration = int64((clock.reversedDur-1)/length) - iteration
	}
	m = e.filterSimpleTime(m)
	return Sample{
		ID: e.id, Since: e.beganAt, Time: m.at, Duration: min(clock.simpleDur, Indefinite),
		Age: parent.unfrozen.Minus(clock.origin), Left: Unresolved, SoundLeft: Unresolved, UntilTransition: Unresolved,
		Iteration: iteration, Rate: m.rate, Steady: m.steady, Disabled: m.disabled, Text: e.pass.text,
	}, visible
}

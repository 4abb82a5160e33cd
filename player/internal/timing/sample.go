package timing

import (
	"math"
	"slices"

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
	// Age is the parent's time since the begin, which goes on while frozen, and Left
	// that until the fill period ends. Left is worked out only for transitions.
	Age, Left Time
	// Iteration counts the passes before this one.
	Iteration int64
	// Rate is how fast Time moves against document time; 0 when frozen.
	Rate float64
	// Steady is for how long it does so, milestones aside.
	Steady Time
	// CanSlip is set when a stall of its media need not hold everything up.
	CanSlip bool
	// Disabled is set on what an excl has paused with pauseDisplay="disable".
	Disabled bool
}

// moment is a time on some element's clock, and how it moves.
type moment struct {
	at   Time
	rate float64
	// steady is for how much document time the rate holds.
	steady   Time
	disabled bool
	// free is at as it would be if nothing froze.
	free Time
}

// until cuts steady short where the clock leaves a span, at either end of it.
func (m moment) until(high, low Time) moment {
	switch {
	case m.rate > 0:
		m.steady = min(m.steady, scale(high.minus(m.at), 1/m.rate, math.Ceil))
	case m.rate < 0:
		m.steady = min(m.steady, scale(m.at-low+1, -1/m.rate, math.Ceil))
	}
	return m
}

// heldAt returns m standing still at a time.
func (m moment) heldAt(at Time) moment {
	m.at, m.rate = at, 0
	return m
}

// Samples appends every element that shows now, bar par, seq and excl. An
// element comes before its descendants; siblings come in any order.
func (g *Graph) Samples(dst []Sample) []Sample {
	if body := g.body(); body.shown {
		return g.sampleTree(dst, body, moment{at: g.now, free: g.now, rate: 1, steady: Indefinite})
	}
	return dst
}

func (g *Graph) sampleTree(dst []Sample, e *element, parent moment) []Sample {
	display := e.node.class.PauseDisplay
	switch {
	case e.phase == active && !e.playing && e.node.fill == smil.FillRemove:
		return dst // only min keeps it active
	case e.paused && display == smil.PauseHide:
		return dst
	case e.paused:
		parent = parent.heldAt(e.pausedAt)
		parent.free = e.pausedAt
		parent.disabled = parent.disabled || display == smil.PauseDisable
	}
	if !e.node.isTimeContainer() {
		s, visible := e.sample(parent)
		if !visible {
			return dst
		}
		if s.Rate != 0 && e.node.isMedia() {
			_, s.CanSlip = g.slipping(e)
		}
		if e.node.source.Transitions != nil || e.scope.plan.fadesScreen {
			s.Left = max(g.fromAncestor(None, g.parent(e), g.removal(e)).minus(parent.free), 0)
		}
		dst = append(dst, s)
	}
	inner := parent.heldAt(e.cursor)
	if e.ticking && e.hasChildren() {
		inner = e.shape(e.inPass(parent))
	}
	if e.shadow != nil {
		inner.free = inner.at
		return e.sampleShadow(dst, inner)
	}
	inner.free = e.toLocal(parent.free)
	if inner.at < e.cursor && parent.rate >= 0 {
		inner.at = e.cursor // rounding, or a slip
	}
	for _, id := range e.showing {
		dst = g.sampleTree(dst, g.at(id), inner)
	}
	return append(dst, e.held...)
}

// inPass converts a moment of the parent to one since the start of e's pass.
func (e *element) inPass(parent moment) moment {
	parent.at, parent.rate = e.parentToActive(parent.at).minus(e.passStart), parent.rate*e.speed
	return parent
}

// sample returns e's own state, and false between passes, when it does not show.
func (e *element) sample(parent moment) (Sample, bool) {
	parent.at = min(parent.at, e.stoppedAt)
	m := e.inPass(parent)
	last := e.repeatEnd(e.run, e.simple).minus(e.passStart)
	over := !e.playing || m.at >= last
	if over {
		m = m.heldAt(min(m.at, last))
	}
	iteration, visible := e.iteration, true
	switch length := e.node.period(e.simple); {
	case m.at < 0: // after a slip, or before a pass with a delay of its own
		m, visible = m.until(0, -horizon).heldAt(0), iteration == 0
	case length == 0 || !length.Definite():
	case e.countsPasses():
		m.at = min(m.at, length)
	default:
		period := length.Plus(e.node.gap)
		passes := m.at / period
		if over && passes > 0 && m.at%period == 0 {
			passes-- // frozen on the end of a pass, not the start of the next
		}
		iteration, m.at = int64(passes), m.at-passes*period
		if m.at < length {
			m = m.until(length, 0)
		} else {
			m, visible = m.until(period, length).heldAt(length), over || e.node.fill != smil.FillRemove
		}
	}
	if e.reversed > 0 && e.reversed.Definite() {
		iteration = int64((e.reversed-1)/e.node.period(e.simple)) - iteration
	}
	m = e.shape(m)
	return Sample{
		ID: e.id, Since: e.since, Time: m.at, Duration: min(e.simple, Indefinite), Age: parent.free.minus(e.zero), Left: Unresolved,
		Iteration: iteration, Rate: m.rate, Steady: m.steady, Disabled: m.disabled,
	}, visible
}

// noteGone remembers what e showed, in case this instant turns out to be the end.
func (g *Graph) noteGone(e *element) {
	if e.node.isTimeContainer() || g.instant != g.now || e.since == g.now {
		return
	}
	if s, visible := e.sample(moment{at: e.stoppedAt, free: g.fromAncestor(None, g.parent(e), g.now), steady: Indefinite}); visible {
		s.Left = 0
		g.gone = append(g.gone, s)
	}
	g.gone = append(g.gone, e.held...)
}

// holdLastPicture keeps on show what a presentation removed as it ended, unless
// it put up a new picture at that very instant.
func (g *Graph) holdLastPicture(body *element) {
	isNew := func(s Sample) bool { return s.Since == g.now && g.at(s.ID).content.Visible }
	if slices.ContainsFunc(g.sampleTree(nil, body, moment{}), isNew) {
		return
	}
	for _, s := range g.gone {
		if e := g.at(s.ID); !e.shown && g.within(e, body) {
			body.held = append(slices.Clip(body.held), s)
		}
	}
}

package timing

import (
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
	// Iteration counts the passes before this one.
	Iteration int64
	// Rate is how fast Time moves against document time; 0 when frozen.
	Rate float64
	// Steady is for how long it does so, milestones aside.
	Steady  Time
	CanSlip bool
	// Disabled is set on what an excl has paused with pauseDisplay="disable".
	Disabled bool
}

// moment is a container's simple time, and how it moves.
type moment struct {
	at      Time
	rate    float64
	canSlip bool
}

// Samples appends every element that shows now, bar par, seq and excl. An
// element comes before its descendants; siblings come in any order.
func (g *Graph) Samples(dst []Sample) []Sample {
	if body := g.body(); body.shown {
		return g.sampleTree(dst, body, moment{at: g.now, rate: 1})
	}
	return dst
}

func (g *Graph) sampleTree(dst []Sample, e *element, parent moment) []Sample {
	if e.phase == active && !e.playing && e.node.fill == smil.FillRemove {
		return dst // only min keeps it active
	}
	parent.canSlip = parent.canSlip || e.node.source.Timing.SyncBehavior != smil.SyncLocked
	if !e.node.isTimeContainer() {
		s, visible := e.sample(parent)
		if !visible {
			return dst
		}
		dst = append(dst, s)
	}
	inner := moment{at: e.cursor, canSlip: parent.canSlip}
	if e.ticking {
		inner.at, inner.rate = max(e.toLocal(parent.at), e.cursor), parent.rate
	}
	for _, id := range e.showing {
		dst = g.sampleTree(dst, g.at(id), inner)
	}
	return append(dst, e.held...)
}

// sample returns e's own state, and false between passes, when it does not show.
func (e *element) sample(parent moment) (Sample, bool) {
	s := Sample{ID: e.id, Since: e.since, Iteration: e.iteration, Steady: Indefinite, CanSlip: parent.canSlip}
	at := min(parent.at, e.stoppedAt)
	last := e.repeatEnd(e.run, e.simple)
	elapsed := min(e.parentToActive(at), last)
	over := !e.playing || elapsed == last
	s.Time = elapsed - e.passStart
	if !over {
		s.Rate = parent.rate
	}
	if s.Time < 0 { // after a slip, or before a pass with a delay of its own
		return s.stillFor(-s.Time, 0), e.iteration == 0
	}
	if e.hasChildren() || e.simple == 0 || !e.simple.Definite() {
		return s, true
	}
	period := e.simple.Plus(e.node.gap)
	passes := s.Time / period
	if over && passes > 0 && s.Time%period == 0 {
		passes-- // frozen on the end of a pass, not the start of the next
	}
	s.Iteration, s.Time = int64(passes), s.Time-passes*period
	if s.Time >= e.simple && !over {
		return s.stillFor(period-s.Time, e.simple), e.node.fill != smil.FillRemove
	}
	s.Time = min(s.Time, e.simple)
	if s.Rate != 0 {
		s.Steady = (e.simple - s.Time).Times(1 / s.Rate)
	}
	return s, true
}

// stillFor returns s held at a simple time while its clock runs through wait.
func (s Sample) stillFor(wait, at Time) Sample {
	if s.Rate != 0 {
		s.Steady = wait.Times(1 / s.Rate)
	}
	s.Time, s.Rate = at, 0
	return s
}

// noteGone remembers what e showed, in case this instant turns out to be the end.
func (g *Graph) noteGone(e *element) {
	if e.node.isTimeContainer() || g.instant != g.now || e.since == g.now {
		return
	}
	if s, visible := e.sample(moment{at: e.stoppedAt}); visible {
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

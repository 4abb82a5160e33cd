package timing

import (
	"math"
	"time"
)

// A transOut ends as its element goes, and a transition that does not fit before then
// is left out (SMIL 3.0 §11.6.3, §11.6.4). So that time must be known ahead. A copy of
// the graph finds it by playing on with no input, just as far as the transitions reach.

// Copier makes the copies that a forecast is played on.
type Copier interface {
	// CopyForForecast returns a Clone of the graph with a host of its own, which has no
	// effect outside. The forecast ends where that host is Interrupted.
	CopyForForecast() *Graph
}

const (
	// maxForeseenPause is how much of an element's pauses a forecast plays through.
	maxForeseenPause = Time(10 * time.Second)
	// forecastAge is for how long a forecast is kept while the graph passes milestones.
	// The host's answers may change, so the copy cannot lead for ever.
	forecastAge = Time(time.Second)
	// maxForecastInstants bounds the work of one copy.
	maxForecastInstants = 50_000
)

// forecast is a copy of a graph that is ahead of it. Input ends it.
type forecast struct {
	ahead *Graph
	// madeAt is the document time of the copying. nextAt and elements are the graph's
	// next milestone and its number of elements at that time.
	madeAt, nextAt Time
	elements       int
	instants       int
}

// Forecast fills in Left, SoundLeft and UntilTransition in what Samples has just returned.
// Between milestones it allocates nothing. A Host's methods must not call it.
func (g *Graph) Forecast(samples []Sample, copier Copier) {
	for i := range samples {
		s := &samples[i]
		if s.Left != Unresolved {
			continue // It has gone already, or plays backwards.
		}
		e := g.tree.at(s.ID)
		if !e.hasTimedTransition() || e.outDuration() == 0 && s.Age >= e.node.transInDuration() {
			continue
		}
		if !g.forecast.holdsFor(g) {
			g.forecast = &forecast{ahead: copier.CopyForForecast(), madeAt: g.now, nextAt: g.Next(), elements: len(g.tree.elements)}
			g.forecast.ahead.changes, g.forecast.ahead.departures = changeLog{}, departures{}
		}
		g.forecast.fillIn(s, presentOf(&g.tree, g.tree.at(s.ID), g.now, s.Age))
	}
}

// holdsFor reports whether f, which may be nil, is still the future of g.
func (f *forecast) holdsFor(g *Graph) bool {
	if f == nil || f.elements != len(g.tree.elements) {
		return false
	}
	return g.now < f.nextAt || g.now < f.ahead.now && g.now-f.madeAt < forecastAge
}

func (f *forecast) fillIn(s *Sample, p present) {
	n, out := p.e.node, p.e.outDuration()
	reach := out
	if in := n.transInDuration(); in.Definite() {
		reach = max(reach, in.Minus(s.Age))
	}
	var until Time
	s.Left, s.UntilTransition = f.timeLeft(p, removed, reach)
	s.SoundLeft = s.Left
	if n.fadesWhereItStops() {
		s.SoundLeft = 0
		if p.e.playing {
			s.SoundLeft, until = f.timeLeft(p, stopped, out)
			s.UntilTransition = min(s.UntilTransition, until)
		}
	}
}

// timeLeft returns the time until a departure, or Unresolved if that is more than reach.
// It also returns the document time until a transOut before that departure may begin.
func (f *forecast) timeLeft(p present, kind departureKind, reach Time) (left, untilTransOut Time) {
	d, found := f.playUntil(p, kind, reach)
	left, span, out := p.leftUntil(d), p.spanUntil(d.at), p.e.outDuration()
	known := found && p.reaches(d, reach)
	wait := Indefinite
	switch {
	case out == 0 || !d.at.Definite():
	case left > out && p.tree.isPaused(p.e):
		wait = span.Minus(out)
	case left > out:
		wait = left.Minus(out)
	case !p.reaches(d, reach):
		wait = span.Minus(reach.Plus(maxForeseenPause))
	}
	if !known {
		left = Unresolved
	}
	return left, p.inDocumentTime(wait)
}

// playUntil plays the copy on until it has a departure, and returns that. If the departure
// is out of reach, it returns false and the earliest that it could be.
func (f *forecast) playUntil(p present, kind departureKind, reach Time) (departure, bool) {
	ahead := f.ahead
	for {
		if d, ok := ahead.departures.firstAfter(p.e.id, kind, p.now); ok {
			return d, true
		}
		e, next := ahead.tree.at(p.e.id), ahead.Next()
		switch {
		case ahead.Ended() && e.shown:
			return departureOf(&ahead.tree, e, ahead.now), true
		case !next.Definite() || !e.shown || f.instants == maxForecastInstants || ahead.host.Interrupted():
			return departure{Indefinite, Indefinite}, false
		}
		if earliest := (departure{next, heldParentTime(&ahead.tree, e, next).Minus(e.clock.origin)}); !p.reaches(earliest, reach) {
			return earliest, false
		}
		f.instants++
		ahead.Advance(next)
	}
}

// heldParentTime is documentToParent, but stands still while e or an ancestor is paused.
func heldParentTime(tree *elementTree, e *element, at Time) Time {
	switch parent := tree.parent(e); {
	case e.paused:
		return e.pausedAt
	case parent != nil:
		return parent.toLocal(heldParentTime(tree, parent, at))
	}
	return at
}

// present is an element that shows, at the time that a forecast is asked for.
type present struct {
	tree *elementTree
	e    *element
	// now is the document time, and parentNow that converted with no regard to pauses.
	now, parentNow Time
	age            Time
}

func presentOf(tree *elementTree, e *element, now, age Time) present {
	return present{tree, e, now, tree.documentToParent(e, now), age}
}

// spanUntil returns the parent's time up to a document time, pauses included.
func (p present) spanUntil(at Time) Time { return p.tree.documentToParent(p.e, at).Minus(p.parentNow) }

// leftUntil returns the parent's time up to a departure. A pause from which the element
// resumes does not count, so a transition pauses with its element. One in which it goes does.
func (p present) leftUntil(d departure) Time {
	return max(min(p.spanUntil(d.at), d.age.Minus(p.age)), 0)
}

// reaches reports whether a transition of some length that ends with d has begun.
func (p present) reaches(d departure, length Time) bool {
	return p.leftUntil(d) <= length && p.spanUntil(d.at) <= length.Plus(maxForeseenPause)
}

// inDocumentTime converts a length of the parent's time from now on.
func (p present) inDocumentTime(length Time) Time {
	return max(p.tree.toDocument(p.tree.parent(p.e), p.parentNow.Plus(length)).Minus(p.now), 1)
}

// fillInBackwards is Forecast for the samples of a container that plays backwards, at a
// moment of its simple time. Their transitions are those of the forward pass, mirrored.
func (pass *forwardPass) fillInBackwards(samples []Sample, forward *elementTree, m moment) {
	for i := range samples {
		s := &samples[i]
		e := forward.at(s.ID)
		if s.Left != Unresolved {
			continue
		}
		s.Left, s.SoundLeft = Indefinite, Indefinite
		if !e.hasTimedTransition() {
			continue
		}
		p := presentOf(forward, e, m.at, s.Age)
		if d, ok := pass.departures.firstAfter(e.id, removed, m.at); ok {
			s.Left, s.SoundLeft = p.leftUntil(d), p.leftUntil(d)
		}
		if d, ok := pass.departures.firstAfter(e.id, stopped, m.at); ok && e.node.fadesWhereItStops() {
			s.SoundLeft = p.leftUntil(d)
		}
		// Inside another container that plays backwards, time goes forwards again.
		var wait Time
		switch in, out := e.node.transInDuration(), e.outDuration(); {
		case m.rate < 0 && s.Age >= in:
			wait = in - s.Age - 1
		case m.rate > 0 && s.SoundLeft > out:
			wait = s.SoundLeft.Minus(out)
		case m.rate > 0 && s.Left > out:
			wait = s.Left.Minus(out)
		default:
			continue
		}
		begins := forward.toDocument(forward.parent(e), p.parentNow.Plus(wait))
		s.UntilTransition = max(begins.Minus(m.at).Scale(1/m.rate, math.Floor), 1)
	}
}

package timing

import (
	"time"

	"smilplay/player/internal/timing/wallclock"
)

// A clock that is out by less than minDrift is left alone, and one that is out by
// more than maxDrift has been stepped.
const minDrift, maxDrift = 100 * time.Millisecond, 5 * time.Second

// earliestBegin is about 131 years before the parent begins. An earlier begin is taken to be
// then, so that the time since it stays a number.
const earliestBegin = beforeAll / 10 * 9

func (g *Graph) wallClock() wallclock.Clock {
	if g.outer != nil {
		return wallclock.Clock{Epoch: g.outer.epoch}
	}
	return wallclock.Clock{Epoch: g.host.Epoch(), Corrections: g.clockCorrections}
}

// WallClock returns the wall clock now, in the local time zone.
func (g *Graph) WallClock() time.Time { return g.wallClock().At(g.now) }

// SetWallClock corrects the wall clock. It does nothing, and returns false, for
// a step over a scheduled time: only a new graph can follow that.
func (g *Graph) SetWallClock(now time.Time) bool {
	clock := g.wallClock()
	was := clock.At(g.now)
	step := now.Sub(was)
	if step.Abs() < minDrift {
		return true
	}
	corrections, ok := clock.Corrected(g.now, step)
	if !ok || step.Abs() > maxDrift && stepPassesSchedule(&g.tree, clock.Epoch, was, now) {
		return false
	}
	g.clockCorrections, g.forecast = corrections, nil
	for _, e := range g.tree.elements {
		if e != nil && e.node.usesWallclock {
			g.updates.add(g.tree.at(e.id))
		}
	}
	g.propagate()
	return true
}

// wallclockInstance returns the time that a wallclock value gives, in the simple time
// of e's parent, or Unresolved if that is before from (SMIL 3.0 §5.4.5, "Converting
// wall-clock values").
func (g *Graph) wallclockInstance(e *element, c condition, isEnd bool, from Time) Time {
	if at, ok := e.signage().wallclockInstance(g, c, isEnd, from); ok {
		return at
	}
	since := g.tree.toDocument(g.tree.parent(e), from.Minus(c.offset))
	if !since.Definite() {
		return Unresolved
	}
	clock := g.wallClock()
	named := wallclock.ReadingOf(c.value.Wallclock, clock.Epoch).Time()
	// A first begin counts even if it is too long ago for a Time to hold.
	isFirstBegin := !isEnd && from == beforeAll
	if !isFirstBegin && named.Before(clock.FirstUnreached(since)) {
		return Unresolved
	}
	at := g.tree.documentToParent(e, clock.DocumentTime(named)).Plus(c.offset)
	if isFirstBegin {
		return max(at, earliestBegin)
	}
	return max(at, from)
}

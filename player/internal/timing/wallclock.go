package timing

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// correction says that after a document time the wall clock is ahead of the
// epoch plus that time. Earlier corrections are kept so that what has happened
// stays where it was, and so is neither repeated nor missed.
type correction struct {
	after, ahead Time
}

const (
	maxCorrections = 1024
	// A clock that is out by less than minDrift is left alone, and one that is out
	// by more than maxDrift has been stepped.
	minDrift, maxDrift = 100 * time.Millisecond, 5 * time.Second
)

func (g *Graph) ahead(at Time) Time {
	for _, c := range slices.Backward(g.corrections) {
		if c.after <= at {
			return c.ahead
		}
	}
	return 0
}

// WallClock returns the wall clock now, in the local time zone.
func (g *Graph) WallClock() time.Time {
	return g.host.Epoch().Add(g.now.Duration()).Add(g.ahead(g.now).Duration())
}

// SetWallClock corrects the wall clock. It does nothing, and returns false, for
// a step over a scheduled time: only a new graph can follow that.
func (g *Graph) SetWallClock(now time.Time) bool {
	was := g.WallClock()
	step := now.Sub(was)
	ahead := g.ahead(g.now).Plus(TimeOf(step))
	switch {
	case step.Abs() < minDrift:
		return true
	case max(ahead, -ahead) > horizon/2, step.Abs() > maxDrift && g.schedulesBetween(was, now):
		return false
	}
	kept := slices.DeleteFunc(slices.Clone(g.corrections), func(c correction) bool { return c.after >= g.now })
	if len(kept) == maxCorrections {
		kept = kept[1:]
	}
	g.corrections = append(kept, correction{g.now, ahead})
	for _, e := range g.elements {
		if e != nil && e.node.onWallclock {
			g.touch(g.at(e.id))
		}
	}
	g.settle()
	return true
}

func (g *Graph) schedulesBetween(a, b time.Time) bool {
	for _, scope := range g.scopes {
		for _, c := range scope.plan.wallclocks {
			s, offset := seriesOf(c.Wallclock, g.host.Epoch()), -c.Offset
			if s.search(a.Add(offset+1)) != s.search(b.Add(offset+1)) || c.Wallclock.Month == 0 && a.YearDay() != b.YearDay() {
				return true
			}
		}
	}
	return false
}

// reached returns the document time at which the wall clock first gets to t.
func (g *Graph) reached(t time.Time) Time {
	wall := TimeOf(t.Sub(g.host.Epoch()))
	at := wall
	for _, c := range g.corrections {
		if at <= c.after {
			break
		}
		at = max(wall.minus(c.ahead), c.after+1)
	}
	return at
}

// unreached returns the earliest wall clock that is not reached before a document time.
func (g *Graph) unreached(at Time) time.Time {
	passed, ahead := -horizon, Time(0)
	for _, c := range g.corrections {
		if c.after+1 >= at {
			break
		}
		passed, ahead = max(passed, c.after.Plus(ahead)+1), c.ahead
	}
	return g.host.Epoch().Add(max(passed, at.Plus(ahead)).Duration())
}

// wallclockInstance returns the first time from `from` on that a wallclock value
// gives, in the simple time of e's parent. Of the begins that are past, only the
// latest counts, however long ago the series started.
func (g *Graph) wallclockInstance(e *element, c condition, isEnd bool, from Time) Time {
	parent, w := g.parent(e), c.value.Wallclock
	s := seriesOf(w, g.host.Epoch())
	if isEnd && w.Repeats() {
		from = from.Plus(1) // it closes the window before, not the one that opens with it
	}
	since := g.toDocument(parent, from.minus(c.offset))
	closes := isEnd && e.phase == active && e.scope.plan.doc.Playlist
	if closes { // a pause of the parent must not carry it past its end
		since = min(since, e.since.minus(c.offset)+1)
	}
	if !since.Definite() {
		return Unresolved
	}
	n := s.first
	if isEnd || since > -horizon/2 {
		n = s.search(g.unreached(since))
	}
	if !isEnd {
		n = max(n, s.search(g.unreached(g.now.minus(c.offset)+1))-1)
	}
	if n > s.last {
		return Unresolved
	}
	at := g.fromAncestor(None, parent, g.reached(s.at(n))).Plus(c.offset)
	if closes && parent != nil {
		at = max(at, parent.cursor)
	}
	return max(at, from)
}

func isWallclock(v smil.TimeValue) bool { return v.Kind == smil.TimeWallclock }

func isSeries(v smil.TimeValue) bool { return isWallclock(v) && v.Wallclock.Repeats() }

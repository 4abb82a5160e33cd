package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// This file tells of begins and ends: to the change log, to the elements that
// wait for the events, and to the host.

// reportedState is what was last reported of an element.
type reportedState uint8

const (
	reportedNothing reportedState = iota
	reportedPlaying
	reportedFrozen
)

// Record says whether to keep every change. A graph that does skips no loop.
func (g *Graph) Record(on bool) { g.changes.recording = on }

// Changes returns what has been recorded since the last call.
func (g *Graph) Changes() []Change { return g.changes.take() }

func (g *Graph) reportBegin(e *element) {
	e.reported, e.beginUnreported = reportedPlaying, false
	g.changes.add(Began, e.id, g.now)
	g.raiseTimingEvent(e, smil.BeginEvent)
	if g.isSeen() {
		g.host.Began(e.id)
	}
}

// isSeen reports whether what happens now is played, and not passed over by a seek.
func (g *Graph) isSeen() bool {
	return g.observedTime() >= g.seekEnd && g.loops.replaying == 0 && (g.outer == nil || g.outer.graph.isSeen())
}

func (g *Graph) reportEnd(e *element) {
	if e.reported == reportedPlaying {
		e.reported = reportedFrozen
		g.changes.add(Ended, e.id, g.now)
		g.raiseTimingEvent(e, smil.EndEvent)
	}
}

func (g *Graph) reportRemoval(e *element) {
	g.reportEnd(e)
	if e.reported == reportedFrozen {
		e.reported = reportedNothing
		g.changes.add(Removed, e.id, g.now)
	}
}

// lateBegins lists the elements that began in the past, until the graph has caught
// up with the present. An element may be listed more than once.
type lateBegins []ID

// add keeps the list within a multiple of the number of elements.
func (l *lateBegins) add(id ID, elements int) {
	if len(*l) > 2*elements {
		slices.Sort(*l)
		*l = slices.Compact(*l)
	}
	*l = append(*l, id)
}

// reportLateBegins reports the intervals that began in the past and still play. The
// others count as syncbases, but raise no events (SMIL 3.0 §5.4.5, "Hyperlinks and timing").
func (g *Graph) reportLateBegins() {
	g.catchUpLoops(func(c *element) bool { return c.pass.skipping == skippedInPast })
	for _, id := range g.lateBegins {
		e := g.tree.at(id)
		if !e.beginUnreported || !e.shown {
			continue
		}
		e.beginUnreported, e.pass.irregular = false, true
		if e.phase == active || e.playing {
			g.reportBegin(e)
			g.reportReversedChildren(e)
			if g.tree.isPaused(e) {
				g.changes.add(Paused, e.id, g.now)
			}
		} else if g.tree.toDocument(g.tree.parent(e), e.previous.begin) >= g.now {
			g.reportBegin(e)
			g.reportEnd(e)
		}
	}
	g.lateBegins = g.lateBegins[:0]
	g.propagate()
}

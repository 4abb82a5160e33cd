package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// ChangeKind is what happened to an element.
type ChangeKind uint8

// The changes, in the order in which an interval has them.
const (
	Began ChangeKind = iota
	Paused
	Resumed
	Ended
	Removed // the fill period is over
)

// Change is something that was seen to happen.
type Change struct {
	Kind ChangeKind
	ID   ID
	At   Time
}

// rowState is the last change that was reported of an element.
type rowState uint8

const (
	rowNone rowState = iota
	rowPlaying
	rowFilling
)

// Record says whether to keep every change. A graph that does skips no loop.
func (g *Graph) Record(on bool) { g.recording = on }

// Changes returns what has been recorded since the last call.
func (g *Graph) Changes() []Change {
	changes := g.changes
	g.changes = nil
	return changes
}

func (g *Graph) record(kind ChangeKind, id ID) {
	if g.recording {
		g.changes = append(g.changes, Change{kind, id, g.now})
	}
}

func (g *Graph) reportBegin(e *element) {
	e.row, e.quiet = rowPlaying, false
	g.record(Began, e.id)
	g.emit(e, smil.BeginEvent)
	if g.observed() >= g.passedUntil && g.waking == 0 {
		g.host.Began(e.id)
	}
}

func (g *Graph) reportEnd(e *element) {
	if e.row == rowPlaying {
		e.row = rowFilling
		g.record(Ended, e.id)
		g.emit(e, smil.EndEvent)
	}
}

func (g *Graph) reportRemoval(e *element) {
	g.reportEnd(e)
	if e.row == rowFilling {
		e.row = rowNone
		g.record(Removed, e.id)
	}
}

func (g *Graph) noteUnannounced(e *element) {
	if len(g.unannounced) > 2*len(g.elements) {
		slices.Sort(g.unannounced)
		g.unannounced = slices.Compact(g.unannounced)
	}
	g.unannounced = append(g.unannounced, e.id)
}

// announce reports the intervals that began in the past and still play. The
// others are cut off: they count as syncbases, but raise no events.
func (g *Graph) announce() {
	g.wakeWhere(func(c *element) bool { return c.sleep == asleepLate })
	for _, id := range g.unannounced {
		e := g.at(id)
		if !e.quiet || !e.shown {
			continue
		}
		e.quiet, e.disturbed = false, true
		if e.phase == active || e.playing {
			g.reportBegin(e)
			g.reportMirrored(e)
			if g.isPaused(e) {
				g.record(Paused, e.id)
			}
		} else if g.toDocument(g.parent(e), e.previous.begin) >= g.now {
			g.reportBegin(e)
			g.reportEnd(e)
		}
	}
	g.unannounced = g.unannounced[:0]
	g.settle()
}

// recordJump records how the graph differs from the elements it had before it
// was rewound. What began before the present and plays in both just goes on.
func (g *Graph) recordJump(before []*element) {
	for i, e := range g.elements {
		var old *element
		if i < len(before) {
			old = before[i]
		}
		if old != nil && e != nil && old.row == e.row && old.since == e.since && e.since < g.now {
			if e.row == rowPlaying && g.isPaused(e) {
				g.record(Paused, e.id)
			} else if e.row == rowPlaying {
				g.record(Resumed, e.id)
			}
			continue
		}
		if old != nil && old.row != rowNone {
			g.record(Ended, old.id)
			g.record(Removed, old.id)
		}
		switch {
		case e == nil:
		case e.row == rowPlaying:
			g.record(Began, e.id)
			if g.isPaused(e) {
				g.record(Paused, e.id)
			}
		case e.row == rowFilling && e.since == g.now:
			g.record(Began, e.id)
			g.record(Ended, e.id)
		}
	}
}

func (g *Graph) isPaused(e *element) bool {
	for e != nil && !e.paused {
		e = g.parent(e)
	}
	return e != nil
}

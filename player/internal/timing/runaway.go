package timing

import "time"

// runawayGuard notices when so much happens at once that a loop must be to blame.
// The spec sets no such limit, but a document may loop every nanosecond.
type runawayGuard struct {
	// count is the number of milestones since the document time from.
	from  Time
	count int
}

// In each runawayWindow, a graph may visit runawayBase milestones, and
// runawayPerElement more for each of its elements.
const (
	runawayWindow     = Time(100 * time.Millisecond)
	runawayBase       = 20_000
	runawayPerElement = 40
)

// exceeded counts a milestone, and reports whether its element must be stopped. One
// that is not a repeat or a restart is stopped only at twice the limit.
func (r *runawayGuard) exceeded(now Time, limit int, playsAgain bool) bool {
	if now-r.from > runawayWindow {
		*r = runawayGuard{from: now}
	}
	r.count++
	return r.count > limit && playsAgain || r.count > 2*limit
}

// stoppedOne leaves room for the elements that were not to blame.
func (r *runawayGuard) stoppedOne() { r.count /= 2 }

func (g *Graph) runawayGuard() *runawayGuard {
	if g.inPast {
		return &g.runawayInPast
	}
	return &g.runaway
}

// runsAway counts e's milestone, and reports whether e must be stopped instead.
func (g *Graph) runsAway(e *element) bool {
	limit := runawayBase + runawayPerElement*len(g.tree.elements)
	if g.inPast {
		limit *= e.signage().catchUpFactor()
	}
	return g.runawayGuard().exceeded(g.now, limit, e.due.action == doRepeat || e.due.action == doBegin && e.hasPlayed)
}

// stopRunaway ends e, and keeps it from beginning again in this pass of its parent.
func (g *Graph) stopRunaway(e *element) {
	g.host.Runaway(e.id)
	g.runawayGuard().stoppedOne()
	e.ranAway = true
	if e.phase == active {
		e.current.end = max(e.current.begin, g.localNow(g.tree.parent(e)))
		g.end(e)
	}
	g.remove(e)
}

package timing

// burst counts the milestones in a stretch of document time.
type burst struct {
	from  Time
	count int
}

// runsAway reports whether so much has happened in the last tenth of a second
// that a loop must be to blame, and e's milestone is part of one.
func (g *Graph) runsAway(e *element) bool {
	const window, allowance, perElement = 100_000_000, 20_000, 40
	if g.now-g.burst.from > window {
		g.burst = burst{from: g.now}
	}
	g.burst.count++
	limit := allowance + perElement*len(g.elements)
	if g.late && e.scope.plan.doc.Playlist {
		limit *= 50 // a schedule may have hours to catch up with
	}
	again := e.due.action == doRepeat || e.due.action == doBegin && e.played
	return g.burst.count > limit && again || g.burst.count > 2*limit
}

// giveUp ends e, and keeps it from beginning again in this pass of its parent.
func (g *Graph) giveUp(e *element) {
	g.host.Runaway(e.id)
	g.burst.count /= 2
	e.spent = true
	if e.phase == active {
		e.current.end = max(e.current.begin, g.localNow(g.parent(e)))
		g.finish(e)
	}
	g.hide(e)
}

package timing

// This file starts the skipping of a loop, and plays its last pass when it must be
// up to date again. See loopSkipper.

// skipLoop is called between two passes of c, and reports whether c is now skipped.
func (g *Graph) skipLoop(c *element) bool {
	switch {
	case g.transitionFills.frozeDuringPass(&g.tree, c):
		return false
	case g.inPast:
		return g.loops.skip(c, g.milestoneTime, max(g.now, g.linkSeek.to), skippedInPast)
	case g.changes.recording || c.node.repeatsAreObserved():
		return false
	}
	return g.loops.skip(c, g.milestoneTime, g.loops.target, skipped)
}

// catchUpLoops brings the skipped loops that match up to and including the present.
func (g *Graph) catchUpLoops(matches func(*element) bool) {
	for c := g.loops.take(&g.tree, matches); c != nil; c = g.loops.take(&g.tree, matches) {
		g.catchUpLoop(c, rankLastEnd)
	}
	g.propagate()
}

// catchUpLoopsIn brings the skipped loops inside e, and e too if inclusive is set,
// up to the present. e is about to stop, so nothing repeats or begins at that instant.
func (g *Graph) catchUpLoopsIn(e *element, inclusive bool) {
	inside := func(c *element) bool { return (inclusive || c != e) && g.tree.within(c, e) }
	for c := g.loops.take(&g.tree, inside); c != nil; c = g.loops.take(&g.tree, inside) {
		g.catchUpLoop(c, rankContainerEnd)
	}
}

// catchUpLoop moves c to the pass that it is in by now, and plays that pass so far.
// It may be called in the middle of a visit, which then goes on as it was.
func (g *Graph) catchUpLoop(c *element, through rank) {
	limit := milestone{at: c.skipToPassAt(g.localNow(g.tree.parent(c)), through), rank: through + 1}
	inPast, milestoneTime, visit, target, updates := g.inPast, g.milestoneTime, g.visit, g.loops.target, g.updates

	g.loops.replaying++
	g.inPast, g.milestoneTime = c.pass.skipping == skippedInPast, g.tree.toDocument(c, 0)
	g.loops.target, g.updates = g.tree.toDocument(c, limit.at), updateQueue{}
	g.beginNextPass(c)
	g.updates.add(c)
	g.propagate()
	for !c.pass.milestones.empty() {
		child := c.pass.milestones.first(&g.tree)
		if !child.due.before(limit) {
			break
		}
		g.visit = g.newSerial()
		c.pass.cursor, c.pass.visit = max(c.pass.cursor, child.due.at), g.visit
		g.milestoneTime = g.tree.toDocument(c, c.pass.cursor)
		g.visitMilestone(child)
	}
	g.loops.replaying--
	c.pass.irregular = c.pass.irregular || g.inPast

	g.inPast, g.milestoneTime, g.visit, g.loops.target, g.updates = inPast, milestoneTime, visit, target, updates
}

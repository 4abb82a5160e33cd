package timing

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// A link in an embedded presentation moves only that presentation (SMIL 3.0 §9.5.1), and by
// the rules of a document that plays alone. So its elements are taken out into a graph of
// their own, which follows the link, and are then put back at the media object's present.

// enclosing is what a graph that follows such a link knows of the one around it.
type enclosing struct {
	// graph stands still meanwhile.
	graph *Graph
	// epoch is the wall clock at time 0 of the presentation.
	epoch time.Time
}

// linkInside follows a link in the presentation of c, from c's present.
func (g *Graph) linkInside(c *element, target *smil.Element) {
	if c.showsPresentation() {
		g.moveInside(c, func() { g.followLink(target) })
	}
}

// moveInside lets move seek in c's presentation alone, from where that is now.
func (g *Graph) moveInside(c *element, move func()) {
	now := g.moveCursorToNow(c)
	g.runAlone(c, now, move)
	if !c.clockRunning { // A frozen presentation shows the picture of where it has come to.
		g.cutOff(c, g.tree.at(c.embedded), now)
	}
}

// showsPresentation reports whether c shows a presentation that plays forwards or is frozen.
func (c *element) showsPresentation() bool {
	return c.shown && c.pass.presentation != nil && !c.pass.reverse.playing()
}

// startAtFragment moves a presentation that is about to begin to the element that its address names.
func (g *Graph) startAtFragment(c *element) {
	start := c.pass.presentation.start
	c.pass.presentation.start = nil
	g.runAlone(c, g.tree.at(c.embedded).implicitSyncbase, func() { g.seekForwardAlong(g.pathTo(start)) })
}

// runAlone makes g the graph of c's presentation while move runs. It must be g itself,
// since that is the graph which the host asks. Wherever move leaves the presentation then
// plays at a simple time of c.
func (g *Graph) runAlone(c *element, at Time, move func()) {
	outer := *g
	*g = outer.takeOut(c, at)
	move()
	g.catchUpLoops(anyLoop)
	alone := *g
	*g = outer
	g.putBack(&alone, c, at)
}

// takeOut returns a graph in which the body of c's presentation is the outermost.
func (g *Graph) takeOut(c *element, at Time) Graph {
	body, p := g.tree.at(c.embedded), c.pass.presentation
	now := p.timeAt(body, at)
	alone := Graph{
		host: g.host, tree: g.tree.blank(), root: body.id, lastSerial: g.lastSerial, now: now, milestoneTime: now,
		history: p.history, changes: changeLog{recording: g.changes.recording},
		signageRun: RunOptions{Seed: g.signageRun.Seed, EarlierPasses: g.signageRun.EarlierPasses},
		outer:      &enclosing{g, g.WallClock().Add(-now.Duration())},
	}
	alone.tree.owner, alone.tree.outer, alone.visit = g.tree.owner, g.tree.outer, alone.newSerial()

	c.pass.milestones.remove(&g.tree, body)
	if body.shown {
		c.pass.stopShowing(&g.tree, body)
	}
	c.countInEndsync(body, -1)
	body.parentID = None
	moveElements(&g.tree, &alone.tree, body.scope, -body.implicitSyncbase, now.Minus(g.observedTime()))
	g.transitionFills, alone.transitionFills = splitByTree(g.transitionFills, &alone.tree)
	g.history.beginWithParent, alone.history.beginWithParent = splitByTree(g.history.beginWithParent, &alone.tree)
	return alone
}

// splitByTree returns the ids that have no state in a tree, and those that have.
func splitByTree(ids []ID, tree *elementTree) (outside, inside []ID) {
	for _, id := range ids {
		if tree.elements[id] == nil {
			outside = append(outside, id)
		} else {
			inside = append(inside, id)
		}
	}
	return outside, inside
}

// putBack is the inverse of takeOut.
func (g *Graph) putBack(alone *Graph, c *element, at Time) {
	g.tree.scopes, g.lastSerial = alone.tree.scopes, alone.lastSerial
	g.tree.elements = append(g.tree.elements, make([]*element, len(alone.tree.elements)-len(g.tree.elements))...)
	moveElements(&alone.tree, &g.tree, alone.body().scope, at.Minus(alone.now), g.observedTime().Minus(alone.now))
	c.pass.presentation.history, c.pass.presentation.now = alone.history, alone.now
	g.transitionFills = append(g.transitionFills, alone.transitionFills...)
	g.history.beginWithParent = append(g.history.beginWithParent, alone.history.beginWithParent...)
	g.lateBegins = append(g.lateBegins, alone.lateBegins...)
	for _, change := range alone.Changes() {
		g.changes.add(change.Kind, change.ID, g.now)
	}

	body := g.tree.at(c.embedded)
	body.parentID, body.parentPass = c.id, c.pass.serial
	if body.shown {
		body.show(c)
	}
	c.countInEndsync(body, 1)
	c.pass.endsync.decided, c.pass.endsync.latestBegin = false, c.pass.cursor
	if body.isOver() {
		g.childEnded(c, body)
	}
	if body.pass.irregular {
		g.tree.markIrregular(c)
	}
	g.updates.add(body)
}

// countInEndsync adds a child as it stands to what c's endsync waits for, or takes it away for -1.
func (c *element) countInEndsync(child *element, n int) {
	if child.phase != idle {
		c.pass.endsync.scheduled += n
	}
	if !child.hasPlayed && !child.ignored && !child.droppedFromEndsync {
		c.pass.endsync.unplayed += n
	}
}

// moveElements moves the elements of a presentation, and of those embedded in it, to another
// tree. It adds one amount to the times that count from its body's parent, and another to
// document times.
func moveElements(from, to *elementTree, top *scope, parentShift, documentShift Time) {
	for _, s := range from.scopes {
		if !from.isInside(s, top) {
			continue
		}
		for i := range s.plan.nodes {
			id := s.id(index(i))
			to.elements[id] = nil
			if from.elements[id] == nil {
				continue
			}
			e := from.at(id)
			e.shiftDocumentTimes(documentShift)
			if s == top {
				e.shiftBodyParentTimes(parentShift, to.passOf(top.embedder))
			}
			from.elements[id], to.elements[id] = nil, e
			*to.queueSlot(e.id) = *from.queueSlot(e.id)
		}
	}
}

func (e *element) shiftDocumentTimes(by Time) {
	e.beganAt, e.pass.beganAt = e.beganAt.Plus(by), e.pass.beganAt.Plus(by)
	e.pass.held = slices.Clone(e.pass.held)
	for i := range e.pass.held {
		e.pass.held[i].Since = e.pass.held[i].Since.Plus(by)
	}
}

// shiftBodyParentTimes moves the times that e keeps in the simple time of its body's parent,
// which is now in another pass.
func (e *element) shiftBodyParentTimes(by Time, pass serial) {
	for i := range e.instances {
		switch in := &e.instances[i]; {
		case in.baseInterval == 0 && e.isBody():
			in.at = in.at.Plus(by)
		case in.baseInterval != 0 && e.node.condition(in.conditionRef).common == noIndex:
			in.at, in.commonPass = in.at.Plus(by), pass
		}
	}
	if !e.isBody() {
		return
	}
	for _, t := range []*Time{
		&e.implicitSyncbase, &e.current.begin, &e.current.end, &e.previous.begin, &e.previous.end,
		&e.expectedEnd, &e.forcedEnd, &e.notBefore, &e.clock.origin, &e.clock.stoppedAt, &e.due.at,
	} {
		*t = t.Plus(by)
	}
}

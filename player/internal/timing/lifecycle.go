package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// mayBegin applies expr and the rules of an excl to an element whose time has come.
func (g *Graph) mayBegin(e *element) bool {
	if e.node.dynamic {
		g.disturb(e)
		if e.node.gated && !g.opens(e) || !e.node.gated && !g.permits(e) {
			g.decline(e)
			g.excuse(e)
			return false
		}
	}
	excl := g.exclOf(e)
	return excl == nil || g.interrupt(excl, e)
}

// decline calls off e's current interval, which has not begun.
func (g *Graph) decline(e *element) {
	parent := g.parent(e)
	now := g.localNow(parent)
	if e.phase == deferred {
		e.notBefore = max(e.notBefore, now)
	} else {
		e.notBefore = now + 1
	}
	if g.inSeq(e) {
		e.rejected, e.origin = true, max(e.origin, e.current.begin)
	} else if parent != nil {
		parent.extent = max(parent.extent, now)
	}
	g.prune(e)
}

// begin starts e's current interval.
func (g *Graph) begin(e *element) {
	parent := g.parent(e)
	g.hide(e)
	if parent != nil {
		parent.lastBegin = parent.cursor
		if !e.node.aside {
			g.thaw(parent)
		}
	}
	g.setPhase(e, active)
	e.clearEvents()
	e.pinned, e.quiet = Unresolved, g.late
	g.enter(e)
	e.run = g.newRun(e, e.current.begin, true)
	e.since = g.observed()
	if !e.played {
		e.firstSince = e.since
	}
	e.playing, e.ticking, e.transiting = true, true, e.node.transIn().Definite()
	g.show(e)
	if e.hasChildren() {
		if !e.primed {
			g.openPass(e)
		}
		g.enterPass(e)
	}
	if e.quiet {
		g.noteUnannounced(e)
	} else {
		g.reportBegin(e)
	}
}

// enter lets the host fill in e's templates, or carry out its State action.
func (g *Graph) enter(e *element) {
	e.renew()
	if e.node.source.Dynamic {
		e.probed, e.embedded, e.content, e.rehearsal = false, None, Content{}, nil
	}
	if e.node.source.Kind == smil.StateAction {
		g.disturb(e)
	}
	g.host.Enter(e.id)
}

// finish ends e's current interval where it was due to end.
func (g *Graph) finish(e *element) {
	end, n := e.current.end, e.node
	switch {
	case n.loops:
	case g.runsOnFrozen(e):
		g.rouse(e)
		e.playing, e.stoppedAt = false, end
		g.cutSchedule(e, e.toLocal(end))
	default:
		g.halt(e, end)
	}
	g.endInterval(e, end)
	parent := g.parent(e)
	switch {
	case e.isBody():
		g.holdLastPicture(e)
	case n.fill == smil.FillRemove, n.freezesStillsOnly && !n.loops && e.content.Duration > 0:
		g.hide(e)
	case n.fill == smil.FillFreeze && parent.node.order == smil.Excl && parent.occupant != e.id:
		g.hide(e) // it ended while paused
	case n.fill == smil.FillFreeze && parent.node.order != smil.Par:
		parent.frozen = e.id
	}
	if parent != nil {
		g.childEnded(parent, e)
	}
	if g.awaitTransition(e); n.source.Kind == smil.TransitionFilter {
		g.endFilter(e)
	}
}

// runsOnFrozen reports whether e's children go on after its desired end, as the
// loops and anchors of SMIL 1.0 do until their parent's effective end.
func (g *Graph) runsOnFrozen(e *element) bool {
	n := e.node
	return n.smil1 && e.ticking && n.fill == smil.FillFreeze && len(e.agenda) > 0 &&
		e.embedded == None && (n.isMedia() || n.dur == Unresolved)
}

func (g *Graph) endInterval(e *element, end Time) {
	e.current.end, e.expectedEnd = end, end
	g.publish(e)
	e.paused = false
	g.setPhase(e, idle)
	e.previous, e.played, e.forcedEnd = e.current, true, Unresolved
	g.pruneInstances(e)
	if !e.playing {
		g.reportEnd(e)
	}
}

// halt stops e's clock at a time of its parent, and so cuts its children.
func (g *Graph) halt(e *element, at Time) {
	if !e.ticking {
		return
	}
	g.rouse(e)
	if e.paused {
		at = e.pausedAt
	}
	if e.playing {
		e.stoppedAt = at
	}
	e.playing, e.ticking = false, false
	e.settleCursor(at)
	g.reportMirrored(e)
	g.cutChildren(e, e.cursor)
}

// cutChildren ends all that is going on in c. What showed then stays frozen.
func (g *Graph) cutChildren(c *element, at Time) {
	for len(c.agenda) > 0 {
		g.cut(c, g.at(c.agenda[0]), at)
	}
	c.exclusion = exclusion{occupant: None}
}

// cutSchedule is cutChildren, but spares what runs on frozen.
func (g *Graph) cutSchedule(c *element, at Time) {
	for _, id := range slices.Clone(c.agenda) {
		if child := g.at(id); child.phase != idle && child.node.source.Kind != smil.Area {
			child.rejected = true
			g.cut(c, child, at)
		}
	}
}

func (g *Graph) cut(parent, e *element, at Time) {
	g.halt(e, at)
	switch e.phase {
	case waiting, deferred:
		g.prune(e)
	case active:
		g.endInterval(e, max(at, e.current.begin))
	}
	g.reportEnd(e)
	e.transiting = false
	g.file(parent, e, false)
}

// repeat ends a pass of c and begins the next.
func (g *Graph) repeat(c *element) {
	g.rouseBelow(c)
	g.cutChildren(c, c.simple)
	g.hideChildren(c)
	c.passStart = c.passStart.Plus(c.node.period(c.simple)).Plus(c.node.gap)
	c.iteration++
	c.lastSimple = c.simple
	if c.emptyPasses++; c.simple > 0 {
		c.emptyPasses = 0
	}
	if !g.fallAsleep(c) {
		g.skipAhead(c)
		g.nextPass(c)
	}
	if c.node.source.Kind == smil.StateAction {
		g.enter(c)
	}
	if !g.late {
		g.emit(c, smil.RepeatEvent)
	}
}

func (g *Graph) nextPass(c *element) {
	c.renew()
	fresh := g.newRun(c, c.zero, true)
	c.simple, c.fixed = fresh.simple, fresh.fixed
	g.openPass(c)
	g.enterPass(c)
}

func (g *Graph) show(e *element) {
	e.shown = true
	if parent := g.parent(e); parent != nil {
		parent.showing = append(parent.showing, e.id)
		e.shownSlot = len(parent.showing)
	}
}

// thaw ends the fill period of the child that waited for a sibling to begin.
func (g *Graph) thaw(c *element) {
	if c.frozen != None {
		frozen := g.at(c.frozen)
		g.hide(frozen)
		g.touch(frozen)
	}
}

// hide ends e's fill period, and its descendants'.
func (g *Graph) hide(e *element) {
	if !e.shown {
		return
	}
	parent := g.parent(e)
	g.halt(e, g.localNow(parent))
	g.noteGone(e)
	g.hideChildren(e)
	g.reportRemoval(e)
	e.shown, e.transiting = false, false
	if e.node.fill == smil.FillTransition {
		g.inTransition = slices.DeleteFunc(g.inTransition, func(id ID) bool { return id == e.id })
	}
	if parent == nil {
		return
	}
	last := len(parent.showing) - 1
	moved := g.at(parent.showing[last])
	parent.showing[e.shownSlot-1], moved.shownSlot = moved.id, e.shownSlot
	parent.showing = parent.showing[:last]
	if parent.frozen == e.id {
		parent.frozen = None
	}
}

func (g *Graph) hideChildren(c *element) {
	g.dropShadow(c)
	for len(c.showing) > 0 {
		g.hide(g.at(c.showing[len(c.showing)-1]))
	}
}

package timing

import "smilplay/player/internal/smil"

// This file begins and ends intervals: SMIL 3.0 §5.4.5, "Element life-cycle".

// mayBegin applies a late switch, expr (SMIL 3.0 §13.5.3) and the rules of an excl to an element
// whose time has come.
func (g *Graph) mayBegin(e *element) bool {
	parent := g.tree.parent(e)
	if e.node.dynamic {
		g.tree.markIrregular(e)
		if g.losesSwitch(e) {
			return false
		}
		if !e.signage().mayBegin(g, g.exprHolds(e)) {
			g.passOver(e)
			return false
		}
	}
	return !e.node.inExcl || g.interrupt(parent, e)
}

// begin starts e's current interval.
func (g *Graph) begin(e *element) {
	parent := g.tree.parent(e)
	g.remove(e)
	if parent != nil {
		parent.pass.endsync.latestBegin = parent.pass.cursor
		if !e.node.timedLink {
			g.removeFrozenChild(parent)
		}
	}
	e.setPhase(parent, active)
	e.clearEventTimes()
	e.deferredBegin, e.beginUnreported = Unresolved, g.inPast
	g.enter(e)
	e.clock = g.newClock(e, e.current.begin, true)
	e.beganAt = g.observedTime()
	g.noteBegin(e)
	e.playing, e.clockRunning, e.inTransIn = true, true, e.node.transInDuration().Definite()
	e.show(parent)
	if e.hasChildren() {
		if !e.pass.scheduledEarly {
			g.schedulePass(e)
		}
		g.beginPass(e)
	}
	if e.beginUnreported {
		g.lateBegins.add(e.id, len(g.tree.elements))
	} else {
		g.reportBegin(e)
	}
}

// enter lets the host fill in e's templates, or carry out its State action.
func (g *Graph) enter(e *element) {
	e.signage().refreshContent()
	if e.node.source.Dynamic || e.content.Missing {
		e.contentKnown, e.embedded, e.content, e.forwardPass = false, None, Content{}, nil
	}
	if e.node.source.Kind == smil.StateAction {
		g.tree.markIrregular(e)
	}
	g.host.Enter(e.id)
}

// end ends e's current interval where it was due to end.
func (g *Graph) end(e *element) {
	at := e.current.end
	switch {
	case e.node.smil1.loopsWhileFrozen:
	case e.childrenPlayWhileFrozen():
		g.catchUpLoopsIn(e, true)
		e.playing, e.clock.stoppedAt = false, at
		g.cutOffAllButLoops(e, e.toLocal(at))
	default:
		g.stopClock(e, at)
	}
	g.closeInterval(e, at)
	g.applyFill(e)
	if parent := g.tree.parent(e); parent != nil {
		g.childEnded(parent, e)
	}
	g.awaitTransition(e)
	if target := e.transitionFilterTarget(); target != None {
		g.endTransition(g.tree.at(target))
	}
}

// closeInterval makes e's current interval the previous one.
func (g *Graph) closeInterval(e *element, end Time) {
	e.current.end, e.expectedEnd = end, end
	g.notifyDependents(e)
	e.paused = false
	e.setPhase(g.tree.parent(e), idle)
	e.previous, e.hasPlayed, e.forcedEnd = e.current, true, Unresolved
	e.forgetOldInstances(&g.tree)
	if !e.playing {
		g.reportEnd(e)
	}
}

// stopClock stops e at a time of its parent, and so cuts its children off.
func (g *Graph) stopClock(e *element, at Time) {
	if !e.clockRunning {
		return
	}
	g.catchUpLoopsIn(e, true)
	if e.paused {
		at = e.pausedAt
	}
	if e.playing {
		e.clock.stoppedAt = at
		g.departures.note(&g.tree, e, stopped, g.now)
	}
	e.playing, e.clockRunning = false, false
	e.stopCursor(at)
	g.reportReversedChildren(e)
	g.cutOffChildren(e, e.pass.cursor)
}

// cutOffChildren ends all that is going on in c, at a simple time. What showed then
// stays frozen (SMIL 3.0 §5.4.5, "Time container constraints on child durations").
func (g *Graph) cutOffChildren(c *element, at Time) {
	for !c.pass.milestones.empty() {
		g.cutOff(c, c.pass.milestones.first(&g.tree), at)
	}
	c.pass.activeChild, c.pass.pauseQueue = None, pauseQueue{}
}

// cutOff ends or prunes e's current interval before it is due.
func (g *Graph) cutOff(parent, e *element, at Time) {
	g.stopClock(e, at)
	switch e.phase {
	case waiting, deferred:
		g.pruneInterval(e)
	case active:
		g.closeInterval(e, max(at, e.current.begin))
	}
	g.reportEnd(e)
	e.inTransIn = false
	parent.pass.milestones.remove(&g.tree, e)
}

package timing

import "smilplay/player/internal/smil"

// priorityClass is that of a child of an excl (SMIL 3.0 §5.4.4, "The priorityClass element").
type priorityClass struct {
	// level is lower for a higher priority.
	level int32
	smil.Priority
}

func (p *Plan) priorityClassOf(n *node) priorityClass {
	for el := n.source.Parent; el != nil && !p.nodes[el.Index].holdsChildren(); el = el.Parent {
		if el.Kind == smil.PriorityClass {
			return priorityClass{int32(el.Index), el.Timing.Priority}
		}
	}
	return priorityClass{Priority: smil.DefaultPriority()}
}

// interruptedBy returns what happens when a child of another class, or the same,
// begins while one of this class plays.
func (c priorityClass) interruptedBy(other priorityClass) smil.Interruption {
	switch {
	case other.level < c.level:
		return c.Higher
	case other.level > c.level:
		return c.Lower
	}
	return c.Peers
}

// interrupt applies the priorityClass rules for a child that is about to begin,
// and reports whether it may. A child that restarts does not interrupt itself.
func (g *Graph) interrupt(excl, e *element) bool {
	if id := excl.pass.activeChild; id != None && id != e.id {
		other := g.tree.at(id)
		rule := e.signage().interruption(other.node.class.interruptedBy(e.node.class))
		switch {
		case rule == smil.Never:
			g.cancelInterval(e)
			return false
		case rule == smil.Defer:
			g.deferBegin(excl, e, afterPeers)
			return false
		case other.phase == waiting: // It was given its turn at this instant, and has not begun.
			if other.deferredBegin.Definite() {
				g.deferBegin(excl, other, beforePeers)
			}
		case rule == smil.Pause:
			g.pause(excl, other)
		default:
			g.stop(excl, other)
		}
		g.updates.add(other)
	}
	excl.pass.activeChild = e.id
	return true
}

func (g *Graph) stop(excl, e *element) {
	g.cutOff(excl, e, excl.pass.cursor)
	g.childEnded(excl, e)
	if e.node.fill == smil.FillRemove || e.node.fill == smil.FillFreeze {
		g.remove(e)
	}
	g.awaitTransition(e)
	e.signage().stopped(g, excl)
}

// deferBegin puts off e's begin. Its end is still the one that went with that begin.
func (g *Graph) deferBegin(excl, e *element, place queuePlace) {
	if !e.deferredBegin.Definite() {
		e.deferredEnd, _ = g.endFor(e, e.current.begin, false)
		e.notBefore = e.current.begin + 1
	}
	e.deferredBegin = Unresolved
	e.setPhase(excl, deferred)
	excl.pass.pauseQueue.insert(e.id, e.node.class.level, place)
}

// nextBeginWhileDeferred returns the next begin time that an offset, an event or a link gives
// a deferred child. It ignores syncbases (SMIL 3.0 §5.4.5, "Deferred elements and propagating
// changes to begin").
func (e *element) nextBeginWhileDeferred() Time {
	next := Unresolved
	for _, c := range e.node.begin {
		if c.kind == smil.TimeOffset && c.offset >= e.notBefore {
			next = min(next, c.offset)
		}
	}
	for _, in := range e.instances {
		if !in.isEnd && in.baseInterval == 0 && in.at >= e.notBefore {
			next = min(next, in.at)
		}
	}
	return next
}

// beginAgain has a deferred child attempt a new begin, which replaces the one in the queue
// unless it is blocked (SMIL 3.0 §5.4.4, "Element insertion and removal").
func (g *Graph) beginAgain(e *element, at Time) {
	excl := g.tree.parent(e)
	if id := excl.pass.activeChild; id != None && g.tree.at(id).node.class.interruptedBy(e.node.class) == smil.Never {
		e.notBefore = at + 1
		return
	}
	e.notBefore = at
	e.setPhase(excl, waiting)
}

func (g *Graph) pause(excl, e *element) {
	at := excl.pass.cursor
	g.catchUpLoopsIn(e, true)
	if e.playing {
		e.clock.stoppedAt = at
		e.stopCursor(at)
	}
	e.paused, e.pausedAt = true, at
	g.changes.addPause(&g.tree, e, Paused, g.now)
	excl.pass.pauseQueue.insert(e.id, e.node.class.level, beforePeers)
}

func (g *Graph) resume(e *element, at Time) {
	lost := at.Minus(e.pausedAt)
	e.clock.origin, e.paused = e.clock.origin.Plus(lost), false
	if e.playing {
		e.clock.stoppedAt = Unresolved
	} else {
		e.clock.stoppedAt = e.clock.stoppedAt.Plus(lost)
	}
	g.changes.addPause(&g.tree, e, Resumed, g.now)
}

// updatePauseQueue takes e out of the queue if it has ended, and gives its place to
// the next if it was playing and does not restart at once. The child that waits for
// e learns of a change to e's end.
func (g *Graph) updatePauseQueue(excl, e *element, endChanged bool) {
	queue := &excl.pass.pauseQueue
	_, behind, queued := queue.neighbours(e.id)
	switch {
	case queued && e.phase != deferred && !e.paused:
		queue.remove(e.id)
	case queued || excl.pass.activeChild != e.id:
	case e.phase == idle || e.phase == waiting && e.current.begin > excl.pass.cursor:
		g.playNextInQueue(excl)
		endChanged = true
	}
	if !queued {
		behind = queue.first()
	}
	if endChanged && behind != None {
		g.updates.add(g.tree.at(behind))
	}
}

// playNextInQueue begins or resumes the first child of the queue.
func (g *Graph) playNextInQueue(excl *element) {
	p := &excl.pass
	p.activeChild = None
	for p.activeChild == None && p.pauseQueue.first() != None {
		next, now := g.tree.at(p.pauseQueue.pull()), g.moveCursorToNow(excl)
		switch {
		case next.phase == deferred:
			next.deferredBegin, p.activeChild = now, next.id
			next.setPhase(excl, waiting)
		case next.paused:
			p.activeChild = next.id
			if next.current.end > now { // Otherwise its own end is due, and it ends paused.
				g.removeFrozenChild(excl)
				g.resume(next, now)
			}
		}
		g.updates.add(next)
	}
}

// expectedTurn returns when a queued child is expected to play (SMIL 3.0 §5.4.4,
// "Calculated times and pause/defer semantics").
func expectedTurn(tree *elementTree, e *element) Time {
	excl := tree.parent(e)
	ahead, _, _ := excl.pass.pauseQueue.neighbours(e.id)
	if ahead == None {
		ahead = excl.pass.activeChild
	}
	if ahead == None || ahead == e.id {
		return Unresolved
	}
	return tree.at(ahead).expectedEnd
}

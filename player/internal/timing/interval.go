package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// This file builds, moves and prunes intervals: SMIL 3.0 §5.4.5, "Evaluation of
// begin and end time lists".

// propagate updates the intervals of the queued elements until nothing changes.
func (g *Graph) propagate() { g.updates.run(&g.tree, g.newSerial(), g.updateCurrentInterval) }

// updateCurrentInterval brings e's interval up to date and passes on what changed
// (SMIL 3.0 §5.4.5, "Propagating changes to times").
func (g *Graph) updateCurrentInterval(e *element) {
	n, oldEnd := e.node, e.expectedEnd
	switch {
	case e.phase == deferred:
		begin := expectedTurn(&g.tree, e)
		e.current = interval{begin, Unresolved}
		if begin.Definite() {
			e.current.end = g.plannedEnd(e, interval{begin, max(begin, e.deferredEnd)})
		}
	case e.paused: // Only what does not depend on its own clock can end it.
		clock := e.clock
		clock.origin = Unresolved
		e.current.end = g.currentEnd(e, clock)
	case e.phase == active:
		e.current.end = g.currentEnd(e, e.clock)
	default:
		g.updateWaitingInterval(e)
	}
	e.expectedEnd = Unresolved
	if e.phase != idle {
		e.expectedEnd = g.predictEnd(e)
		// A part of the first pass ends before the children can say how long a whole one is.
		if n.repeatCount < 1 && n.repeatCount > 0 && e.phase == active && !e.paused {
			e.current.end = e.expectedEnd
		}
		g.notifyDependents(e)
	}
	g.updateTiedOutside(e)
	parent := g.tree.parent(e)
	switch {
	case n.inSeq:
		g.updateSuccessor(e)
	case n.inExcl:
		g.updatePauseQueue(parent, e, e.expectedEnd != oldEnd)
	case n.timedLink:
		g.skipTurnOfLink(e)
	}
	if parent != nil && e.isBody() {
		g.updateEmbeddedLength(parent, e)
	}
	if parent != nil && parent.predictsDuration() && e.expectedEnd != oldEnd {
		g.updates.addAfterChildren(parent)
	}
	g.updateMilestones(e)
}

// updateWaitingInterval creates, moves or prunes the interval that has not begun.
func (g *Graph) updateWaitingInterval(e *element) {
	next, ok := g.nextInterval(e)
	parent := g.tree.parent(e)
	switch {
	case !ok:
		if e.phase == waiting {
			g.pruneInterval(e)
			if parent != nil && parent.clockRunning { // It has waited until now, and cannot end earlier.
				parent.pass.endsync.extendTo(g.localNow(parent))
			}
		}
		return
	case e.phase == idle:
		e.setPhase(parent, waiting)
		e.intervalSerial = g.newSerial()
	case next.begin < e.current.begin && g.updates.inCycle(&g.tree, e):
		// A cycle may not run backwards, so the time that it brought is ignored.
		e.instances = slices.DeleteFunc(e.instances, func(in instanceTime) bool {
			at, _ := in.inParentTime(&g.tree, e)
			return !in.isEnd && at < e.current.begin
		})
		return
	}
	e.current = next
	// A frozen container still needs its children as they are.
	if e.schedulesEarly() && !e.shown {
		e.clock = g.newClock(e, next.begin, true)
		if !e.pass.scheduledEarly {
			g.schedulePass(e)
			e.pass.scheduledEarly = true
		}
	}
}

// nextInterval returns the interval that e should wait for, if there is one.
func (g *Graph) nextInterval(e *element) (interval, bool) {
	playsOnce := e.node.inSeq || e.node.restart == smil.RestartNever
	if e.ignored || e.ranAway || !e.implicitSyncbase.Definite() || e.hasPlayed && playsOnce {
		return interval{}, false
	}
	if e.deferredBegin.Definite() {
		end := g.plannedEnd(e, interval{e.deferredBegin, e.deferredEnd})
		return interval{e.deferredBegin, end}, e.deferredBegin < e.deferredEnd
	}
	if e.signage().choosesInterval() {
		return e.signage().nextInterval(g)
	}
	return g.intervalFromInstances(e)
}

// intervalFromInstances is getFirstInterval and getNextInterval of SMIL 3.0 §5.4.5,
// "Element life-cycle". Unlike those, it returns an interval that begins after the
// parent's simple end, which is often not known yet. The parent's end prunes it.
func (g *Graph) intervalFromInstances(e *element) (interval, bool) {
	last, hasLast := e.previous, e.hasPlayed
	for {
		from := e.notBefore
		if hasLast {
			from = max(from, last.end, last.begin+1) // Two empty intervals never share an instant.
		}
		begin := g.firstBegin(e, from)
		if !begin.Definite() {
			return interval{}, false
		}
		// The child of a seq cannot begin before its turn. It begins then, unless it is over.
		if e.node.inSeq && begin < e.implicitSyncbase {
			end, _ := g.endFor(e, begin, false)
			end = e.signage().expiry(g, begin, end)
			if end < e.implicitSyncbase {
				last, hasLast = interval{begin, end}, true
				continue
			}
			begin = e.implicitSyncbase
		}
		end, ok := g.endFor(e, begin, hasLast && last.end == begin)
		if !ok {
			return interval{}, false
		}
		beforeParent := begin < 0 && !e.hasPlayed
		next := interval{begin, e.activeEnd(g.newClock(e, begin, beforeParent || e.node.needsEnd), interval{begin, end})}
		if !beforeParent || next.end > 0 || e.node.smil1.loopsWhileFrozen || e.isBody() {
			return next, true
		}
		last, hasLast = next, true // It was over before the parent began.
	}
}

// pruneInterval takes back an interval that will not begin after all (SMIL 3.0
// §5.4.5, "Principles for building and pruning intervals").
func (g *Graph) pruneInterval(e *element) {
	for _, a := range e.node.dependents {
		g.removeSyncbaseTime(e, a)
	}
	e.setPhase(g.tree.parent(e), idle)
	e.deferredBegin = Unresolved
	if e.pass.scheduledEarly {
		g.cutOffChildren(e, 0)
		e.pass.scheduledEarly, e.pass.serial = false, 0
	}
}

// cancelInterval prunes an interval whose time has come, and keeps its begin time
// from giving another.
func (g *Graph) cancelInterval(e *element) {
	parent := g.tree.parent(e)
	now := g.localNow(parent)
	if e.phase == deferred {
		e.notBefore = max(e.notBefore, now)
	} else {
		e.notBefore = now + 1
	}
	if e.node.inSeq {
		e.ignored, e.implicitSyncbase = true, max(e.implicitSyncbase, e.current.begin)
	} else if parent != nil {
		parent.pass.endsync.extendTo(now)
	}
	g.pruneInterval(e)
}

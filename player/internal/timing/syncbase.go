package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// notifyDependents gives e's current interval to the conditions that have e as their
// syncbase (SMIL 3.0 §5.4.5, "Building the instance times lists").
func (g *Graph) notifyDependents(e *element) {
	for _, a := range e.node.dependents {
		dependent := g.tree.at(e.scope.id(a.dependent))
		if dependent.node.standalone {
			continue
		}
		c := dependent.node.condition(a.conditionRef)
		common := e.scope.id(c.common)
		span, source := interval{e.current.begin, e.expectedEnd}, e.sourceOf(c)
		if c.kind == smil.TimeMarker {
			span.begin = e.markerTime(c)
			passed := e.phase == active && span.begin <= g.localNow(g.tree.parent(e))
			if passed && dependent.findInstance(a.conditionRef, source) >= 0 {
				continue // A pause no longer moves it.
			}
		}
		span, ok := constrainToAncestors(&g.tree, e, span, common)
		switch {
		case !ok && e.phase != active || c.kind == smil.TimeMarker && span.begin > span.end:
			g.removeSyncbaseTime(e, a)
		case c.kind == smil.TimeSyncEnd:
			g.setSyncbaseTime(dependent, instanceTime{a.conditionRef, source, g.tree.passOf(common), span.end})
		case e.phase != active || c.kind == smil.TimeMarker: // A begin is fixed once it has come.
			g.setSyncbaseTime(dependent, instanceTime{a.conditionRef, source, g.tree.passOf(common), span.begin})
		}
	}
}

// sourceOf names what of e gives a condition its time: the interval, or a later pass of it.
func (e *element) sourceOf(c condition) serial {
	if c.marksEachPass() && e.phase == active && e.clock.iteration > 0 && e.pass.serial != 0 {
		return e.pass.serial
	}
	return e.intervalSerial
}

func (g *Graph) setSyncbaseTime(dependent *element, in instanceTime) {
	if i := dependent.findInstance(in.conditionRef, in.baseInterval); i < 0 {
		g.addInstanceTime(dependent, in)
	} else if dependent.instances[i] != in {
		dependent.instances[i] = in
		g.updates.add(dependent)
	}
}

// removeSyncbaseTime takes back the time that e's current interval gave along an arc.
func (g *Graph) removeSyncbaseTime(e *element, a arc) {
	dependent := g.tree.at(e.scope.id(a.dependent))
	if i := dependent.findInstance(a.conditionRef, e.sourceOf(dependent.node.condition(a.conditionRef))); i >= 0 {
		dependent.instances = slices.Delete(dependent.instances, i, i+1)
		g.updates.add(dependent)
	}
}

// markerTime returns the parent time at which e reaches a marker: in its first pass (SMIL
// 3.0 §5.4.3, "Media marker values"), or for a tevEvent in its current one.
func (e *element) markerTime(c condition) Time {
	if e.content.Marker == nil {
		return Unresolved
	}
	clock, at := e.clock, e.unease(e.content.Marker(c.value.Name))
	if e.phase != active {
		clock = activeClock{origin: e.current.begin, speed: e.node.speed, simpleDur: e.node.dur}
	}
	if !c.marksEachPass() {
		clock.passStart = 0
	}
	switch {
	case at > clock.simpleDur || !at.Definite():
		return Unresolved
	case e.node.backwards && !e.node.autoReverse:
		at = clock.simpleDur.Minus(at)
	}
	at = clock.activeToParent(at.Plus(clock.passStart))
	if e.paused && at > e.pausedAt {
		return Unresolved
	}
	return at
}

// constrainToAncestors converts a span of e's parent time to an ancestor's time, cut
// by the containers on the way. It returns false if one of them ends before the span
// begins (SMIL 3.0 §5.4.5, "Time container constraints on sync-arcs and events").
func constrainToAncestors(tree *elementTree, e *element, span interval, ancestor ID) (interval, bool) {
	ok := true
	for c := tree.parent(e); c != nil; c = tree.parent(c) {
		if c.id == ancestor {
			if dur := c.clock.simpleDur; c.clock.fixedDur && span.begin < dur && dur.Definite() && !e.node.smil1.applies {
				span.end = min(span.end, dur)
			}
			break
		}
		if limit := c.cutOffTime(); limit.Definite() {
			ok = ok && (span.begin < limit || span.begin == 0)
			span.end = min(span.end, limit)
		}
		span = interval{c.whenReached(span.begin), c.whenReached(span.end)}
	}
	return span, ok
}

// whenReached is toParent for a container that may be paused short of t.
func (c *element) whenReached(t Time) Time {
	if c.paused && t > c.pass.cursor || c.phase == deferred {
		return Unresolved
	}
	return c.toParent(t)
}

// timeFrame is what the times of a container's descendants depend on, as seen
// from outside it.
type timeFrame struct {
	pass           serial
	origin, cutOff Time
	paused         bool
}

// updateTiedOutside queues the descendants of c whose times must be converted
// again, if c has moved.
func (g *Graph) updateTiedOutside(c *element) {
	if len(c.node.tiedOutside) == 0 {
		return
	}
	if frame := (timeFrame{c.pass.serial, c.clock.origin, c.cutOffTime(), c.paused}); frame != c.frame {
		c.frame = frame
		for _, i := range c.node.tiedOutside {
			g.updates.add(g.tree.at(c.scope.id(i)))
		}
	}
}

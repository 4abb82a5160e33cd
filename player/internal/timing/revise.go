package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// revisionQueue holds the elements whose interval must be looked at again.
// Notices go through it, and so never re-enter each other.
type revisionQueue struct {
	queue []ID
	// forecasts wait for the queue to empty, as each reads all its children.
	forecasts []ID
	round     stamp
	revising  ID
}

// revisionCount breaks cycles: "Detecting Cycles".
type revisionCount struct {
	round stamp
	count int
	cause ID
}

// frame is what the times of a container's descendants depend on.
type frame struct {
	stamp       stamp
	zero, limit Time
	paused      bool
}

// touch asks for e's interval to be looked at again.
func (g *Graph) touch(e *element) {
	if !e.dirty {
		e.dirty, e.revisions.cause = true, g.revising
		g.queue = append(g.queue, e.id)
	}
}

// settle revises elements until nothing changes.
func (g *Graph) settle() {
	g.round = g.newStamp()
	for len(g.queue) > 0 {
		for i := 0; i < len(g.queue); i++ {
			e := g.at(g.queue[i])
			e.dirty = false
			if g.live(e) && g.mayRevise(e) {
				g.revising = e.id
				g.revise(e)
			}
		}
		g.queue, g.revising = g.queue[:0], None
		for _, id := range g.forecasts {
			g.touch(g.at(id))
		}
		g.forecasts = g.forecasts[:0]
	}
}

func (g *Graph) mayRevise(e *element) bool {
	if e.revisions.round != g.round {
		e.revisions.round, e.revisions.count = g.round, 0
	}
	e.revisions.count++
	n := e.node
	return e.revisions.count <= 64+4*(len(n.begin)+len(n.end)+len(n.children)+n.depth)
}

// inCycle reports whether e is being revised because of its own change.
func (g *Graph) inCycle(e *element) bool {
	at := e
	for range len(g.queue) {
		if at.revisions.round != g.round || at.revisions.cause == None {
			return false
		}
		if at = g.at(at.revisions.cause); at == e {
			return true
		}
	}
	return false
}

// revise brings e's interval up to date and passes on what changed.
func (g *Graph) revise(e *element) {
	expected := e.expectedEnd
	switch {
	case e.phase == deferred:
		begin := g.turnOf(e)
		e.current = interval{begin, Unresolved}
		if begin.Definite() {
			e.current.end = e.activeEnd(g.newRun(e, begin, e.node.needsEnd), interval{begin, max(begin, e.deadline)})
		}
	case e.paused:
		r := e.run
		r.zero = Unresolved
		e.current.end = g.endOfInterval(e, r)
	case e.phase == active:
		e.current.end = g.endOfInterval(e, e.run)
	default:
		g.reconsider(e)
	}
	e.expectedEnd = Unresolved
	if e.phase != idle {
		e.expectedEnd = g.forecastEnd(e)
		if n := e.node; n.repeatCount < 1 && n.repeatCount > 0 && e.phase == active && !e.paused {
			e.current.end = e.expectedEnd
		}
		g.publish(e)
	}
	g.touchCrossing(e)
	if g.inSeq(e) {
		g.succeed(e)
	} else if excl := g.exclOf(e); excl != nil {
		g.reviseQueue(excl, e, e.expectedEnd != expected)
	} else if e.node.aside {
		g.stepAside(e)
	}
	if parent := g.parent(e); parent != nil && parent.node.forecasts() && e.expectedEnd != expected {
		g.wantForecast(parent)
	}
	g.reschedule(e)
}

func (g *Graph) wantForecast(c *element) {
	if n := len(g.forecasts); n == 0 || g.forecasts[n-1] != c.id {
		g.forecasts = append(g.forecasts, c.id)
	}
}

// reconsider creates, moves or prunes the interval that has not begun.
func (g *Graph) reconsider(e *element) {
	next, ok := g.nextInterval(e)
	switch {
	case !ok:
		if parent := g.parent(e); e.phase == waiting {
			g.prune(e)
			if parent != nil && parent.ticking {
				parent.extent = max(parent.extent, g.localNow(parent))
			}
		}
		return
	case e.phase == idle:
		g.setPhase(e, waiting)
		e.serial = g.newStamp()
	case next.begin < e.current.begin && e.revisions.count > 1 && g.inCycle(e):
		// A cycle may not run backwards, so the time that it brought is ignored.
		e.instances = slices.DeleteFunc(e.instances, func(in instance) bool {
			at, _ := g.instanceTime(e, in)
			return !in.isEnd && at < e.current.begin
		})
		return
	}
	e.current = next
	// A frozen container still needs its children as they are.
	if e.node.primes && !e.shown {
		e.run = g.newRun(e, next.begin, true)
		if !e.primed {
			g.openPass(e)
			e.primed = true
		}
	}
}

// prune takes back an interval that will not begin after all.
func (g *Graph) prune(e *element) {
	for _, a := range e.node.dependents {
		g.retract(e, a)
	}
	g.setPhase(e, idle)
	e.pinned = Unresolved
	if e.primed {
		g.cutChildren(e, 0)
		e.primed, e.stamp = false, 0
	}
}

func (g *Graph) touchCrossing(c *element) {
	if len(c.node.crossing) == 0 {
		return
	}
	if f := (frame{c.stamp, c.zero, c.passLimit(), c.paused}); f != c.published {
		c.published = f
		for _, i := range c.node.crossing {
			g.touch(g.at(c.scope.id(i)))
		}
	}
}

// publish gives e's current interval to its time dependents.
func (g *Graph) publish(e *element) {
	for _, a := range e.node.dependents {
		dependent := g.at(e.scope.id(a.dependent))
		if dependent.node.unconditional {
			continue
		}
		c := dependent.node.condition(a.conditionRef)
		common := e.scope.id(c.common)
		span := interval{e.current.begin, e.expectedEnd}
		if c.kind == smil.TimeMarker {
			if span.begin = g.markerTime(e, c.value.Name); e.phase == active && span.begin <= g.localNow(g.parent(e)) &&
				dependent.findInstance(a.conditionRef, e.serial) >= 0 {
				continue // it has passed, so a pause no longer moves it
			}
		}
		span, ok := g.constrained(e, span, common)
		switch {
		case !ok && e.phase != active || c.kind == smil.TimeMarker && span.begin > span.end:
			g.retract(e, a)
		case c.kind == smil.TimeSyncEnd:
			g.offer(dependent, instance{a.conditionRef, e.serial, g.stampOf(common), span.end})
		case e.phase != active || c.kind == smil.TimeMarker:
			g.offer(dependent, instance{a.conditionRef, e.serial, g.stampOf(common), span.begin})
		}
	}
}

// markerTime returns the parent time at which e's first pass reaches a marker.
func (g *Graph) markerTime(e *element, name string) Time {
	if e.content.Marker == nil {
		return Unresolved
	}
	r := run{zero: e.current.begin, speed: e.node.speed}
	if e.phase == active {
		r = e.run
	}
	at := r.activeToParent(e.unease(e.content.Marker(name)))
	if e.paused && at > e.pausedAt {
		return Unresolved
	}
	return at
}

// constrained returns a span of e's parent time in an ancestor's time, cut by the containers
// on the way, and false if one of them ends before it begins.
func (g *Graph) constrained(e *element, span interval, ancestor ID) (interval, bool) {
	ok := true
	for c := g.parent(e); c != nil; c = g.parent(c) {
		limit := c.passLimit()
		if c.id == ancestor {
			if c.fixed && span.begin < c.simple && c.simple.Definite() && !e.node.smil1 {
				span.end = min(span.end, c.simple)
			}
			break
		}
		if limit.Definite() {
			ok = ok && (span.begin < limit || span.begin == 0)
			span.end = min(span.end, limit)
		}
		span = interval{c.whenReached(span.begin), c.whenReached(span.end)}
	}
	return span, ok
}

// whenReached is toParent for a container that may be paused short of t.
func (c *element) whenReached(t Time) Time {
	if c.paused && t > c.cursor || c.phase == deferred {
		return Unresolved
	}
	return c.toParent(t)
}

func (e *element) findInstance(ref conditionRef, serial stamp) int {
	for i := len(e.instances) - 1; i >= 0; i-- {
		if in := &e.instances[i]; in.serial == serial && in.conditionRef == ref {
			return i
		}
	}
	return -1
}

func (g *Graph) offer(dependent *element, in instance) {
	if i := dependent.findInstance(in.conditionRef, in.serial); i < 0 {
		g.addInstance(dependent, in)
	} else if dependent.instances[i] != in {
		dependent.instances[i] = in
		g.touch(dependent)
	}
}

func (g *Graph) retract(e *element, a arc) {
	dependent := g.at(e.scope.id(a.dependent))
	if i := dependent.findInstance(a.conditionRef, e.serial); i >= 0 {
		dependent.instances = slices.Delete(dependent.instances, i, i+1)
		g.touch(dependent)
	}
}

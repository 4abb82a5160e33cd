package timing

import "math"

// These are the conversions of SMIL 3.0 §5.4.5, "Converting between local and
// global times". Going up they round up, and going down they round down, so that a
// child's time has always been reached when its parent visits it.

// activeClock is an element's progress through one interval.
type activeClock struct {
	// origin is the parent time at which active time is 0: the begin, plus the time
	// lost in pauses and stalls. slipped is the part that is due to stalls.
	origin, slipped Time
	speed           float64
	// easedDur is the simple duration that accelerate and decelerate apply to, or 0.
	easedDur Time
	// reversedDur is the active duration of an element that plays backwards, and else Unresolved.
	reversedDur Time
	// stoppedAt is the parent time at which the content froze, or Unresolved.
	stoppedAt Time
	// iteration counts the passes before this one, and emptyPasses those of no
	// length just before it.
	iteration   int64
	emptyPasses int
	passStart   Time // in active time
	// simpleDur is the simple duration of this pass, and lastSimpleDur of the one before.
	simpleDur, lastSimpleDur Time
	// fixedDur is set when every pass is as long as this one.
	fixedDur bool
	// hidden is set from the end of the last pass, if min goes on and there is no fill.
	hidden bool
}

func (c *activeClock) activeToParent(t Time) Time {
	return t.Scale(1/c.speed, math.Ceil).Plus(c.origin)
}

func (c *activeClock) parentToActive(t Time) Time {
	return t.Minus(c.origin).Scale(c.speed, math.Floor)
}

// toParent converts a simple time of the current pass to the parent's simple time.
func (e *element) toParent(t Time) Time {
	return e.clock.activeToParent(e.unease(t).Plus(e.clock.passStart))
}

// toLocal is the inverse of toParent. It may give a time outside the pass.
func (e *element) toLocal(t Time) Time {
	return e.ease(e.clock.parentToActive(t).Minus(e.clock.passStart))
}

// toDocument converts a simple time of c to document time. c may be nil.
func (t *elementTree) toDocument(c *element, at Time) Time {
	for ; c != nil; c = t.parent(c) {
		at = c.toParent(at)
	}
	return at
}

// fromAncestor converts a simple time of ancestor to one of c, which may be nil.
// None stands for the document.
func (t *elementTree) fromAncestor(ancestor ID, c *element, at Time) Time {
	if c == nil || c.id == ancestor {
		return at
	}
	return c.toLocal(t.fromAncestor(ancestor, t.parent(c), at))
}

// documentToParent converts a document time to the simple time of e's parent.
func (t *elementTree) documentToParent(e *element, at Time) Time {
	return t.fromAncestor(None, t.parent(e), at)
}

// stopCursor moves a container's cursor to where its clock stops, at a time of its parent.
func (e *element) stopCursor(at Time) {
	if !e.pass.reverse.playing() {
		e.pass.cursor = max(e.pass.cursor, min(e.toLocal(at), e.clock.simpleDur))
		return
	}
	m := e.inPass(moment{at: at})
	e.pass.cursor = e.filterSimpleTime(m.heldAt(min(m.at, e.passLength()))).at
}

// localNow returns the present in c's simple time, or the document time for nil.
func (g *Graph) localNow(c *element) Time {
	switch {
	case c == nil:
		return g.now
	case c.pass.visit == g.visit || !c.clockRunning || c.paused:
		return c.pass.cursor
	}
	return max(c.pass.cursor, c.toLocal(g.localNow(g.tree.parent(c))))
}

// moveCursorToNow is localNow for something that happens in c, which then cannot
// go back before it.
func (g *Graph) moveCursorToNow(c *element) Time {
	now := g.localNow(c)
	if c != nil {
		c.pass.cursor = now
	}
	return now
}

// observedTime returns the document time at which the milestone being visited is
// seen to happen. In the last pass of a skipped loop, that is when it would have been.
func (g *Graph) observedTime() Time {
	if g.loops.replaying > 0 && !g.inPast {
		return g.milestoneTime
	}
	return g.now
}

package timing

import "math"

// These are the conversions of "Converting between local and global times".

func (r run) activeToParent(t Time) Time { return scale(t, 1/r.speed, math.Ceil).Plus(r.zero) }

func (r run) parentToActive(t Time) Time { return scale(t.minus(r.zero), r.speed, math.Floor) }

// toParent converts a simple time of the current pass to the parent's simple time.
func (e *element) toParent(t Time) Time { return e.activeToParent(e.unease(t).Plus(e.passStart)) }

// toLocal is the inverse of toParent. It may give a time outside the pass.
func (e *element) toLocal(t Time) Time { return e.ease(e.parentToActive(t).minus(e.passStart)) }

// settleCursor moves a container's cursor to where its clock stops.
func (e *element) settleCursor(at Time) {
	if e.shadow == nil {
		e.cursor = max(e.cursor, min(e.toLocal(at), e.simple))
		return
	}
	m := e.inPass(moment{at: at})
	e.cursor = e.shape(m.heldAt(min(m.at, e.node.period(e.simple)))).at
}

// localNow returns the present in c's simple time, or the document time for nil.
func (g *Graph) localNow(c *element) Time {
	switch {
	case c == nil:
		return g.now
	case c.visit == g.visit || !c.ticking || c.paused:
		return c.cursor
	}
	return max(c.cursor, c.toLocal(g.localNow(g.parent(c))))
}

// toDocument converts a simple time of c to document time.
func (g *Graph) toDocument(c *element, t Time) Time {
	for ; c != nil; c = g.parent(c) {
		t = c.toParent(t)
	}
	return t
}

// fromAncestor converts a simple time of ancestor to one of c.
func (g *Graph) fromAncestor(ancestor ID, c *element, t Time) Time {
	if c == nil || c.id == ancestor {
		return t
	}
	return c.toLocal(g.fromAncestor(ancestor, g.parent(c), t))
}

// observed returns the document time at which the milestone being visited is
// seen to happen.
func (g *Graph) observed() Time {
	if g.waking > 0 && !g.late {
		return g.instant
	}
	return g.now
}

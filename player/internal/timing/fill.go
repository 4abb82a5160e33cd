package timing

import "smilplay/player/internal/smil"

// This file decides how long an element shows: SMIL 3.0 §5.4.3, "The fill attribute".

// resolveFill works out what fill="auto" means for n. A body always holds, so that
// the last picture stays.
func (n *node) resolveFill() smil.Fill {
	fill := n.source.Timing.Fill
	switch {
	case n.parent == noIndex:
		return smil.FillHold
	case fill != smil.FillAuto && (fill != smil.FillTransition || !n.isTimeContainer()):
		return fill
	case n.dur != Unresolved || n.durMedia || len(n.end) > 0 || n.repeats():
		return smil.FillRemove
	}
	return smil.FillFreeze
}

// show is called as e begins. Its parent may be nil.
func (e *element) show(parent *element) {
	e.shown = true
	if parent != nil {
		parent.pass.showing = append(parent.pass.showing, e.id)
		e.shownSlot = len(parent.pass.showing)
	}
}

// applyFillUntilMin is called when e has played out, and only min keeps it active. Its fill
// says whether it shows meanwhile (SMIL 3.0 §5.4.3, "The min and max attributes").
func (g *Graph) applyFillUntilMin(e *element) {
	if e.node.fill == smil.FillRemove {
		e.clock.hidden = true
		g.departures.noteHidden(&g.tree, e, g.now)
	}
}

// isHiddenByMin reports whether that has hidden e or an ancestor.
func (t *elementTree) isHiddenByMin(e *element) bool {
	for e != nil && !e.clock.hidden {
		e = t.parent(e)
	}
	return e != nil
}

// applyFill removes or freezes an element that has come to its active end.
func (g *Graph) applyFill(e *element) {
	n, parent := e.node, g.tree.parent(e)
	if e.isBody() || n.smil1.holdsLastPicture {
		g.lastPicture.hold(&g.tree, e, g.now)
	}
	switch {
	case e.isBody():
	case n.fill == smil.FillRemove, n.smil1.freezesStillsOnly && !n.smil1.loopsWhileFrozen && e.content.Duration > 0:
		g.remove(e)
	case e.previous.begin < 0 && e.previous.end <= 0 && !e.playing:
		g.remove(e) // It was over before its parent began, which was not known beforehand.
	case n.fill != smil.FillFreeze:
	case parent.node.container == smil.Excl && parent.pass.activeChild != e.id:
		g.remove(e) // It ended while paused, so the sibling that ends a freeze has begun already.
	case parent.node.container != smil.Par:
		parent.pass.frozen = e.id
	}
}

// removeFrozenChild ends the fill period of the child that waited for a sibling to begin.
func (g *Graph) removeFrozenChild(c *element) {
	if c.pass.frozen != None {
		frozen := g.tree.at(c.pass.frozen)
		g.remove(frozen)
		g.updates.add(frozen)
	}
}

// remove ends e's fill period, and its descendants'.
func (g *Graph) remove(e *element) {
	if !e.shown {
		return
	}
	parent := g.tree.parent(e)
	g.stopClock(e, g.localNow(parent))
	if g.milestoneTime == g.now {
		g.lastPicture.add(&g.tree, e, g.now)
	}
	g.departures.note(&g.tree, e, removed, g.now)
	g.removeChildren(e)
	g.reportRemoval(e)
	e.shown, e.inTransIn = false, false
	g.transitionFills.remove(e)
	if parent != nil {
		parent.pass.stopShowing(&g.tree, e)
	}
	g.endTransOut(e)
}

// stopShowing takes a child that shows out of the pass.
func (p *pass) stopShowing(tree *elementTree, e *element) {
	last := len(p.showing) - 1
	moved := tree.at(p.showing[last])
	p.showing[e.shownSlot-1], moved.shownSlot = moved.id, e.shownSlot
	p.showing = p.showing[:last]
	if p.frozen == e.id {
		p.frozen = None
	}
}

func (g *Graph) removeChildren(c *element) {
	g.endBackwardPass(c)
	for len(c.pass.showing) > 0 {
		g.remove(g.tree.at(c.pass.showing[len(c.pass.showing)-1]))
	}
}

package timing

// takeInput applies something that happens now, and all that follows at once.
func (g *Graph) takeInput(in input) {
	g.applyInput(in)
	g.Advance(g.now)
}

// applyInput is the one way in which input changes a graph, both when it comes and
// when a seek gives it again.
func (g *Graph) applyInput(in input) {
	g.history.add(in, g.now)
	g.forecast = nil
	if in.kind == inputLinkSeek {
		g.linkSeekEnd = in.amount
		return
	}
	g.catchUpLoops(anyLoop)
	if in.kind == inputEvent {
		g.raiseUserEvent(in)
		return
	}
	e := g.tree.at(in.id)
	g.history.noteBeginWithParent(in)
	if !g.tree.isSchedulable(e) {
		return
	}
	g.tree.markIrregular(e)
	switch in.kind {
	case inputBegin, inputBeginWithParent:
		g.beginNow(e)
	case inputEnd:
		g.endNow(e)
	case inputSlip:
		e.slip(in.amount)
	case inputContent:
		g.startContent(e)
	case inputNavigate:
		g.replaceEmbedded(e, in.plan, in.amount)
	}
	g.updates.add(e)
	g.propagate()
}

// beginNow gives e a begin instance time at the present of its parent.
func (g *Graph) beginNow(e *element) {
	if parent := g.tree.parent(e); parent == nil || parent.clockRunning {
		g.addInstanceTime(e, instanceTime{at: g.moveCursorToNow(parent)})
	}
}

// endNow ends the child of a seq, or has it passed over if it has not begun.
func (g *Graph) endNow(e *element) {
	now := g.localNow(g.tree.parent(e))
	if e.phase == active {
		e.forcedEnd = now
	} else {
		e.ignored, e.implicitSyncbase = true, now
	}
}

// beginLinkTargets begins the children of c that a link asked for at this instant.
func (g *Graph) beginLinkTargets(c *element) {
	for _, id := range g.history.beginWithParent {
		if e := g.tree.at(id); e.parentID == c.id && e.parentPass == c.pass.serial {
			g.tree.markIrregular(c)
			g.beginNow(e)
		}
	}
}

package timing

// takeInput applies something that happens now, and all that follows at once.
func (g *Graph) takeInput(in input) {
	g.applyInput(in)
	g.Advance(g.now)
}

// dueAction is what happens to which element at a milestone. The zero value is none.
type dueAction struct {
	id     ID
	action action
}

// dueBy returns what the next milestone does, if it comes no later than a time.
func (g *Graph) dueBy(t Time) dueAction {
	e := g.body()
	if e.due.at > t {
		return dueAction{}
	}
	for e.due.action == descend {
		e = e.pass.milestones.first(&g.tree)
	}
	return dueAction{e.id, e.due.action}
}

// applyInput is the one way in which input changes a graph, both when it comes and
// when a seek gives it again.
func (g *Graph) applyInput(in input) {
	g.forecast = nil
	g.moveTo(g.now) // Input comes in the present, even straight after a milestone in the past.
	in.before = g.dueBy(g.now)
	g.history.add(in, g.now)
	switch in.kind {
	case inputLinkSeek:
		g.linkSeek = linkSeek{from: g.now, to: in.amount, open: !in.cutShort}
	case inputLinkSeekEnd:
		g.linkSeek = linkSeek{}
	case inputState:
		g.host.RestoreState(g.root, in.state)
	default:
		g.catchUpLoops(anyLoop)
		g.giveInput(in, g.tree.scopeOf(g.root))
	}
}

// giveInput gives input to its element, or else to the document of top and those in it.
func (g *Graph) giveInput(in input, top *scope) {
	g.recordInPresentations(in, top)
	if in.kind == inputEvent {
		g.raiseUserEvent(in, top)
		return
	}
	e := g.tree.at(in.id)
	g.history.noteBeginWithParent(in)
	appliesWhileFrozen := in.kind == inputLinkInside || in.kind == inputNavigate || in.kind == inputNavigateBack
	if !g.tree.isSchedulable(e) && (!appliesWhileFrozen || !g.tree.inCurrentPass(e)) {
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
		g.navigate(e, in.plan, in.target)
	case inputNavigateBack:
		g.navigateBack(e)
	case inputLinkInside:
		g.linkInside(e, in.target)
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

// endNow ends the child of a seq or an excl, or has it passed over if it has not begun.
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

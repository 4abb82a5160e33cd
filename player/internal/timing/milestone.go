package timing

// rank orders what happens at one instant. An interval does not include its end
// (SMIL 3.0 §5.4.5, "Interval timing"), so ends come before begins.
type rank uint8

const (
	rankEnd          rank = iota // The end of an element without children.
	rankContainerEnd             // The end of a container, after its children's own ends.
	rankRepeat                   // It comes later, so that nothing repeats as its parent ends.
	rankBegin
	rankLastBegin // The begin of an element with beginsLast.
	rankLastEnd   // The end of a container in which something has only just begun.
	rankInput     // Input that an embedded presentation is given again.
)

// action is what happens at a milestone.
type action uint8

const (
	descend action = iota // The milestone is a descendant's.
	doBegin
	doEnd
	doChoose          // A switch in a seq chooses before its first candidate is due.
	doResolveDuration // endsync is met, which resolves the simple duration.
	doRepeat          // A pass ends and the next begins.
	doStopClock       // The last pass ends, but min keeps the element active.
	doExpireDeferred  // The end of a deferred element comes before its turn.
	doBeginAgain      // Another begin time of a deferred element comes.
	doAutoReverse
	doPreviousSegment // A container that plays backwards passes a milestone of its forward pass.
	doCatchUpLoop     // A skipped loop comes to its last whole pass.
	doEndTransIn
	doStopRunaway
	doStartAtFragment // An embedded presentation is moved to the element that its address names.
	doGiveInput       // An embedded presentation is given input again.
	doSignage         // A signage rule has asked for a visit.
)

// milestone is the next moment of interest in an element, in its parent's time.
type milestone struct {
	at     Time
	rank   rank
	action action
}

func never() milestone { return milestone{at: Unresolved} }

func (m milestone) before(o milestone) bool {
	return m.at < o.at || m.at == o.at && m.rank < o.rank
}

// earlier returns the earlier of two milestones, and m if neither is.
func earlier(m, o milestone) milestone {
	if o.before(m) {
		return o
	}
	return m
}

// visitMilestone goes down to the element whose milestone is e's, and acts on it.
func (g *Graph) visitMilestone(e *element) {
	for e.due.action == descend {
		child := e.pass.milestones.first(&g.tree)
		e.pass.cursor, e.pass.visit = max(e.pass.cursor, child.due.at), g.visit
		e = child
	}
	g.noteVisit(e)
	if g.runsAway(e) {
		e.due.action = doStopRunaway
	}
	switch e.due.action {
	case doBegin:
		if g.mayBegin(e) {
			g.begin(e)
		}
	case doChoose:
		g.losesSwitch(e)
	case doEnd:
		g.end(e)
	case doResolveDuration:
		g.resolveSimpleDuration(e)
	case doRepeat:
		g.repeat(e)
	case doStopClock:
		g.stopClock(e, e.due.at)
		g.applyFillUntilMin(e)
	case doExpireDeferred:
		g.cancelInterval(e)
	case doBeginAgain:
		g.beginAgain(e, e.due.at)
	case doAutoReverse:
		g.playBackwards(e, e.clock.simpleDur)
	case doPreviousSegment:
		g.showSegment(e, e.pass.reverse.segment-1)
	case doCatchUpLoop:
		g.catchUpLoops(func(c *element) bool { return c == e })
	case doEndTransIn:
		e.inTransIn = false
		g.endTransition(e)
	case doStopRunaway:
		g.stopRunaway(e)
	case doStartAtFragment:
		g.startAtFragment(e)
	case doGiveInput:
		g.giveInputAgain(e)
	case doSignage:
		e.signage().visit(g)
	}
	g.updates.add(e)
	g.propagate()
}

// updateMilestones works out the next milestone of e and of each ancestor, and
// puts each in its place in the parent's queue.
func (g *Graph) updateMilestones(e *element) {
	for e != nil {
		e.due = g.nextMilestone(e)
		parent := g.tree.parent(e)
		switch {
		case parent == nil:
		case e.phase != idle || e.clockRunning || e.inTransIn:
			parent.pass.milestones.put(&g.tree, e)
		default:
			parent.pass.milestones.remove(&g.tree, e)
		}
		e = parent
	}
}

// nextMilestone returns the earliest of e's own milestones and its children's.
func (g *Graph) nextMilestone(e *element) milestone {
	own := g.ownMilestone(e)
	if !e.clockRunning || e.paused || e.pass.milestones.empty() {
		return own
	}
	child := e.pass.milestones.first(&g.tree).due
	inner := milestone{e.toParent(child.at), child.rank, descend}
	repeatTogether := own.at == inner.at && own.rank == rankRepeat && inner.rank == rankRepeat
	if !inner.at.Definite() || own.before(inner) || repeatTogether {
		return own
	}
	return inner
}

// ownMilestone returns the earliest of e's own milestones.
func (g *Graph) ownMilestone(e *element) milestone {
	own := never()
	switch {
	case e.phase == waiting && g.tree.hasTurn(e):
		own = milestone{e.current.begin, rankBegin, doBegin}
		if e.node.beginsLast && !e.deferredBegin.Definite() {
			own.rank = rankLastBegin
		}
		own = earlier(own, g.choiceMilestone(e))
	case e.phase == deferred:
		own = earlier(milestone{e.deferredEnd, rankEnd, doExpireDeferred}, milestone{e.nextBeginWhileDeferred(), rankBegin, doBeginAgain})
	case e.phase == active:
		own = milestone{e.current.end, e.endRank(e.current.end), doEnd}
		if at, ok := e.signage().nextVisit(); ok {
			own = earlier(own, milestone{at, rankEnd, doSignage})
		}
	}
	own = earlier(own, e.transInMilestone())
	if !e.clockRunning || e.paused {
		return own
	}
	if e.playing {
		own = earlier(own, g.passMilestone(e))
	}
	return earlier(own, g.presentationMilestone(e))
}

// endRank returns the rank of an end of e. A container that ends as its pass begins
// lets its children begin first (SMIL 3.0 §5.4.5, "Behavior of 0 duration elements").
func (e *element) endRank(at Time) rank {
	switch {
	case !e.hasChildren():
		return rankEnd
	case at <= e.toParent(0) && !e.pass.endsync.resolved && !e.pass.reverse.playing():
		return rankLastEnd
	}
	return rankContainerEnd
}

// passMilestone returns the end of the current pass, where that needs a visit.
func (g *Graph) passMilestone(e *element) milestone {
	next, clock := never(), &e.clock
	last := e.playingDuration()
	if at := clock.activeToParent(last); e.phase == active && at < e.current.end {
		next = milestone{at, e.endRank(at), doStopClock}
	}
	switch {
	case e.pass.skipping != notSkipped:
		next = earlier(next, milestone{clock.activeToParent(e.lastWholePass()), rankRepeat, doCatchUpLoop})
	case !e.visitsEachPass():
	case clock.simpleDur == Unresolved:
		at, r := g.implicitDuration(e), rankContainerEnd
		if at <= e.pass.endsync.latestBegin {
			r = rankLastEnd
		}
		next = earlier(next, milestone{e.toParent(at), r, doResolveDuration})
	default:
		next = earlier(next, e.reverseMilestone())
		if end := clock.passStart.Plus(e.passLength()); end < last {
			next = earlier(next, milestone{clock.activeToParent(end), rankRepeat, doRepeat})
		}
	}
	return next
}

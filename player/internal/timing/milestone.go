package timing

// rank orders what happens at one instant.
type rank uint8

const (
	rankEnd    rank = iota // of an element without children
	rankClose              // of a container, after its children's own ends
	rankRepeat             // so nothing repeats as its parent ends
	rankBegin
	rankFollow // the begin of an element that follows
	rankLast   // the end of a container in which something has only just begun
)

type action uint8

const (
	descend action = iota // the milestone is a descendant's
	doBegin
	doEnd
	doClose  // endsync is met, which resolves the simple duration
	doRepeat // a pass ends and the next begins
	doLapse  // the end of a deferred element comes before its turn
	doTurn   // autoReverse
	doStepBack
	doWake
	doEndTransition
	doGiveUp
	doTest // the expr of a gated element
	doRest // the last pass ends, but min keeps the element active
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

func earlier(m, o milestone) milestone {
	if o.before(m) {
		return o
	}
	return m
}

// visitMilestone goes down to the element whose milestone is e's, and acts on it.
func (g *Graph) visitMilestone(e *element) {
	for e.due.action == descend {
		child := g.at(e.agenda[0])
		e.cursor, e.visit = max(e.cursor, child.due.at), g.visit
		e = child
	}
	if g.runsAway(e) {
		e.due.action = doGiveUp
	}
	switch e.due.action {
	case doGiveUp:
		g.giveUp(e)
	case doBegin:
		if g.mayBegin(e) {
			g.begin(e)
		}
	case doTest:
		g.testGate(e)
	case doLapse:
		g.decline(e)
	case doWake:
		g.wakeWhere(func(c *element) bool { return c == e })
	case doEndTransition:
		e.transiting = false
		g.endTransition(e)
	case doTurn:
		g.turn(e, e.simple)
	case doStepBack:
		g.showStretch(e, e.stretch-1)
	case doEnd:
		g.finish(e)
	case doClose:
		g.closePass(e)
	case doRepeat:
		g.repeat(e)
	case doRest:
		g.halt(e, e.due.at)
	}
	g.touch(e)
	g.settle()
}

// nextMilestone works out e.due.
func (g *Graph) nextMilestone(e *element) milestone {
	own := never()
	switch {
	case e.phase == waiting && g.hasTurn(e):
		own = milestone{e.current.begin, rankBegin, doBegin}
		if e.node.follows && !e.pinned.Definite() {
			own.rank = rankFollow
		}
	case e.phase == deferred:
		own = milestone{e.deadline, rankEnd, doLapse}
	case e.phase == active:
		own = milestone{e.current.end, e.endRank(e.current.end), doEnd}
		if e.node.gated {
			own = earlier(own, milestone{e.testAt, rankEnd, doTest})
		}
	}
	own = earlier(own, e.transitionMilestone())
	if !e.ticking || e.paused {
		return own
	}
	if e.playing {
		own = earlier(own, g.passMilestone(e))
	}
	if len(e.agenda) == 0 {
		return own
	}
	child := g.at(e.agenda[0]).due
	inner := milestone{e.toParent(child.at), child.rank, descend}
	if !inner.at.Definite() || own.before(inner) || own.at == inner.at && own.rank == rankRepeat && inner.rank == rankRepeat {
		return own
	}
	return inner
}

// hasTurn keeps the child of a seq from beginning on a mere forecast.
func (g *Graph) hasTurn(e *element) bool {
	return !g.inSeq(e) || g.parent(e).turn == e.place
}

func (e *element) endRank(at Time) rank {
	switch {
	case !e.hasChildren():
		return rankEnd
	case at <= e.toParent(0) && !e.closed && e.shadow == nil:
		return rankLast
	}
	return rankClose
}

// passMilestone returns the end of the current pass, where that needs a visit.
func (g *Graph) passMilestone(e *element) milestone {
	next := never()
	last := e.repeatEnd(e.run, e.simple)
	if at := e.activeToParent(last); e.phase == active && at < e.current.end {
		next = milestone{at, e.endRank(at), doRest}
	}
	switch {
	case e.sleep != awake:
		next = earlier(next, milestone{e.activeToParent(e.lastWholePass()), rankRepeat, doWake})
	case !e.countsPasses():
	case e.simple == Unresolved:
		at, r := g.closeAt(e), rankClose
		if at <= e.lastBegin {
			r = rankLast
		}
		next = earlier(next, milestone{e.toParent(at), r, doClose})
	default:
		next = earlier(next, e.mirrorMilestone())
		if end := e.passStart.Plus(e.node.period(e.simple)); end < last {
			next = earlier(next, milestone{e.activeToParent(end), rankRepeat, doRepeat})
		}
	}
	return next
}

// reschedule files e's next milestone with its parent, and so on up.
func (g *Graph) reschedule(e *element) {
	for e != nil {
		e.due = g.nextMilestone(e)
		parent := g.parent(e)
		if parent != nil {
			g.file(parent, e, e.phase != idle || e.ticking || e.transiting)
		}
		e = parent
	}
}

package timing

import "smilplay/player/internal/smil"

// rank orders what happens at one instant.
type rank uint8

const (
	rankEnd    rank = iota // of an element without children
	rankClose              // of a container, after its children's own ends
	rankRepeat             // so nothing repeats as its parent ends
	rankBegin
	rankLast // the end of a container in which something has only just begun
)

type action uint8

const (
	descend action = iota // the milestone is a descendant's
	doBegin
	doEnd
	doClose  // endsync is met, which resolves the simple duration
	doRepeat // a pass ends and the next begins
	doRest   // the last pass ends, but min keeps the element active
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
	if g.runsAway() && (e.due.action == doRepeat || e.due.action == doBegin && e.played) {
		e.spent = true
		g.host.Runaway(e.id)
		g.touch(e)
		g.settle()
		return
	}
	switch e.due.action {
	case doBegin:
		g.begin(e)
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
	case e.phase == active:
		own = milestone{e.current.end, e.endRank(e.current.end), doEnd}
	}
	if !e.ticking {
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
	if !inner.at.Definite() || own.before(inner) || own.at == inner.at && own.rank == inner.rank && own.action == doRepeat {
		return own
	}
	return inner
}

// hasTurn keeps the child of a seq from beginning on a mere forecast.
func (g *Graph) hasTurn(e *element) bool {
	parent := g.parent(e)
	return parent == nil || e.isBody() || parent.node.order != smil.Seq || parent.turn == e.node.position
}

func (e *element) endRank(at Time) rank {
	switch {
	case !e.hasChildren():
		return rankEnd
	case at <= e.toParent(0) && !e.closed:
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
	case e.sleep != awake || !e.hasChildren():
	case e.simple == Unresolved:
		at, r := g.closeAt(e), rankClose
		if at <= e.lastBegin {
			r = rankLast
		}
		next = earlier(next, milestone{e.toParent(at), r, doClose})
	default:
		if end := e.passStart.Plus(e.simple); end < last {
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
			g.file(parent, e, e.phase != idle || e.ticking)
		}
		e = parent
	}
}

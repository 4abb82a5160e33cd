package timing

import "smilplay/player/internal/smil"

// The implicit syncbase of a child of a seq is the active end of the one before
// (SMIL 3.0 §5.4.4, "The seq element"). A child is scheduled only when its turn
// comes, unless the seq's lookahead covers it.
//
// The spec allows such a child only an offset as its begin. Documents use other
// values all the same, so the seq waits for them.

// turns returns how many children the pass of a seq plays.
func (c *element) turns() int {
	if picked, ok := c.signage().pickedChildren(); ok {
		return len(picked)
	}
	return len(c.node.children)
}

// childInTurn returns the child of a seq that has a turn.
func (t *elementTree) childInTurn(seq *element, turn int) *element {
	if picked, ok := seq.signage().pickedChildren(); ok {
		return t.child(seq, picked[turn])
	}
	return t.child(seq, turn)
}

// hasTurn keeps the child of a seq from beginning on a mere prediction of its
// predecessor's end. It is true of every other element.
func (t *elementTree) hasTurn(e *element) bool {
	return !e.node.inSeq || t.parent(e).pass.turn == e.turn
}

// scheduleTurn gives the child that has a turn its implicit syncbase.
func (g *Graph) scheduleTurn(seq *element, turn int, syncbase Time) {
	if turn == seq.turns() {
		if seq.pass.lastEnd != syncbase && seq.node.predictsDuration() {
			g.updates.addAfterChildren(seq)
		}
		seq.pass.lastEnd = syncbase
		return
	}
	next := g.tree.childInTurn(seq, turn)
	switch {
	case next.parentPass != seq.pass.serial:
		if syncbase.Definite() {
			g.reset(next, seq.pass.serial, syncbase)
			next.turn = turn
		}
	case next.implicitSyncbase != syncbase || turn == seq.pass.turn:
		next.implicitSyncbase = syncbase
		g.updates.add(next)
	}
}

// updateSuccessor tells the next child of a seq what is known of e's end.
func (g *Graph) updateSuccessor(e *element) {
	seq := g.tree.parent(e)
	passedOver := e.phase == idle && !g.mayYetBegin(e)
	switch {
	case e.turn < seq.pass.turn:
	case e.turn == seq.pass.turn && passedOver:
		g.notePassedOver(e)
		g.endTurn(seq, e.implicitSyncbase)
	case e.turn >= seq.node.lookahead:
	case passedOver:
		g.scheduleTurn(seq, e.turn+1, e.implicitSyncbase)
	default:
		g.scheduleTurn(seq, e.turn+1, e.expectedEnd)
	}
}

// mayYetBegin reports whether the child of a seq, which has no interval, is
// still waiting for a begin time.
func (g *Graph) mayYetBegin(e *element) bool {
	return !e.ignored && e.node.hasUnscheduledBegin() && g.firstBegin(e, beforeAll) == Unresolved
}

// skipTurnOfLink passes the turn of a timed a straight on to its content.
func (g *Graph) skipTurnOfLink(e *element) {
	if seq := g.tree.parent(e); seq.node.container == smil.Seq && seq.pass.turn == e.turn {
		g.endTurn(seq, e.implicitSyncbase)
	}
}

func (g *Graph) endTurn(seq *element, at Time) {
	at = g.skipTurns(seq, at)
	seq.pass.turn++
	seq.pass.endsync.extendTo(at)
	g.scheduleTurn(seq, seq.pass.turn, at)
}

package timing

import "smilplay/player/internal/smil"

// presentation is one playing of an embedded document. It keeps in that document's own time
// what a Graph keeps for the outermost, so that a link can seek in it alone.
type presentation struct {
	history inputHistory
	// now is the time of its latest milestone or input. visited is that of the milestone
	// being visited, which is earlier while something catches up.
	now, visited Time
	// start is the element that it has yet to be moved to, or nil.
	start *smil.Element
	// left holds the documents to go back to, oldest first. It is never changed in place.
	left []leftDocument
}

// timeAt returns its own time at a simple time of its media object. That stops at the body's end.
func (p *presentation) timeAt(body *element, at Time) Time {
	if body.isOver() {
		return p.now
	}
	return max(p.now, at.Minus(body.implicitSyncbase))
}

// clone returns an independent copy. p may be nil.
func (p *presentation) clone() *presentation {
	if p == nil {
		return nil
	}
	c := *p
	c.history = p.history.clone()
	return &c
}

// presentationOf returns the playing that a scope belongs to. It returns nil for the outermost
// document of the graph, and for one that no longer plays.
func (g *Graph) presentationOf(s *scope) *presentation {
	if s.embedder == None {
		return nil
	}
	if c := g.tree.at(s.embedder); c.embedded == s.first {
		return c.pass.presentation
	}
	return nil
}

// noteVisit moves the time of an embedded document on to the milestone of one of its elements.
func (g *Graph) noteVisit(e *element) {
	p := g.presentationOf(e.scope)
	if p == nil {
		return
	}
	at := e.due.at
	for !e.isBody() {
		e = g.tree.parent(e)
		at = e.toParent(at)
	}
	p.visited = at.Minus(e.implicitSyncbase)
	p.now = max(p.now, p.visited)
}

// timeInDocumentOf returns the time of e's own document at which what happens now is seen
// to happen. In the last pass of a skipped loop, that is when it would have been.
func (g *Graph) timeInDocumentOf(e *element) Time {
	now, visited := g.now, g.milestoneTime
	if p := g.presentationOf(e.scope); p != nil {
		now, visited = p.now, p.visited
	}
	if g.loops.replaying > 0 {
		return max(visited, 0)
	}
	return now
}

// recordInPresentations adds an input to the history of each presentation that it concerns,
// from top inwards.
func (g *Graph) recordInPresentations(in input, top *scope) {
	in.before = dueAction{}
	if in.id != None {
		for s := g.tree.scopeOf(in.id); s.embedder != None && g.tree.isInside(s, top); s = g.tree.scopeOf(s.embedder) {
			g.recordInPresentation(in, s)
		}
		return
	}
	for _, s := range g.tree.scopes {
		if g.tree.isInside(s, top) {
			g.recordInPresentation(in, s)
		}
	}
}

func (g *Graph) recordInPresentation(in input, s *scope) {
	p := g.presentationOf(s)
	if p == nil {
		return
	}
	if c, body := g.tree.at(s.embedder), g.tree.at(s.first); c.clockRunning && !body.isOver() {
		p.now = p.timeAt(body, g.localNow(c))
		p.history.add(in, p.now)
	}
}

// isOver reports whether e has played, and has no interval to come.
func (e *element) isOver() bool { return e.phase == idle && e.hasPlayed }

// presentationMilestone returns when c's presentation must be moved to its start, or be given
// the input that a link has left ahead of it.
func (g *Graph) presentationMilestone(c *element) milestone {
	p := c.pass.presentation
	if p == nil || p.start == nil && len(p.history.ahead) == 0 {
		return never()
	}
	origin := g.tree.at(c.embedded).implicitSyncbase
	if p.start != nil {
		return milestone{c.toParent(origin), rankRepeat, doStartAtFragment}
	}
	r := rankInput
	if p.history.ahead[0].kind == inputBeginWithParent {
		r = rankEnd
	}
	return milestone{c.toParent(origin.Plus(p.history.nextTime())), r, doGiveInput}
}

// giveInputAgain gives c's presentation the next input that lies ahead of it.
func (g *Graph) giveInputAgain(c *element) {
	body, in := g.tree.at(c.embedded), c.pass.presentation.history.takeNext()
	c.pass.cursor, c.pass.visit = max(c.pass.cursor, body.implicitSyncbase.Plus(in.at)), g.visit
	g.catchUpLoops(func(loop *element) bool { return loop != c && g.tree.within(loop, c) })
	g.giveInput(in, body.scope)
}

package timing

import (
	"cmp"
	"slices"

	"smilplay/player/internal/smil"
)

// This file is links from an embedded presentation to other documents, and the way back.

// leftDocument is a document that a media object played until a link led on. It never changes.
type leftDocument struct {
	plan    *Plan
	history inputHistory
	state   SavedState
	// position is its own time when it was left, and leftAt the document time.
	position, leftAt Time
}

// maxLeftDocuments is how many a media object keeps to go back to.
const maxLeftDocuments = 15

// Navigate follows a link from an embedded presentation to another document (SMIL 3.0
// §9.5.1). For the rest of its pass the media object plays plan, from start if that is
// set. Nothing around it moves.
func (g *Graph) Navigate(embedder ID, plan *Plan, start *smil.Element) {
	g.takeInput(input{kind: inputNavigate, id: embedder, plan: plan, target: start})
}

// LastNavigated returns the media object that NavigateBack should move, or None. Of those
// that show and have a document to go back to, it is the last to have followed a link.
func (g *Graph) LastNavigated() ID {
	last, at := None, beforeAll
	for _, s := range g.tree.scopes[1:] {
		c := g.tree.elements[s.embedder]
		if c == nil || !c.showsPresentation() {
			continue
		}
		if left := c.pass.presentation.left; len(left) > 0 && left[len(left)-1].leftAt >= at {
			last, at = c.id, left[len(left)-1].leftAt
		}
	}
	return last
}

// NavigateBack returns a media object to the document that it left last, where that left off.
func (g *Graph) NavigateBack(embedder ID) { g.takeInput(input{kind: inputNavigateBack, id: embedder}) }

func (g *Graph) navigate(c *element, plan *Plan, start *smil.Element) {
	if !c.showsPresentation() {
		return
	}
	p, body := c.pass.presentation, g.tree.at(c.embedded)
	leaving := leftDocument{body.scope.plan, p.history, g.host.SaveState(body.id), p.timeAt(body, g.localNow(c)), g.now}
	kept := p.left[max(len(p.left)+1-maxLeftDocuments, 0):]
	g.replaceEmbedded(c, plan, append(slices.Clip(kept), leaving))
	g.linkInside(c, cmp.Or(start, plan.doc.Body))
}

func (g *Graph) navigateBack(c *element) {
	if !c.showsPresentation() || len(c.pass.presentation.left) == 0 {
		return
	}
	left := c.pass.presentation.left
	doc := left[len(left)-1]
	g.replaceEmbedded(c, doc.plan, left[:len(left)-1])
	g.moveInside(c, func() {
		g.history = doc.history.clone()
		g.host.RestoreState(g.root, doc.state)
		g.recordOutcomeOf(func() {
			g.goBack(returnPoint{at: doc.position})
			g.Advance(g.now)
		})
	})
}

// replaceEmbedded ends c's presentation now, and schedules another in its place.
func (g *Graph) replaceEmbedded(c *element, plan *Plan, left []leftDocument) {
	now, old := g.moveCursorToNow(c), g.tree.at(c.embedded)
	g.cutOff(c, old, now)
	g.remove(old)
	c.countInEndsync(old, -1)
	old.parentPass = 0
	c.pass.endsync.decided, c.pass.endsync.deciders = false, 0
	g.schedulePresentation(c, plan, nil, now)
	c.pass.presentation.left = left
	g.propagate()
}

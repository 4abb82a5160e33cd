package timing

import "smilplay/player/internal/smil"

// openPass resets a container's children and schedules them.
func (g *Graph) openPass(c *element) {
	c.pass = pass{stamp: g.newStamp(), frozen: None, agenda: c.agenda[:0], showing: c.showing[:0]}
	c.tail, c.occupant = Unresolved, None
	if c.playsMirrored() {
		return
	}
	if c.embedded != None {
		g.armEmbedded(c, -TimeOf(c.node.source.Media.ClipBegin))
	}
	if c.node.picks() {
		c.hand = g.deal(c)
	}
	if c.node.order == smil.Seq {
		g.passOn(c, 0, 0)
		return
	}
	for i := range c.node.children {
		g.arm(g.child(c, i), c.stamp, 0)
	}
}

// enterPass starts the clock of a pass that has been opened.
func (g *Graph) enterPass(c *element) {
	c.primed, c.visit, c.passSince = false, g.visit, g.instant
	if c.node.picks() {
		c.deals++
		g.disturb(c)
	}
	if c.playsMirrored() {
		g.turn(c, c.ease(c.simple+min(c.passStart, 0)))
		return
	}
	g.answerSummons(c)
	if c.node.order != smil.Seq {
		for i := range c.node.children {
			g.hearBegins(g.child(c, i))
		}
	}
}

// playsMirrored reports whether c's children play backwards from the start of a pass.
func (c *element) playsMirrored() bool {
	return c.node.backwards && !c.node.autoReverse && c.hasChildren()
}

// arm begins e's life in a pass of its parent.
func (g *Graph) arm(e *element, in stamp, origin Time) {
	e.life = life{
		armedIn: in, origin: origin, notBefore: -horizon, run: run{speed: 1},
		expectedEnd: Unresolved, forcedEnd: Unresolved, pinned: Unresolved, due: never(),
	}
	e.clearEvents()
	e.rejected = !e.node.unconditional && !g.admits(e)
	if parent := g.parent(e); parent != nil && !e.rejected {
		parent.admit(e)
	}
	g.touch(e)
}

// admits applies the test attributes of e and of what stands between it and its
// time container, switches included.
func (g *Graph) admits(e *element) bool {
	for el := e.node.source; ; el = el.Parent {
		id := e.scope.id(index(el.Index))
		if el.Parent != nil && el.Parent.Kind == smil.Switch {
			if g.choice(g.at(e.scope.id(index(el.Parent.Index)))) != id {
				return false
			}
		} else if !g.host.Accepts(id) {
			return false
		}
		if el.Parent == nil || index(el.Parent.Index) == e.node.parent {
			return true
		}
	}
}

// permits is admits for expr.
func (g *Graph) permits(e *element) bool {
	for el := e.node.source; el != nil && index(el.Index) != e.node.parent; el = el.Parent {
		if el.Dynamic && !g.host.Permits(e.scope.id(index(el.Index))) {
			return false
		}
	}
	return true
}

// choice returns the first acceptable child of a switch. It holds for one pass.
func (g *Graph) choice(sw *element) ID {
	if in := g.parent(sw).stamp; sw.armedIn != in {
		sw.armedIn, sw.chosen = in, None
		for _, el := range sw.node.source.Children {
			id := sw.scope.id(index(el.Index))
			if el.Dynamic {
				g.disturb(sw)
			}
			if g.host.Accepts(id) && (!el.Dynamic || g.host.Permits(id)) && (el.Kind != smil.MediaObject || g.host.Decodable(id)) {
				sw.chosen = id
				break
			}
		}
	}
	return sw.chosen
}

func (g *Graph) inSeq(e *element) bool {
	return !e.isBody() && !e.node.aside && g.parent(e).node.order == smil.Seq
}

// stepAside passes the turn of a timed a straight on to its content.
func (g *Graph) stepAside(e *element) {
	if seq := g.parent(e); seq.node.order == smil.Seq && seq.turn == e.place {
		g.endTurn(seq, e.origin)
	}
}

// passOn sets the implicit begin of a seq's child.
func (g *Graph) passOn(seq *element, position int, origin Time) {
	if position == seq.turns() {
		if seq.tail != origin && seq.node.forecasts() {
			g.wantForecast(seq)
		}
		seq.tail = origin
		return
	}
	next := g.childAt(seq, position)
	switch {
	case next.armedIn != seq.stamp:
		if origin.Definite() {
			g.arm(next, seq.stamp, origin)
			next.place = position
		}
	case next.origin != origin || position == seq.turn:
		next.origin = origin
		g.touch(next)
	}
}

// succeed tells the next child of a seq what is known of e's end.
func (g *Graph) succeed(e *element) {
	seq, position := g.parent(e), e.place
	passedOver := e.phase == idle && !g.mayYetBegin(e)
	switch {
	case position < seq.turn:
	case position == seq.turn && passedOver:
		g.endTurn(seq, e.origin)
	case position >= seq.node.foresight:
	case passedOver:
		g.passOn(seq, position+1, e.origin)
	default:
		g.passOn(seq, position+1, e.expectedEnd)
	}
}

// mayYetBegin reports whether the child of a seq, which has no interval, is
// still waiting for a begin time.
func (g *Graph) mayYetBegin(e *element) bool {
	return !e.rejected && e.node.awaitsInput() && g.firstInstance(e, false, -horizon) == Unresolved
}

func (g *Graph) endTurn(seq *element, at Time) {
	seq.turn++
	seq.extent = max(seq.extent, at)
	g.passOn(seq, seq.turn, at)
}

package timing

import "smilplay/player/internal/smil"

// openPass resets a container's children and schedules them.
func (g *Graph) openPass(c *element) {
	c.pass = pass{stamp: g.newStamp(), frozen: None, agenda: c.agenda[:0], showing: c.showing[:0]}
	c.tail = Unresolved
	if c.embedded != None {
		g.armEmbedded(c, -TimeOf(c.node.source.Media.ClipBegin))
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
	g.answerSummons(c)
}

// arm begins e's life in a pass of its parent.
func (g *Graph) arm(e *element, in stamp, origin Time) {
	e.life = life{armedIn: in, origin: origin, expectedEnd: Unresolved, forcedEnd: Unresolved, due: never()}
	e.clearEvents()
	e.rejected = !g.admits(e)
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

// choice returns the first acceptable child of a switch. It holds for one pass.
func (g *Graph) choice(sw *element) ID {
	if in := g.parent(sw).stamp; sw.armedIn != in {
		sw.armedIn, sw.chosen = in, None
		for _, el := range sw.node.source.Children {
			id := sw.scope.id(index(el.Index))
			if g.host.Accepts(id) && (el.Kind != smil.MediaObject || g.host.Decodable(id)) {
				sw.chosen = id
				break
			}
		}
	}
	return sw.chosen
}

func (g *Graph) inSeq(e *element) bool {
	return !e.isBody() && g.parent(e).node.order == smil.Seq
}

// passOn sets the implicit begin of a seq's child.
func (g *Graph) passOn(seq *element, position int, origin Time) {
	if position == len(seq.node.children) {
		if seq.tail != origin && seq.node.forecasts() {
			g.wantForecast(seq)
		}
		seq.tail = origin
		return
	}
	next := g.child(seq, position)
	switch {
	case next.armedIn != seq.stamp:
		if origin.Definite() {
			g.arm(next, seq.stamp, origin)
		}
	case next.origin != origin || position == seq.turn:
		next.origin = origin
		g.touch(next)
	}
}

// succeed tells the next child of a seq what is known of e's end.
func (g *Graph) succeed(e *element) {
	seq, position := g.parent(e), e.node.position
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

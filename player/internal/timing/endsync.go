package timing

import "smilplay/player/internal/smil"

// tally is what endsync needs to know of a pass, kept up to date child by child.
type tally struct {
	// pending counts the children with a current interval, and unplayed those
	// that have yet to end one.
	pending, unplayed int
	// awaited counts the children whose first end would end the pass.
	awaited int
	// decided is set once one of those has ended, at decidedAt.
	decided   bool
	decidedAt Time
	// extent is the latest end of a child, and lastBegin the latest begin.
	extent, lastBegin Time
	// turn is the child of a seq that plays now or next, and tail its last end.
	turn int
	tail Time
	// closed is set when endsync has resolved the simple duration.
	closed bool
}

func (c *element) admit(child *element) {
	c.unplayed++
	if c.awaits(child) {
		c.awaited++
	}
}

// excuse stops the parent's endsync from waiting for a child whose expr is false.
func (g *Graph) excuse(e *element) {
	parent := g.parent(e)
	if parent == nil || e.excused || e.played {
		return
	}
	e.excused = true
	parent.unplayed--
	if parent.awaits(e) {
		parent.awaited--
	}
}

// byEmbedded reports whether c's implicit duration is that of its presentation.
func (c *element) byEmbedded() bool {
	return c.embedded != None && (c.node.endsync == smil.EndSyncMedia || c.node.durMedia)
}

func (c *element) awaits(child *element) bool {
	switch {
	case c.byEmbedded():
		return child.id == c.embedded
	case c.node.endsync == smil.EndSyncID:
		return child.node.decisive
	}
	return c.node.endsync == smil.EndSyncFirst && !child.node.weightless
}

func (g *Graph) setPhase(e *element, to phase) {
	if parent := g.parent(e); parent != nil {
		if e.phase == idle {
			parent.pending++
		}
		if to == idle {
			parent.pending--
		}
		if to == idle && e.phase == active && !e.played && !e.excused {
			parent.unplayed--
		}
	}
	e.phase = to
}

// isBareStill reports whether SMIL 1.0's endsync="first" overlooks e: figure
// 6.2 b of the 1998 draft.
func (e *element) isBareStill() bool {
	return e.node.smil1 && e.node.isMedia() && e.node.dur == Unresolved && e.probed &&
		e.content.Duration == 0 && e.embedded == None
}

func (g *Graph) childEnded(c, child *element) {
	end := child.previous.end
	if !child.node.aside || c.node.order == smil.Par {
		c.extent = max(c.extent, end)
	}
	switch {
	case g.inSeq(child):
		g.endTurn(c, end)
	case !c.awaits(child) || c.decided:
	case c.node.endsync == smil.EndSyncFirst && child.isBareStill():
		c.awaited--
	default:
		c.decided, c.decidedAt = true, max(end, 0)
	}
}

// closeAt returns the simple time at which endsync ends c's pass, as things stand.
func (g *Graph) closeAt(c *element) Time {
	at := Unresolved
	switch {
	case c.decided:
		at = c.decidedAt
	case c.node.order == smil.Seq && !c.byEmbedded():
		if c.turn == c.turns() {
			at = c.extent
		}
	case c.pending > 0:
	case c.awaited > 0 && !c.node.smil1:
	case c.node.endsync != smil.EndSyncAll || c.unplayed == 0:
		at = c.extent
	}
	if at = c.withMedia(at); at < leastPass && g.idles(c) {
		return retryAfter
	}
	return at
}

// withMedia is "Implicit duration of media element time containers".
func (c *element) withMedia(children Time) Time {
	switch {
	case c.byEmbedded():
		return min(children, c.clipLength())
	case !c.node.isMedia() || c.content.Discrete || c.embedded != None || c.node.endsync == smil.EndSyncID:
		return children
	case c.node.endsync == smil.EndSyncFirst:
		return min(children, c.content.Duration)
	}
	return max(children, c.content.Duration)
}

// closePass resolves c's implicit duration.
func (g *Graph) closePass(c *element) {
	c.simple, c.closed = g.closeAt(c), true
	if c.isBody() && g.endsInLoop(c) {
		c.simple = Indefinite
	}
}

// endsInLoop reports whether ending the body would leave its last child, a
// SMIL 1.0 loop, nothing to play.
func (g *Graph) endsInLoop(body *element) bool {
	if body.frozen == None {
		return false
	}
	last := g.at(body.frozen)
	return last.previous.begin == last.previous.end && g.loops(last)
}

func (g *Graph) loops(e *element) bool {
	for _, id := range e.agenda {
		if g.loops(g.at(id)) {
			return true
		}
	}
	return e.node.loops && e.playing
}

// forecast returns the implicit duration that the children's schedule gives.
func (g *Graph) forecast(c *element) Time {
	if c.node.order == smil.Seq {
		return c.withMedia(c.tail)
	}
	if at := g.closeAt(c); c.pending == 0 || c.decided {
		return at
	}
	first, last, unscheduled := Unresolved, c.extent, c.unplayed
	for _, id := range c.agenda {
		child := g.at(id)
		if child.phase == idle {
			continue
		}
		last = max(last, child.expectedEnd)
		if !child.played {
			unscheduled--
		}
		if c.awaits(child) && (c.node.endsync != smil.EndSyncFirst || !child.isBareStill()) {
			first = min(first, child.expectedEnd)
		}
	}
	switch {
	case c.awaited > 0 && (first != Unresolved || !c.node.smil1):
		return c.withMedia(first)
	case c.node.endsync == smil.EndSyncAll && unscheduled > 0:
		return Unresolved
	}
	return c.withMedia(last)
}

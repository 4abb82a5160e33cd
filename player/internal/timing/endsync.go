package timing

import "smilplay/player/internal/smil"

// This file works out the implicit duration of a container: SMIL 3.0 §5.4.3, "The
// endsync attribute", and the sections on implicit duration in §5.4.4.

// endsyncState is what endsync needs to know of a pass. It is kept up to date child
// by child, so that no step has to look at them all.
type endsyncState struct {
	// scheduled counts the children with a current interval, and unplayed those
	// that have yet to end one.
	scheduled, unplayed int
	// deciders counts the children whose first end would end the pass.
	deciders int
	// decidedAt is when one of those ended, if decided is set.
	decidedAt Time
	// latestEnd and latestBegin are those of any child.
	latestEnd, latestBegin Time
	decided                bool
	// resolved is set when endsync has resolved the simple duration.
	resolved bool
	// knownEnd and unknownEnd say what kinds of end the children have had, in the words of
	// the 1998 draft. In a seq, only the latest child counts.
	knownEnd, unknownEnd bool
}

func (s *endsyncState) onlyUnknownEnds() bool { return s.unknownEnd && !s.knownEnd }

func (s *endsyncState) extendTo(end Time) { s.latestEnd = max(s.latestEnd, end) }

// resolveEndsync fills in the default: last for a time container, and media otherwise.
func (p *Plan) resolveEndsync(n *node) {
	t := &n.source.Timing
	n.endsync = t.EndSync
	if n.endsync == smil.EndSyncID {
		n.endsync = smil.EndSyncDefault
		for _, i := range p.timedIn(t.EndSyncChild) {
			if child := &p.nodes[i]; child.parent == index(n.source.Index) {
				child.namedByEndsync, n.endsync = true, smil.EndSyncID
			}
		}
	}
	if n.endsync == smil.EndSyncDefault || n.endsync == smil.EndSyncMedia || n.isTimeContainer() && n.container == smil.Seq {
		n.endsync = smil.EndSyncMedia
		if n.isTimeContainer() {
			n.endsync = smil.EndSyncLast
		}
	}
}

func (c *element) addToEndsync(child *element) {
	c.pass.endsync.unplayed++
	if c.endsWith(child) {
		c.pass.endsync.deciders++
	}
}

// dropFromEndsync stops endsync from waiting for a child whose expr is false.
func (c *element) dropFromEndsync(child *element) {
	if child.droppedFromEndsync || child.hasPlayed {
		return
	}
	child.droppedFromEndsync = true
	c.pass.endsync.unplayed--
	if c.endsWith(child) {
		c.pass.endsync.deciders--
	}
}

// endsWithEmbedded reports whether c's implicit duration is that of its presentation.
func (c *element) endsWithEmbedded() bool {
	return c.embedded != None && (c.node.endsync == smil.EndSyncMedia || c.node.durMedia)
}

// endsWith reports whether the first end of a child ends c's pass.
func (c *element) endsWith(child *element) bool {
	switch {
	case c.endsWithEmbedded():
		return child.id == c.embedded
	case c.node.endsync == smil.EndSyncID:
		return child.node.namedByEndsync
	}
	return c.node.endsync == smil.EndSyncFirst && !child.node.smil1.endsAtBegin
}

// overlooks reports whether c goes on after a child that it would else end with.
func (c *element) overlooks(child *element) bool {
	return c.node.endsync == smil.EndSyncFirst && child.isUntimedStill()
}

// setPhase changes e's phase, and keeps the counts of its parent, which may be nil.
func (e *element) setPhase(parent *element, to phase) {
	if parent != nil {
		s := &parent.pass.endsync
		if e.phase == idle {
			s.scheduled++
		}
		if to == idle {
			s.scheduled--
		}
		if to == idle && e.phase == active && !e.hasPlayed && !e.droppedFromEndsync {
			s.unplayed--
		}
	}
	e.phase = to
}

// childEnded tells c that a child's interval has ended.
func (g *Graph) childEnded(c, child *element) {
	s, end := &c.pass.endsync, child.previous.end
	if !child.node.timedLink || c.node.container == smil.Par {
		s.extendTo(end)
	}
	if child.node.source.Kind == smil.TextMarker {
		g.tree.parent(c).reachMarker(child)
	}
	unknown := child.endIsUnknown()
	s.knownEnd, s.unknownEnd = !unknown || s.knownEnd && !child.node.inSeq, unknown || s.unknownEnd
	switch {
	case child.node.inSeq:
		g.endTurn(c, end)
	case !c.endsWith(child) || s.decided:
	case c.overlooks(child):
		s.deciders--
	default:
		s.decided, s.decidedAt = true, max(end, 0)
	}
}

// implicitDuration returns the simple time at which endsync ends c's pass, or
// Unresolved while there is a child to wait for.
func (g *Graph) implicitDuration(c *element) Time {
	s, at := &c.pass.endsync, Unresolved
	switch {
	case s.decided:
		at = s.decidedAt
	case c.node.container == smil.Seq && !c.endsWithEmbedded():
		if c.pass.turn == c.turns() {
			at = s.latestEnd
		}
	case s.scheduled > 0 && c.endsWithKnownEnds() && c.childrenOnlyWait(&g.tree):
		at = max(s.latestEnd, c.pass.cursor)
	case s.scheduled > 0, c.waitsForOutsideEnd():
	case s.deciders > 0 && !c.node.smil1.applies:
	case c.node.endsync != smil.EndSyncAll || s.unplayed == 0:
		at = s.latestEnd
	}
	return c.signage().passDuration(g, c.withOwnMedia(at))
}

// withOwnMedia is SMIL 3.0 §5.4.4, "Implicit duration of media element time
// containers", given the duration by the children.
func (c *element) withOwnMedia(children Time) Time {
	switch {
	case c.endsWithEmbedded():
		return min(children, c.clipLength())
	case !c.node.isMedia() || c.content.Discrete || c.embedded != None || c.node.endsync == smil.EndSyncID:
		return children
	case c.node.endsync == smil.EndSyncFirst:
		return min(children, c.content.Duration)
	}
	return max(children, c.content.Duration)
}

// resolveSimpleDuration is called when c's endsync is met.
func (g *Graph) resolveSimpleDuration(c *element) {
	c.clock.simpleDur, c.pass.endsync.resolved = g.implicitDuration(c), true
	if c.isBody() && endsInEmptyLoop(&g.tree, c) {
		c.clock.simpleDur = Indefinite
	}
}

// predictImplicitDuration returns the implicit duration that the children's schedule gives.
func (g *Graph) predictImplicitDuration(c *element) Time {
	s := &c.pass.endsync
	if c.node.container == smil.Seq {
		return c.withOwnMedia(c.pass.lastEnd)
	}
	if s.scheduled == 0 || s.decided {
		return g.implicitDuration(c)
	}
	first, last, unscheduled := Unresolved, s.latestEnd, s.unplayed
	for _, id := range c.pass.milestones.ids {
		child := g.tree.at(id)
		if child.phase == idle {
			continue
		}
		last = max(last, child.expectedEnd)
		if g.beginsAgain(child) {
			last = Unresolved // Its last interval is not worked out until this one is over.
		}
		if !child.hasPlayed {
			unscheduled--
		}
		if c.endsWith(child) && !c.overlooks(child) {
			first = min(first, child.expectedEnd)
		}
	}
	switch {
	case s.deciders > 0 && (first != Unresolved || !c.node.smil1.applies):
		return c.withOwnMedia(first)
	case c.node.endsync == smil.EndSyncAll && unscheduled > 0:
		return Unresolved
	}
	return c.withOwnMedia(last)
}

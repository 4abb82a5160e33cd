package timing

import "smilplay/player/internal/smil"

// The length of an embedded presentation is the intrinsic duration of its media object. Where
// that is needed before it has played, its body is scheduled ahead as any container would be.

// needsMediaLength reports whether n's intrinsic duration is needed before its media end.
func (n *node) needsMediaLength() bool {
	return n.min.media || n.max.media || n.needsEnd && n.dur == Unresolved && !n.backwards
}

// predictsDuration reports whether e's implicit duration must be known before it is over.
// Unlike the node's method, it allows for a presentation that e has turned out to play.
func (e *element) predictsDuration() bool {
	n := e.node
	return n.predictsDuration() || n.needsEnd && n.dur == Unresolved && !n.backwards && e.endsWithEmbedded()
}

// schedulesEarly reports whether e's children must be scheduled before it begins.
func (e *element) schedulesEarly() bool {
	n := e.node
	return n.schedulesEarly || e.embedded != None && n.needsEnd && !n.backwards && !n.dynamic
}

// updateEmbeddedLength tells a media object when the body of its presentation is expected to end.
func (g *Graph) updateEmbeddedLength(c, body *element) {
	if !c.node.min.media && !c.node.max.media || c.clock.iteration > 0 {
		return
	}
	length := body.expectedEnd
	if body.phase == idle {
		length = max(body.previous.end, 0)
	}
	length = min(length, c.clipLength())
	if known := smil.Some(length); known != c.embeddedLength {
		c.embeddedLength = known
		g.updates.add(c)
	}
}

// embeddedBounds returns what "media" means as the min and the max of a presentation. While its
// length is not known, the min waits for it, unless the first pass is over.
func (e *element) embeddedBounds() (least, most Time) {
	switch length := e.embeddedLength.Or(Unresolved); {
	case length.Definite():
		return length, length
	case e.clockRunning && e.clock.iteration == 0:
		return min(Indefinite, e.node.max.clock), Indefinite
	}
	return 0, Indefinite
}

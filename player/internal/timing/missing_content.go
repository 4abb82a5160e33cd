package timing

// This file is for playing in real time, when the content of a media object may be missing
// because it is still opening or has failed. SMIL 3.0 §5.4.5 leaves the implicit duration of
// such media unresolved. What playlists do instead is decided in package signage.

// GivesWay reports whether a media object is of the kind that makes way for the next
// when its content is missing.
func (g *Graph) GivesWay(id ID) bool { return g.tree.at(id).signage().givesWay() }

// GiveWay ends such an object, if it is active.
func (g *Graph) GiveWay(id ID) {
	if g.GivesWay(id) && g.IsActive(id) {
		g.takeInput(input{kind: inputEnd, id: id})
	}
}

// IsActive reports whether an element is within its active duration.
func (g *Graph) IsActive(id ID) bool {
	e := g.tree.at(id)
	return e.phase == active && g.tree.inCurrentPass(e)
}

// ContentArrived says that the content of a media object is no longer missing. If the
// object is active and has been waiting for it, its content plays from the start now.
func (g *Graph) ContentArrived(id ID) {
	if g.IsActive(id) && g.tree.at(id).content.Missing {
		g.takeInput(input{kind: inputContent, id: id})
	}
}

func (g *Graph) startContent(e *element) {
	if e.phase != active || !e.content.Missing || !e.clockRunning {
		return
	}
	now := g.localNow(g.tree.parent(e))
	if e.paused {
		now = e.pausedAt
	}
	g.endPass(e, e.toLocal(now))
	e.contentKnown = false
	e.clock = g.newClock(e, now, true)
	if e.hasChildren() {
		g.schedulePass(e)
		g.beginPass(e)
	}
}

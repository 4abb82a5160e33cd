package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// exclusion is the state of an excl.
type exclusion struct {
	// occupant is the child that plays, or is about to.
	occupant ID
	// queue holds the paused and deferred children, the next to play first.
	queue []ID
}

// class is the priorityClass of a child of an excl.
type class struct {
	// level is lower for a higher priority.
	level int
	smil.Priority
}

func (p *Plan) classOf(n *node) class {
	for el := n.source.Parent; el != nil && !p.nodes[el.Index].holdsChildren(); el = el.Parent {
		if el.Kind == smil.PriorityClass {
			return class{el.Index, el.Timing.Priority}
		}
	}
	return class{Priority: smil.DefaultPriority()}
}

// exclOf returns the excl that e is a child of, or nil.
func (g *Graph) exclOf(e *element) *element {
	if parent := g.parent(e); parent != nil && parent.node.order == smil.Excl && !e.isBody() && !e.node.aside {
		return parent
	}
	return nil
}

// interrupt applies the priorityClass rules for a child that is about to begin,
// and reports whether it may.
func (g *Graph) interrupt(excl, e *element) bool {
	if excl.occupant != None && excl.occupant != e.id {
		other := g.at(excl.occupant)
		rule := other.node.class.Peers
		if e.node.class.level < other.node.class.level {
			rule = other.node.class.Higher
		} else if e.node.class.level > other.node.class.level {
			rule = other.node.class.Lower
		}
		switch {
		case rule == smil.Never && !e.node.standing:
			e.open = false // a gate tries again
			g.decline(e)
			return false
		case rule == smil.Defer, rule == smil.Never:
			g.postpone(excl, e, false)
			return false
		case other.phase == waiting: // it had been given its turn this instant
			if other.pinned.Definite() {
				g.postpone(excl, other, true)
			}
		case rule == smil.Pause:
			g.pause(other, excl.cursor)
			g.enqueue(excl, other, true)
		default:
			if g.stop(excl, other); other.node.standing {
				other.serial = g.newStamp()
				g.postpone(excl, other, true)
			}
		}
		g.touch(other)
	}
	excl.occupant = e.id
	return true
}

func (g *Graph) stop(excl, e *element) {
	g.cut(excl, e, excl.cursor)
	g.childEnded(excl, e)
	if e.node.fill == smil.FillRemove || e.node.fill == smil.FillFreeze {
		g.hide(e)
	}
	g.awaitTransition(e)
}

// postpone defers e. Its end is still the one that went with its own begin.
func (g *Graph) postpone(excl, e *element, first bool) {
	if !e.pinned.Definite() {
		e.deadline, _ = g.endInstance(e, e.current.begin, false)
		e.notBefore = e.current.begin + 1
	}
	e.pinned = Unresolved
	g.setPhase(e, deferred)
	g.enqueue(excl, e, first)
}

// enqueue is "Element insertion and removal".
func (g *Graph) enqueue(excl, e *element, beforePeers bool) {
	i := slices.IndexFunc(excl.queue, func(id ID) bool {
		level := g.at(id).node.class.level
		return level > e.node.class.level || beforePeers && level == e.node.class.level
	})
	if i < 0 {
		i = len(excl.queue)
	}
	excl.queue = slices.Insert(excl.queue, i, e.id)
}

// reviseQueue takes e out of the queue if it has ended, and gives its place to
// the next if it was playing and does not restart at once.
func (g *Graph) reviseQueue(excl, e *element, endChanged bool) {
	i := slices.Index(excl.queue, e.id)
	switch {
	case i >= 0 && e.phase != deferred && !e.paused:
		excl.queue = slices.Delete(excl.queue, i, i+1)
		i--
	case i >= 0 || excl.occupant != e.id:
	case e.phase == idle || e.phase == waiting && e.current.begin > excl.cursor:
		g.pull(excl)
		endChanged = true
	}
	if endChanged && i+1 < len(excl.queue) {
		g.touch(g.at(excl.queue[i+1]))
	}
}

// pull lets the first of the queue play.
func (g *Graph) pull(excl *element) {
	excl.occupant = None
	for len(excl.queue) > 0 && excl.occupant == None {
		next, now := g.at(excl.queue[0]), g.pinNow(excl)
		excl.queue = excl.queue[1:]
		switch {
		case next.phase == deferred:
			next.pinned, excl.occupant = now, next.id
			g.setPhase(next, waiting)
		case next.paused:
			excl.occupant = next.id
			if next.current.end > now { // else its own end is due
				g.thaw(excl)
				g.resume(next, now)
			}
		}
		g.touch(next)
	}
}

// turnOf returns when a queued element is expected to play.
func (g *Graph) turnOf(e *element) Time {
	excl := g.parent(e)
	ahead := excl.occupant
	if i := slices.Index(excl.queue, e.id); i > 0 {
		ahead = excl.queue[i-1]
	}
	if ahead == None || ahead == e.id {
		return Unresolved
	}
	return g.at(ahead).expectedEnd
}

func (g *Graph) pause(e *element, at Time) {
	g.rouse(e)
	if e.playing {
		e.stoppedAt = at
		e.settleCursor(at)
	}
	e.paused, e.pausedAt = true, at
	g.reportPause(e, Paused)
}

func (g *Graph) resume(e *element, at Time) {
	lost := at.minus(e.pausedAt)
	e.zero, e.paused = e.zero.Plus(lost), false
	if e.playing {
		e.stoppedAt = Unresolved
	} else {
		e.stoppedAt = e.stoppedAt.Plus(lost)
	}
	g.reportPause(e, Resumed)
}

// reportPause records a pause or its end for e and what plays inside it.
func (g *Graph) reportPause(e *element, kind ChangeKind) {
	if e.row == rowPlaying {
		g.record(kind, e.id)
	}
	for _, id := range e.showing {
		if child := g.at(id); !child.paused {
			g.reportPause(child, kind)
		}
	}
}

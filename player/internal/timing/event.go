package timing

import "smilplay/player/internal/smil"

// Raise raises a user's event, such as activateEvent, on an element now.
func (g *Graph) Raise(id ID, event smil.Event) {
	if g.Listens(id, event) {
		g.takeInput(input{kind: inputEvent, id: id, event: event})
	}
}

// Listens reports whether any begin or end waits for an event of an element.
func (g *Graph) Listens(id ID, event smil.Event) bool {
	return g.tree.scopeOf(id).node(id).hasListeners(event)
}

// Broadcast raises an event that belongs to no timed element, such as an
// accesskey, in every document of the graph. name is compared with
// TimeValue.Name; a value with no Name takes any.
func (g *Graph) Broadcast(event smil.Event, name string) {
	if g.Awaits(event, name) {
		g.takeInput(input{kind: inputEvent, id: None, event: event, name: name})
	}
}

// Awaits reports whether a Broadcast would now begin or end anything.
func (g *Graph) Awaits(event smil.Event, name string) bool {
	g.body()
	matches := matchEvent(event, name)
	for _, s := range g.tree.scopes {
		for _, a := range s.plan.listeners {
			e := g.tree.at(s.id(a.dependent))
			if matches(e.node.condition(a.conditionRef).value) && isSensitive(&g.tree, e) && (!a.isEnd || e.phase == active) {
				return true
			}
		}
	}
	return false
}

// RaiseStateChange raises a stateChange (SMIL 3.0 §13.6.6) in the document of id, for each
// ref that is affected. Only Host.Enter may call it.
func (g *Graph) RaiseStateChange(id ID, affected func(ref string) bool) {
	s := g.tree.scopeOf(id)
	g.forecast = nil // The data may have come from outside.
	g.deliver(s, s.plan.listeners, false, func(v *smil.TimeValue) bool {
		return v.Event == smil.StateChangeEvent && affected(v.Name)
	})
}

func matchEvent(event smil.Event, name string) func(*smil.TimeValue) bool {
	return func(v *smil.TimeValue) bool { return v.Event == event && (v.Name == name || v.Name == "") }
}

// raiseUserEvent raises an event that came from outside the document.
// With no element, it goes to the document of top and those in it.
func (g *Graph) raiseUserEvent(in input, top *scope) {
	g.inUserEvent = true
	if in.id != None {
		e := g.tree.at(in.id)
		g.deliver(e.scope, e.node.listeners, in.beginsOnly, matchEvent(in.event, ""))
	} else {
		for _, s := range g.tree.scopes {
			if g.tree.isInside(s, top) {
				g.deliver(s, s.plan.listeners, in.beginsOnly, matchEvent(in.event, in.name))
			}
		}
	}
	g.propagate()
	g.inUserEvent = false
}

// raiseTimingEvent raises a beginEvent, endEvent or repeatEvent.
func (g *Graph) raiseTimingEvent(e *element, event smil.Event) {
	if !e.node.hasListeners(event) {
		return
	}
	g.deliver(e.scope, e.node.listeners, false, func(v *smil.TimeValue) bool {
		return v.Event == event && (v.Iteration == 0 || v.Iteration == e.clock.iteration)
	})
}

// isSensitive is the first rule of SMIL 3.0 §5.4.5, "Event sensitivity": an element
// responds to events only while its parent is active.
func isSensitive(tree *elementTree, e *element) bool {
	parent := tree.parent(e)
	return tree.inCurrentPass(e) && !e.ignored && !e.node.standalone && (parent == nil || parent.clockRunning) && tree.hasTurn(e)
}

// deliver gives one occurrence of an event to the conditions that match it, by the
// other rules of "Event sensitivity". The conditions of one element are adjacent in
// listeners, its begins before its ends, so one occurrence never does both.
func (g *Graph) deliver(s *scope, listeners []arc, beginsOnly bool, matches func(*smil.TimeValue) bool) {
	begun := None
	for _, a := range listeners {
		c := s.plan.nodes[a.dependent].condition(a.conditionRef)
		if !matches(c.value) {
			continue
		}
		e := g.tree.at(s.id(a.dependent))
		if !isSensitive(&g.tree, e) {
			continue
		}
		now := g.moveCursorToNow(g.tree.parent(e))
		isActive := e.phase == active && e.current.end > now
		if c.value.Event == smil.EndEvent && !g.inUserEvent && (g.linkSeek.open || g.now < g.linkSeek.to) {
			// It bears the time before the link's seek (SMIL 3.0 §5.4.5, "Hyperlinks and timing").
			now = min(now, g.tree.documentToParent(e, g.linkSeek.from))
			if now < 0 || isActive && now < e.current.begin {
				continue // By that time it had not begun.
			}
		}
		at := now.Plus(c.offset)
		switch {
		case !a.isEnd && (!isActive || e.restartsWhileActive()):
			begun = e.id
		case a.isEnd && isActive && begun != e.id && !beginsOnly:
			at = max(at, e.current.begin)
		default:
			continue
		}
		if g.inUserEvent {
			g.tree.markIrregular(e)
		}
		g.addInstanceTime(e, instanceTime{conditionRef: a.conditionRef, at: at})
	}
}

// deliverMissedBegins gives an element that has only just become sensitive the
// beginEvents of this instant. The spec leaves their delivery to the player, and
// here document order does not decide it.
func (g *Graph) deliverMissedBegins(e *element) {
	if g.inPast {
		return
	}
	for entry, c := range e.node.begin {
		if c.kind != smil.TimeEvent || c.value.Event != smil.BeginEvent {
			continue
		}
		base := g.tree.at(e.scope.id(c.base))
		if base.reported == reportedPlaying && base.beganAt == g.observedTime() && !g.tree.within(e, base) {
			g.addInstanceTime(e, instanceTime{conditionRef: conditionRef{entry: int32(entry)}, at: e.implicitSyncbase.Plus(c.offset)})
		}
	}
}

package timing

import (
	"smilplay/player/internal/smil"
)

// Raise raises a user's event, such as activateEvent, on an element now.
func (g *Graph) Raise(id ID, event smil.Event) {
	if g.Listens(id, event) {
		g.input(input{kind: inputEvent, id: id, event: event})
	}
}

// Listens reports whether any begin or end waits for an event of an element.
func (g *Graph) Listens(id ID, event smil.Event) bool {
	s := g.scopeOf(id)
	return s.plan.nodes[id-s.first].raises&(1<<event) != 0
}

// Broadcast raises an event that belongs to no timed element, such as an
// accesskey, in every document of the graph. name is compared with
// TimeValue.Name; a value with no Name takes any.
func (g *Graph) Broadcast(event smil.Event, name string) {
	if g.Awaits(event, name) {
		g.input(input{kind: inputEvent, id: None, event: event, name: name})
	}
}

// Awaits reports whether a Broadcast would now begin or end anything.
func (g *Graph) Awaits(event smil.Event, name string) bool {
	g.body()
	for _, s := range g.scopes {
		for _, a := range s.plan.listeners {
			e := g.at(s.id(a.dependent))
			if named(event, name)(e.node.condition(a.conditionRef).value) && g.sensitive(e) && (!a.isEnd || e.phase == active) {
				return true
			}
		}
	}
	return false
}

// Post raises a stateChange in the document of id, for each ref that is affected.
// Only Host.Enter may call it.
func (g *Graph) Post(id ID, affected func(ref string) bool) {
	s := g.scopeOf(id)
	g.deliver(s, s.plan.listeners, false, func(v *smil.TimeValue) bool {
		return v.Event == smil.StateChangeEvent && affected(v.Name)
	})
}

// Stop makes Advance return at the end of the present instant. Only the
// Host's Enter and Began may call it.
func (g *Graph) Stop() { g.stopping = true }

func named(event smil.Event, name string) func(*smil.TimeValue) bool {
	return func(v *smil.TimeValue) bool { return v.Event == event && (v.Name == name || v.Name == "") }
}

func (g *Graph) applyEvent(in input) {
	if in.id != None {
		e := g.at(in.id)
		g.deliver(e.scope, e.node.listeners, in.beginsOnly, named(in.event, ""))
	} else {
		for _, s := range g.scopes {
			g.deliver(s, s.plan.listeners, in.beginsOnly, named(in.event, in.name))
		}
	}
	g.settle()
}

// emit raises one of the time model's own events.
func (g *Graph) emit(e *element, event smil.Event) {
	if e.node.raises&(1<<event) == 0 {
		return
	}
	g.deliver(e.scope, e.node.listeners, false, func(v *smil.TimeValue) bool {
		return v.Event == event && (v.Iteration == 0 || v.Iteration == e.iteration)
	})
}

// sensitive is the first rule of "Event sensitivity".
func (g *Graph) sensitive(e *element) bool {
	parent := g.parent(e)
	return g.armed(e) && !e.rejected && !e.node.unconditional && (parent == nil || parent.ticking) && g.hasTurn(e)
}

// deliver gives one occurrence of an event to the conditions that match it. An
// element's are adjacent in listeners, its begins before its ends.
func (g *Graph) deliver(s *scope, listeners []arc, beginsOnly bool, matches func(*smil.TimeValue) bool) {
	begun := None
	for _, a := range listeners {
		c := s.plan.nodes[a.dependent].condition(a.conditionRef)
		if !matches(c.value) {
			continue
		}
		e := g.at(s.id(a.dependent))
		if !g.sensitive(e) {
			continue
		}
		now := g.pinNow(g.parent(e))
		isActive := e.phase == active && e.current.end > now
		at := now.Plus(c.offset)
		switch {
		case !a.isEnd && (!isActive || e.node.restart == smil.RestartAlways && !g.inSeq(e)):
			begun = e.id
		case a.isEnd && isActive && begun != e.id && !beginsOnly:
			at = max(at, e.current.begin)
		default:
			continue
		}
		if g.inputting {
			g.disturb(e)
		}
		g.addInstance(e, instance{conditionRef: a.conditionRef, at: at})
	}
}

// pinNow is localNow for something that happens in c, which then cannot go back
// before it.
func (g *Graph) pinNow(c *element) Time {
	if c == nil {
		return g.now
	}
	now := g.localNow(c)
	c.cursor = now
	return now
}

// hearBegins gives an element that has only just become sensitive the
// beginEvents of this instant, so that document order does not decide.
func (g *Graph) hearBegins(e *element) {
	if g.late {
		return
	}
	for entry, c := range e.node.begin {
		if c.kind != smil.TimeEvent || c.value.Event != smil.BeginEvent {
			continue
		}
		if base := g.at(e.scope.id(c.base)); base.row == rowPlaying && base.since == g.observed() && !g.within(e, base) {
			g.addInstance(e, instance{conditionRef: conditionRef{entry: int32(entry)}, at: e.origin.Plus(c.offset)})
		}
	}
}

// listen registers an event condition with what raises the event.
func (p *Plan) listen(a arc, c condition) {
	event := c.value.Event
	if event >= smil.AccessKeyEvent {
		p.listeners = append(p.listeners, a)
	} else {
		base := &p.nodes[c.base]
		base.listeners, base.raises = append(base.listeners, a), base.raises|1<<event
	}
	// What the document raises by itself keeps the loops at either end awake.
	switch {
	case event <= smil.RepeatEvent:
		p.markCrossing(a.dependent, c.common)
		p.markCrossing(c.base, c.common)
	case event == smil.StateChangeEvent:
		p.markCrossing(a.dependent, noIndex)
		p.nodes[a.dependent].follows = true
	}
}

// countsPasses reports whether each pass of e is visited. Those of most leaves
// are simply worked out from the time.
func (e *element) countsPasses() bool {
	return e.hasChildren() || e.node.retries && e.content.Duration < leastPass && e.node.dur == Unresolved || e.iteration > 0 || e.node.raises&(1<<smil.RepeatEvent) != 0 || e.node.source.Kind == smil.StateAction
}

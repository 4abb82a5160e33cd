package timing

import "smilplay/player/internal/smil"

// Raise raises a user's event, such as activateEvent, on an element now.
func (g *Graph) Raise(id ID, event smil.Event) {}

// Listens reports whether any begin or end waits for an event of an element.
func (g *Graph) Listens(id ID, event smil.Event) bool { return false }

// Broadcast raises an event that belongs to no timed element, such as an
// accesskey, in every document of the graph. name is compared with
// TimeValue.Name; a value with no Name takes any.
func (g *Graph) Broadcast(event smil.Event, name string) {}

// Awaits reports whether a Broadcast would now begin or end anything.
func (g *Graph) Awaits(event smil.Event, name string) bool { return false }

// Post raises a stateChange in the document of id, for each ref that is affected.
// Only Host.Enter may call it.
func (g *Graph) Post(id ID, affected func(ref string) bool) {}

// Stop makes Advance return at the end of the present instant. Only Host.Began may call it.
func (g *Graph) Stop() {}

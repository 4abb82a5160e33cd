package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Pointer is where the pointer is, unless it is outside the canvas.
type Pointer = smil.Optional[render.Point]

// event is a user's event on the owner of an area.
type event struct {
	owner int
	kind  smil.Event
}

// raise raises simultaneous events in the order of the Language Profile.
func (s *Stage) raise(events []event) {
	for _, kind := range [...]smil.Event{
		smil.InBoundsEvent, smil.FocusInEvent, smil.OutOfBoundsEvent, smil.ActivateEvent, smil.FocusOutEvent,
	} {
		for _, e := range events {
			if sc, id := s.owned(e.owner); e.kind == kind && sc != nil && sc.graph.Listens(id, kind) {
				sc.graph.Raise(id, kind)
			}
		}
	}
}

// changes returns the events of the owners that are only in before, or only in after.
func changes(before, after []int, out, in smil.Event) (events []event) {
	for _, owner := range before {
		if !slices.Contains(after, owner) {
			events = append(events, event{owner, out})
		}
	}
	for _, owner := range after {
		if !slices.Contains(before, owner) {
			events = append(events, event{owner, in})
		}
	}
	return events
}

// WatchesPointer reports whether anything that plays waits for a bounds event.
func (s *Stage) WatchesPointer() bool {
	return slices.ContainsFunc(s.playing(), func(sc *screen) bool { return sc.uses.bounds })
}

// PutPointer moves the pointer. The next Advance raises the events of that.
func (s *Stage) PutPointer(to Pointer) { s.pointer = to }

// Notices plays on to until, and reports whether anything on the way would be
// different with the pointer elsewhere.
func (s *Stage) Notices(elsewhere Pointer, until time.Duration) bool {
	for slices.Equal(s.under(s.pointer), s.under(elsewhere)) {
		if s.Next() > until || s.interrupted() {
			return false
		}
		s.Advance(s.Next())
	}
	return true
}

// under returns the owners with a bounds event in use that hold a point, covered or not.
func (s *Stage) under(pointer Pointer) (owners []int) {
	if !pointer.Set || !s.WatchesPointer() {
		return nil
	}
	s.arrange(nil).outlines(func(p *placed, act *actor) {
		if area := p.outline(act); !area.Contains(pointer.Value) {
			return
		}
		for _, id := range act.sc.withLinks(act.ID) {
			if act.sc.graph.Listens(id, smil.InBoundsEvent) || act.sc.graph.Listens(id, smil.OutOfBoundsEvent) {
				owners = append(owners, act.sc.owner(id))
			}
		}
	})
	slices.Sort(owners)
	return slices.Compact(owners)
}

// crossings returns the bounds events since it was last called.
func (s *Stage) crossings() []event {
	top := s.top()
	before := top.inside
	top.inside = s.under(s.pointer)
	return changes(before, top.inside, smil.OutOfBoundsEvent, smil.InBoundsEvent)
}

// crossBounds raises the bounds events that are due, and reports whether it did.
// Elements that chase each other from under the pointer get only a few turns.
func (s *Stage) crossBounds() bool {
	const maxTurns = 16
	events := s.crossings()
	if len(events) == 0 {
		return false
	}
	if s.crossedAt != s.now {
		s.crossedAt, s.turns = s.now, 0
	}
	if s.turns++; s.turns > maxTurns {
		return false
	}
	s.raise(events)
	return true
}

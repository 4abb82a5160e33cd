package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// boundsStep is how often a still pointer is tested against what moves.
const boundsStep = 20 * time.Millisecond

// Pointer is where the pointer is, unless it is outside the canvas.
type Pointer = smil.Optional[render.Point]

// event is a user's event on the owner of an area.
type event struct {
	owner int
	kind  smil.Event
}

// raise raises simultaneous events in the order of the Language Profile.
func (s *Stage) raise(events []event) {
	s.noteLevels()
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
	for {
		here, movesHere := s.under(s.pointer)
		there, movesThere := s.under(elsewhere)
		if !slices.Equal(here, there) {
			return true
		}
		next := s.Next()
		if movesHere || movesThere {
			next = min(next, nextMultiple(s.now, boundsStep))
		}
		if next > until || s.interrupted() {
			return false
		}
		s.Advance(next)
	}
}

// under returns the owners with a bounds event in use that hold a point, covered
// or not, and whether animation may change that before the next milestone.
func (s *Stage) under(pointer Pointer) (owners []int, moving bool) {
	if !pointer.Set || !s.WatchesPointer() {
		return nil, false
	}
	a := s.arrange(nil)
	a.outlines(func(p *placed, act *actor) {
		if act == nil {
			return
		}
		if area := p.outline(act); !area.Contains(pointer.Value) {
			return
		}
		for _, id := range act.sc.withLinks(nil, act.ID) {
			if act.sc.graph.Listens(id, smil.InBoundsEvent) || act.sc.graph.Listens(id, smil.OutOfBoundsEvent) {
				owners = append(owners, act.sc.owner(id))
			}
		}
	})
	slices.Sort(owners)
	return slices.Compact(owners), a.poses.moving
}

// crossings returns the bounds events since it was last called.
func (s *Stage) crossings() []event {
	top := s.top()
	before := top.inside
	top.inside, top.stirs = s.under(s.pointer)
	s.lookedAt = s.pointer
	return changes(before, top.inside, smil.OutOfBoundsEvent, smil.InBoundsEvent)
}

// crossBounds raises the bounds events that are due, and reports whether it did.
// Elements that chase each other from under the pointer get only a few turns.
func (s *Stage) crossBounds() bool {
	events := s.crossings()
	if len(events) == 0 || !s.takeTurn() {
		return false
	}
	s.raise(events)
	return true
}

// takeTurn reports whether this instant has room for another round of events.
func (s *Stage) takeTurn() bool {
	const maxTurns = 16
	if s.crossedAt != s.now {
		s.crossedAt, s.turns = s.now, 0
	}
	s.turns++
	return s.turns <= maxTurns
}

package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// event is a user's event on an element.
type event struct {
	owner int
	kind  smil.Event
}

// raise raises simultaneous events in the order of SMIL 3.0 §17.4.6.
func (s *Stage) raise(events []event) {
	s.rememberGains()
	for _, kind := range [...]smil.Event{
		smil.InBoundsEvent, smil.FocusInEvent, smil.OutOfBoundsEvent, smil.ActivateEvent, smil.FocusOutEvent,
	} {
		for _, e := range events {
			if pb, id := s.lookUp(e.owner); e.kind == kind && pb != nil && pb.graph.Listens(id, kind) {
				pb.graph.Raise(id, kind)
			}
		}
	}
}

// outAndIn returns an out event for each owner that is only in before, and an in
// event for each that is only in after.
func outAndIn(before, after []int, out, in smil.Event) (events []event) {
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

// receivers returns the owners that get the click and focus events of one, or none
// if it has gone.
func (s *Stage) receivers(owner int) (owners []int) {
	pb, id := s.lookUp(owner)
	if pb == nil {
		return nil
	}
	for _, receiver := range pb.appendReceivers(nil, id) {
		owners = append(owners, pb.owner(receiver))
	}
	return owners
}

// appendReceivers appends an element, the media object of an area, the a elements
// around them, and the same for each media object that embeds them.
func (pb *playback) appendReceivers(ids []timing.ID, id timing.ID) []timing.ID {
	for ; id != timing.None; id = pb.graph.Embedder(id) {
		if pb.graph.Element(id).Kind == smil.Area {
			ids, id = append(ids, id), pb.graph.Parent(id)
		}
		ids = pb.appendWithLinks(ids, id)
	}
	return ids
}

// eventRounds counts the rounds of bounds and window events at one playing time.
// Such events can cause each other without end, as when an element ends because it
// is under the pointer and begins because it is not.
type eventRounds struct {
	at    time.Duration
	count int
}

// allow counts a round, and reports whether the instant now has room for it.
func (r *eventRounds) allow(now time.Duration) bool {
	const maxRounds = 16
	if r.at != now {
		*r = eventRounds{at: now}
	}
	r.count++
	return r.count <= maxRounds
}

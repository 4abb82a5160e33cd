package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/render"
)

// boundsStep is how often a still pointer is tested against what moves.
const boundsStep = 20 * time.Millisecond

// Pointer is where the pointer is, unless it is outside the canvas.
type Pointer = smil.Optional[render.Point]

// WatchesPointer reports whether anything that plays waits for a bounds event.
func (s *Stage) WatchesPointer() bool {
	return slices.ContainsFunc(s.playing(), func(pb *playback) bool { return pb.uses.bounds })
}

// SetPointer moves the pointer. The next Advance raises the events of that.
func (s *Stage) SetPointer(to Pointer) { s.pointer = to }

// PointerMatters reports whether anything up to until would be different with the
// pointer elsewhere. It plays on to find out, so it is for a copy of the stage.
func (s *Stage) PointerMatters(elsewhere Pointer, until time.Duration) bool {
	for {
		here, movesHere := s.listenersAt(s.pointer)
		there, movesThere := s.listenersAt(elsewhere)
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

// listenersAt returns the owners under a pointer, covered or not, whose bounds
// events are waited for. moving says that animation may change them before the
// next milestone.
func (s *Stage) listenersAt(pointer Pointer) (owners []int, moving bool) {
	if !pointer.Set || !s.WatchesPointer() {
		return nil, false
	}
	composition := compose.Arrange(s.instant())
	for _, owner := range composition.OwnersAt(pointer.Value) {
		pb, under := s.lookUp(owner)
		for _, id := range pb.appendWithLinks(nil, under) {
			if pb.graph.Listens(id, smil.InBoundsEvent) || pb.graph.Listens(id, smil.OutOfBoundsEvent) {
				owners = append(owners, pb.owner(id))
			}
		}
	}
	slices.Sort(owners)
	return slices.Compact(owners), composition.Moving()
}

// takeBoundsEvents returns the inBoundsEvents and outOfBoundsEvents (SMIL 3.0
// §17.4.6) that have come due since it was last called.
func (s *Stage) takeBoundsEvents() []event {
	main := s.main()
	before := main.underPointer
	main.underPointer, main.moving = s.listenersAt(s.pointer)
	s.checkedPointer = s.pointer
	return outAndIn(before, main.underPointer, smil.OutOfBoundsEvent, smil.InBoundsEvent)
}

// raiseBoundsEvents raises the bounds events that are due, and reports whether it did.
func (s *Stage) raiseBoundsEvents() bool {
	events := s.takeBoundsEvents()
	if len(events) == 0 || !s.rounds.allow(s.now) {
		return false
	}
	s.raise(events)
	return true
}

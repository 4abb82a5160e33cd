package stage

import (
	"cmp"
	"slices"
	"time"
	"unicode"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// InputKind is what a user did.
type InputKind uint8

// The kinds of input.
const (
	InputClick InputKind = iota
	InputMove
	InputKey
)

// Input is something that a user does at a playing time.
type Input struct {
	At    time.Duration
	Kind  InputKind
	Point render.Point
	Key   rune
}

// perform carries out one input of the script.
func (s *Stage) perform(in Input) {
	switch in.Kind {
	case InputKey:
		s.key(in.Key)
	case InputMove:
		s.pointer = smil.Some(in.Point)
	case InputClick:
		s.pointer = smil.Some(in.Point)
		s.click(s.areaAt(in.Point))
	}
}

// areaAt returns what a click on a point hits, which may have NoOwner.
func (s *Stage) areaAt(point render.Point) render.Area {
	projector := media.NewProjector()
	defer projector.Close()
	return s.ExactComposer(projector, 1).AreaAt(s.instant(), point)
}

// Click clicks an area of a frame. The frame may be an earlier one.
func (s *Stage) Click(area render.Area) {
	s.click(area)
	s.settle()
}

func (s *Stage) click(area render.Area) {
	button, closes := compose.CloseButtonOf(area.Owner)
	switch pb, id := s.lookUp(area.Owner); {
	case closes:
		s.closeWindow(button)
	case pb != nil && area.Href != "":
		pb.followInMedia(id, area.Href)
	default:
		s.activate(area.Owner)
	}
}

// Activate clicks an element. A click on NoOwner only drops the focus.
func (s *Stage) Activate(owner int) {
	s.activate(owner)
	s.settle()
}

func (s *Stage) activate(owner int) {
	pb, id := s.lookUp(owner)
	link := timing.None
	if pb != nil {
		link = pb.LinkOf(id)
	}
	events := slices.Concat(s.takeBoundsEvents(), s.changeFocus(owner))
	for _, receiver := range s.receivers(owner) {
		events = append(events, event{receiver, smil.ActivateEvent})
	}
	s.raise(events)
	switch {
	case pb == nil:
	case pb.pausedUntilClick:
		pb.pausedUntilClick = false
		s.rows.resume(pb, s.now)
	case link != timing.None:
		s.advanceGraphs(s.now) // The events take effect before the link does.
		pb.follow(link, true)
	case pb.leadsBack():
		s.Back()
	}
}

// AwaitsClick reports whether a click on an element would begin, end or resume anything.
func (pb *playback) AwaitsClick(id timing.ID) bool {
	var buffer [8]timing.ID // A frame must not allocate.
	return pb.pausedUntilClick || slices.ContainsFunc(pb.appendReceivers(buffer[:0], id), func(receiver timing.ID) bool {
		return pb.graph.Listens(receiver, smil.ActivateEvent)
	})
}

// Navigates reports whether activating an owner takes the presentation elsewhere.
func (s *Stage) Navigates(owner int) bool {
	pb, id := s.lookUp(owner)
	return pb != nil && (pb.LinkOf(id) != timing.None || pb.leadsBack())
}

// leadsBack reports whether the playback is a linked media file that has the whole
// canvas. It has no link of its own to leave by, so any click on it goes back.
func (pb *playback) leadsBack() bool { return pb.doc.Bare && pb.target == nil }

// UsesKey reports whether a key does anything now, and whether that is to follow a link.
func (s *Stage) UsesKey(key rune) (used, navigates bool) {
	if pb, _ := s.linkWithKey(key); pb != nil {
		return true, true
	}
	return slices.ContainsFunc(s.playing(), func(pb *playback) bool {
		return pb.graph.Awaits(smil.AccessKeyEvent, string(key))
	}), false
}

// Key types a character.
func (s *Stage) Key(key rune) {
	s.key(key)
	s.settle()
}

func (s *Stage) key(key rune) {
	s.rememberGains()
	withLink, link := s.linkWithKey(key)
	for _, pb := range s.playing() {
		pb.graph.Broadcast(smil.AccessKeyEvent, string(key))
	}
	if withLink == nil {
		return
	}
	s.raise([]event{{withLink.owner(link), smil.ActivateEvent}})
	s.advanceGraphs(s.now)
	if withLink.graph.Element(link).Link.Href != "" {
		// A document can claim any key without the user knowing, so a key is no
		// consent to open another program.
		withLink.follow(link, false)
	}
}

// linkWithKey finds the sensitive link with an accesskey: that of the outermost
// document, then the one active longest, then the first written (SMIL 3.0 §9.6).
func (s *Stage) linkWithKey(key rune) (*playback, timing.ID) {
	for _, pb := range s.playing() {
		var found []timing.Sample
		for _, sample := range pb.samples(nil) {
			for _, id := range pb.appendWithLinks(nil, sample.ID) {
				link := pb.graph.Element(id).Link
				if link != nil && link.AccessKey != 0 && unicode.ToLower(link.AccessKey) == unicode.ToLower(key) && !sample.Disabled {
					found = append(found, timing.Sample{ID: id, Since: sample.Since})
				}
			}
		}
		if len(found) > 0 {
			return pb, slices.MinFunc(found, func(a, b timing.Sample) int {
				return cmp.Or(cmp.Compare(pb.graph.Body(a.ID), pb.graph.Body(b.ID)), cmp.Compare(a.Since, b.Since), cmp.Compare(a.ID, b.ID))
			}).ID
		}
	}
	return nil, timing.None
}

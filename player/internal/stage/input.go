package stage

import (
	"cmp"
	"slices"
	"time"
	"unicode"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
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
	camera := s.PatientCamera(projector, 1)
	a := s.arrange(camera)
	for i := range a.placed {
		// Only text and drawings have links in them.
		if p := &a.placed[i]; p.needsMask() || p.actor != nil && p.actor.object != nil && p.actor.object.HasSpots() {
			p.mask = p.layer(camera.darkroom.keyed(p, camera.Picture(p.actor.object, p.view(1), p.actor.owner())))
		}
	}
	scene := render.Scene{Areas: a.areas(nil)}
	if area, hit := scene.AreaAt(point); hit {
		return area
	}
	return render.Area{Owner: NoOwner}
}

// Activate clicks the owner of an area. A click on NoOwner only drops the focus.
func (s *Stage) Activate(owner int) {
	s.activate(owner)
	s.Advance(s.now)
}

func (s *Stage) activate(owner int) {
	sc, id := s.owned(owner)
	link := timing.None
	if sc != nil {
		link = sc.linkOf(id)
	}
	events := slices.Concat(s.crossings(), s.refocus(owner))
	for _, receiver := range s.receivers(owner) {
		events = append(events, event{receiver, smil.ActivateEvent})
	}
	s.raise(events)
	switch {
	case sc == nil:
	case sc.waits:
		sc.waits = false
		s.rows.resume(sc, s.now)
	case link != timing.None:
		s.walk(s.now) // the events come first
		sc.follow(link, true)
	case sc.leadsBack():
		s.Back()
	}
}

// Leads reports whether activating an owner takes the presentation elsewhere.
func (s *Stage) Leads(owner int) bool {
	sc, id := s.owned(owner)
	return sc != nil && (sc.linkOf(id) != timing.None || sc.leadsBack())
}

func (sc *screen) leadsBack() bool { return sc.doc.Bare && sc.visit == nil }

// receivers returns the owners that get the events of one: itself, the media
// object of an area, the a elements around them and the objects that embed them.
func (s *Stage) receivers(owner int) []int { return s.appendReceivers(nil, owner) }

func (s *Stage) appendReceivers(owners []int, owner int) []int {
	var buffer [4]timing.ID
	sc, id := s.owned(owner)
	for ; sc != nil && id != timing.None; id = sc.graph.Embedder(id) {
		if sc.graph.Element(id).Kind == smil.Area {
			owners, id = append(owners, sc.owner(id)), sc.graph.Parent(id)
		}
		for _, receiver := range sc.withLinks(buffer[:0], id) {
			owners = append(owners, sc.owner(receiver))
		}
	}
	return owners
}

// UsesKey reports whether a key does anything now, and whether that is to follow a link.
func (s *Stage) UsesKey(key rune) (used, leads bool) {
	if sc, _ := s.linkWithKey(key); sc != nil {
		return true, true
	}
	return slices.ContainsFunc(s.playing(), func(sc *screen) bool {
		return sc.graph.Awaits(smil.AccessKeyEvent, string(key))
	}), false
}

// Key types a character.
func (s *Stage) Key(key rune) {
	s.key(key)
	s.Advance(s.now)
}

func (s *Stage) key(key rune) {
	s.noteLevels()
	sc, link := s.linkWithKey(key)
	for _, sc := range s.playing() {
		sc.graph.Broadcast(smil.AccessKeyEvent, string(key))
	}
	if sc == nil {
		return
	}
	s.raise([]event{{sc.owner(link), smil.ActivateEvent}})
	s.walk(s.now)
	if sc.graph.Element(link).Link.Href != "" {
		sc.follow(link, false) // a document can take any key, unknown to the user
	}
}

// linkWithKey finds the sensitive link with an accesskey: that of the outermost
// document, then the one active longest, then the first written.
func (s *Stage) linkWithKey(key rune) (*screen, timing.ID) {
	for _, sc := range s.playing() {
		var found []timing.Sample
		for _, sample := range sc.samples(nil) {
			for _, sample.ID = range sc.withLinks(nil, sample.ID) {
				link := sc.graph.Element(sample.ID).Link
				if link != nil && link.AccessKey != 0 && unicode.ToLower(link.AccessKey) == unicode.ToLower(key) && !sample.Disabled {
					found = append(found, sample)
				}
			}
		}
		if len(found) > 0 {
			return sc, slices.MinFunc(found, func(a, b timing.Sample) int {
				return cmp.Or(cmp.Compare(sc.graph.Body(a.ID), sc.graph.Body(b.ID)), cmp.Compare(a.Since, b.Since), cmp.Compare(a.ID, b.ID))
			}).ID
		}
	}
	return nil, timing.None
}

// Lag delays the element whose cue has fallen behind.
func (s *Stage) Lag(lag media.Lag) {
	if sc, id := s.owned(lag.Owner); sc != nil {
		sc.graph.Slip(id, timing.TimeOf(lag.By))
	}
}

// Fail reports the element whose decoder broke off.
func (s *Stage) Fail(failure media.Failure) {
	if sc, id := s.owned(failure.Owner); sc != nil && s.ctx.Err() == nil {
		doc, el := sc.locate(id)
		s.catalog.Warn(doc, el, source.CodeDecoderFailed, source.Describe(el, failure.Err.Error()))
	}
}

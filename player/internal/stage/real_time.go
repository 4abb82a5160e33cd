package stage

import (
	"slices"
	"time"

	"smilplay/media"
	"smilplay/player/internal/loader"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// Role is what a copy of a stage is for, when the presentation plays in real time. It
// decides what the copy may wait for, and whether anything leaves the process for it.
type Role uint8

const (
	// Present is a stage at a time that is sure to come, such as the one that input
	// is applied to. It sends, and waits for replies. Outside real time every stage is one.
	Present Role = iota
	// Ahead looks into a future that input may yet change. It opens media, but sends nothing.
	Ahead
	// Live follows the clock. It sends as each time comes, and never waits.
	Live
)

// RealTime are the Settings of a stage that a clock drives.
type RealTime struct {
	// Loader must be set. Without one a stage waits for all that it needs, and gives
	// the same result however long that takes.
	Loader *loader.Loader
	// Role is that of the new stage. A copy is Ahead until SetRole.
	Role Role
	// InStep keeps every item of a playlist to its time, as other screens do.
	InStep bool
}

// SetRole says what a copy is for.
func (s *Stage) SetRole(role Role) { s.realTime.Role = role }

func (s *Stage) inRealTime() bool { return s.realTime.Loader != nil }

// skipFor is how long a playlist passes over content that could not be decoded. It is
// longer than the planner looks ahead, so that the next try also fails before it is due.
const skipFor = 5 * time.Second

// load has the loader see to the content of a media object or a background. What does
// not open in the background is left for the catalog to wait for, unless it has failed.
func (pb *playback) load(doc *source.Document, el *smil.Element, slot source.Slot) {
	s := pb.stage
	if !s.inRealTime() || el.Media.Src == "" && el.Media.Inline == "" {
		return
	}
	item := slot.Item()
	if item != nil && item.Err != nil || item == nil && pb.opensInBackground(doc, el) {
		s.realTime.Loader.Open(s.ctx, loader.Request{Catalog: s.catalog, Document: doc, Element: el, Slot: slot}, s.realTime.Role != Live)
	}
}

// opensInBackground reports whether content may be late without holding up the clock. That
// is so for all that plays in a playlist, and for live streams. The rest keeps hard sync.
func (pb *playback) opensInBackground(doc *source.Document, el *smil.Element) bool {
	return pb.doc.Playlist || doc.Playlist || source.MayBeLive(el)
}

// isMissing reports whether the item of a media object is one that may yet come.
func (s *Stage) isMissing(doc *source.Document, el *smil.Element, item *source.Item) bool {
	return s.inRealTime() && (item.Opening() || item.Err != nil && doc.Playlist && el.Media.Src != "")
}

// hasContent reports whether an element plays anything but a colour.
func hasContent(el *smil.Element) bool { return el.Kind == smil.MediaObject && !el.Media.Brush.Set }

// noteBegun has react look at the content of a media object that has begun.
func (pb *playback) noteBegun(id timing.ID) {
	if !pb.stage.inRealTime() || !hasContent(pb.graph.Element(id)) {
		return
	}
	if doc, el := pb.Locate(id); pb.opensInBackground(doc, el) {
		pb.begun = append(slices.Clip(pb.begun), id)
		pb.stopEarly()
	}
}

// noteActive is noteBegun for all that a seek has landed in.
func (pb *playback) noteActive() {
	if pb.stage.inRealTime() {
		for _, sample := range pb.graph.Samples(nil) {
			pb.noteBegun(sample.ID)
		}
	}
}

// handleMissingContent ends or holds an object that has begun without its content, or starts one whose
// content has come. It reports whether the graph may have changed.
func (pb *playback) handleMissingContent() bool {
	s := pb.stage
	for len(pb.begun) > 0 {
		id := pb.begun[0]
		pb.begun = pb.begun[1:]
		if !pb.graph.Has(id) {
			continue
		}
		doc, el := pb.Locate(id)
		item := pb.Item(doc, el, s.now)
		missing := s.isMissing(doc, el, item)
		if (missing || s.now < s.skipUntil[item.Object]) && pb.givesWay(id) {
			pb.graph.GiveWay(id)
			s.request(Effect{Kind: Skipped, Element: el})
			return true
		}
		if missing && !slices.Contains(pb.waiting, id) {
			pb.waiting = append(slices.Clip(pb.waiting), id)
		}
	}
	for i, id := range pb.waiting {
		if active := pb.graph.Has(id) && pb.graph.IsActive(id); !active || pb.arrivalOf(id) <= s.now {
			pb.waiting = slices.Concat(pb.waiting[:i], pb.waiting[i+1:])
			if active {
				pb.graph.ContentArrived(id)
			}
			return true
		}
	}
	return false
}

func (pb *playback) givesWay(id timing.ID) bool {
	return !pb.stage.realTime.InStep && pb.graph.GivesWay(id)
}

// arrivalOf returns the playing time from which a waiting object has its content, or Never.
func (pb *playback) arrivalOf(id timing.ID) time.Duration {
	if !pb.graph.Has(id) {
		return Never
	}
	doc, el := pb.Locate(id)
	if item := doc.Slot(el).Item(); item != nil && !pb.stage.isMissing(doc, el, item) {
		return item.From()
	}
	return Never
}

// nextArrival returns the playing time at which a waiting object next gets its content, or Never.
func (s *Stage) nextArrival() time.Duration {
	next := Never
	for _, pb := range s.playing() {
		for _, id := range pb.waiting {
			next = min(next, max(pb.arrivalOf(id), s.now))
		}
	}
	return next
}

// Decoding is what a stage knows of the media that a decoder reports on.
type Decoding struct {
	owner  int
	object *media.Object
	// Content names the media to the loader.
	Content loader.Request
	// Slips is set if a lag delays the element. A live stream has no time to make
	// up, and a screen in step must not fall behind.
	Slips bool
	// GivesWay is set if the element ends when its media fail or stall.
	GivesWay bool
}

// DecodingOf returns that of an owner, or false if the owner plays no media on this stage.
func (s *Stage) DecodingOf(owner int) (Decoding, bool) {
	pb, id := s.lookUp(owner)
	if pb == nil || !hasContent(pb.graph.Element(id)) {
		return Decoding{}, false
	}
	doc, el := pb.Locate(id)
	d := Decoding{owner: owner, Content: loader.Request{Catalog: s.catalog, Document: doc, Element: el, Slot: doc.Slot(el)}}
	if item := d.Content.Slot.Item(); item != nil {
		d.object = item.AsOf(s.now, s.now).Object
	}
	if d.object == nil {
		return Decoding{}, false
	}
	d.Slips, d.GivesWay = !s.realTime.InStep && !d.object.Info().Endless, pb.givesWay(id)
	return d, true
}

// GiveWay ends an item whose media have failed or stalled, if it is active, and passes
// over those media for a while. d may come from another copy of the stage.
func (s *Stage) GiveWay(d Decoding) {
	skipUntil := map[*media.Object]time.Duration{d.object: s.now + skipFor}
	for other, until := range s.skipUntil {
		if other != d.object && until > s.now {
			skipUntil[other] = until
		}
	}
	s.skipUntil = skipUntil
	if pb, id := s.lookUp(d.owner); pb != nil {
		pb.graph.GiveWay(id)
		s.settle()
	}
}

package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// playback is one playing of a document, with the presentations embedded in it.
// Its exported methods make it the timing.Host of its graph, and a compose.Host.
//
// Copies share the slices and maps that clone does not copy, so those are replaced
// and never changed in place.
type playback struct {
	stage  *Stage
	serial int
	doc    *source.Document
	graph  *timing.Graph
	// origin is the playing time of document time 0.
	origin time.Duration
	// epoch is the wall clock when the document began.
	epoch time.Time
	model model
	uses  features
	// stoppable is set while the graph may be stopped early, and stopped once it has been.
	stoppable, stopped bool

	// returns is set if the source of the link that led here resumes at the end.
	returns bool
	// level is the destinationLevel of that link.
	level float64
	// target is set if that link plays it in a region. There it may be paused until a click.
	target           *regionLink
	pausedUntilClick bool

	// inRegions play in the regions of a main playback. The last to be closed was
	// closed at the playing time regionClosedAt.
	inRegions      []*playback
	regionClosedAt time.Duration

	// begun are the media objects whose content react has yet to look at, and waiting
	// those that are active without it.
	begun, waiting []timing.ID

	pendingLinks []pendingLink
	unerased     []unerased
	windows      map[window]windowState
	closings     closings
	focus        timing.ID
	// underPointer holds the owners whose last bounds event was an inBoundsEvent.
	underPointer []int
	// moving is set while animation may move something under a still pointer.
	moving bool
}

// newPlayback begins doc now, from the element that fragment names.
func (s *Stage) newPlayback(doc *source.Document, fragment string) *playback {
	pb := &playback{stage: s, serial: s.nextSerial(), doc: doc, epoch: s.epoch.Add(s.now), level: 1, focus: timing.None}
	pb.uses.add(doc)
	pb.graph = timing.NewGraph(doc.Plan, pb)
	pb.graph.SetRunOptions(timing.RunOptions{Seed: s.seed, Loops: s.loop && len(s.history) == 0, EarlierPasses: s.shuffles[doc.Plan]})
	pb.graph.Record(s.rows != nil)
	if start := startOf(doc, fragment); start != nil {
		pb.graph.Link(timing.ID(start.Index), start)
		pb.recoverUnerased()
		pb.recoverWindows()
		pb.noteActive()
	} else {
		pb.graph.Advance(0)
	}
	pb.alignToNow()
	return pb
}

// nextSerial takes a serial that owners can tell from those of all that is playing.
func (s *Stage) nextSerial() int {
	clashes := func(pb *playback) bool { return (s.lastSerial-pb.serial)%compose.Serials == 0 }
	s.lastSerial++
	for len(s.history) > 0 && slices.ContainsFunc(s.playing(), clashes) {
		s.lastSerial++
	}
	return s.lastSerial
}

// clone returns an independent copy that plays on s.
func (pb *playback) clone(s *Stage) *playback {
	c := *pb
	c.stage, c.graph = s, pb.graph.Clone(&c)
	c.model, c.inRegions = pb.model.clone(), clonePlaybacks(pb.inRegions, s)
	return &c
}

func clonePlaybacks(playbacks []*playback, s *Stage) []*playback {
	clones := make([]*playback, len(playbacks))
	for i, pb := range playbacks {
		clones[i] = pb.clone(s)
	}
	return clones
}

// playingTime converts a document time. One that is not definite is Never.
func (pb *playback) playingTime(t timing.Time) time.Duration {
	if !t.Definite() {
		return Never
	}
	return pb.origin + t.Duration()
}

// next returns the playing time of the next milestone, or Never.
func (pb *playback) next() time.Duration {
	if pb.paused() {
		return Never
	}
	return pb.playingTime(pb.graph.Next())
}

// documentOf returns the document that an element is in.
func (pb *playback) documentOf(id timing.ID) *source.Document {
	if plan := pb.graph.PlanOf(id); plan != pb.doc.Plan {
		return pb.stage.catalog.DocumentOf(plan)
	}
	return pb.doc
}

// Locate returns the document that an element is in, and its markup.
func (pb *playback) Locate(id timing.ID) (*source.Document, *smil.Element) {
	return pb.documentOf(id), pb.markup(id)
}

// shows reports whether an element is active, frozen or unerased.
func (pb *playback) shows(id timing.ID) bool {
	return slices.ContainsFunc(pb.samples(nil), func(s timing.Sample) bool { return s.ID == id })
}

// warn reports a problem with a media object or a link.
func (pb *playback) warn(id timing.ID, code smil.Code, message string) {
	doc, el := pb.Locate(id)
	doc.Warn(el, code, problem.Describe(el, message))
}

// owner returns the number that names an element outside the stage.
func (pb *playback) owner(id timing.ID) int { return compose.Owner(pb.serial, id) }

// lookUp returns the element that an owner names, or a nil playback if it has gone.
func (s *Stage) lookUp(owner int) (*playback, timing.ID) {
	id := compose.OwnerID(owner)
	for _, pb := range s.playing() {
		if owner >= 0 && pb.owner(id) == owner && pb.graph.Has(id) {
			return pb, id
		}
	}
	return nil, timing.None
}

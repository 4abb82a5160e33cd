package stage

import (
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// screen is one document on the canvas. It is the Host of its graph.
type screen struct {
	stage  *Stage
	serial int
	doc    *source.Document
	graph  *timing.Graph
	// origin is the playing time of document time 0.
	origin time.Duration
	// epoch is the wall clock when the document began.
	epoch time.Time
	model model
	// returns is set when the source of the link resumes at the end.
	returns bool
	// level is the destinationLevel of the link that led here.
	level float64

	// guests play in the top screen's regions. The last to end did so at lastVisit.
	guests    []*screen
	lastVisit time.Duration
	// visit is set on a guest, and waits while it is paused until a click.
	visit *visit
	waits bool

	uses uses
	// walking is set while Began may stop the graph, and stopped once it has.
	walking, stopped bool
	loads            []load
	remnants         []remnant
	focus            timing.ID
	// inside holds the owners that have had an inBoundsEvent last.
	inside []int
	// stirs is set while animation may move something under a still pointer.
	stirs bool
	// windows is shared by copies of the screen, and so never changed in place.
	windows map[window]windowPhase
}

// open puts doc on the canvas, from the element that fragment names.
func (s *Stage) open(doc *source.Document, fragment string) *screen {
	sc := s.newScreen(doc, fragment)
	s.screens = append(s.screens, sc)
	return sc
}

func (s *Stage) newScreen(doc *source.Document, fragment string) *screen {
	s.opened++
	for len(s.screens) > 0 && slices.ContainsFunc(s.playing(), func(sc *screen) bool { return (s.opened-sc.serial)%serials == 0 }) {
		s.opened++ // owners must tell apart the screens that play together
	}
	sc := &screen{stage: s, serial: s.opened, doc: doc, epoch: s.epoch.Add(s.now), level: 1, focus: timing.None}
	sc.uses.add(doc)
	sc.graph = timing.NewGraph(doc.Plan, sc)
	sc.graph.Prepare(timing.Round{Seed: s.seed, Loops: s.loop && len(s.screens) == 0, Dealt: s.dealt[doc.Plan]})
	sc.graph.Record(s.rows != nil)
	if target := s.target(doc, fragment); target != nil {
		sc.graph.Link(target)
		sc.recoverRemnants()
		sc.recoverWindows()
	} else {
		sc.graph.Advance(0)
	}
	s.jumped(sc)
	return sc
}

// target returns the element that a fragment names. One that dangles is ignored:
// 9.5.2 of the Linking chapter.
func (s *Stage) target(doc *source.Document, fragment string) *smil.Element {
	target := doc.IDs[fragment]
	if target == nil && fragment != "" {
		s.catalog.Warn(doc, doc.Body, source.CodeBrokenLink, "no element of the body has the id \""+fragment+"\"")
	}
	return target
}

func (sc *screen) clone(s *Stage) *screen {
	c := *sc
	c.stage, c.graph = s, sc.graph.Clone(&c)
	c.model = sc.model.clone()
	c.guests = make([]*screen, len(sc.guests))
	for i, guest := range sc.guests {
		c.guests[i] = guest.clone(s)
	}
	return &c
}

func (sc *screen) playingTime(t timing.Time) time.Duration {
	if !t.Definite() {
		return Never
	}
	return sc.origin + t.Duration()
}

// locate returns an element's markup and the document that it is in.
func (sc *screen) locate(id timing.ID) (*source.Document, *smil.Element) {
	if plan := sc.graph.PlanOf(id); plan != sc.doc.Plan {
		return sc.stage.catalog.DocumentOf(plan), sc.element(id)
	}
	return sc.doc, sc.element(id)
}

// An owner names an element outside the stage, in a cue or an area. It has the
// screen's serial in it, since it may come back after a link has been followed.
const serials = 64

func (sc *screen) owner(id timing.ID) int { return int(id)*serials + sc.serial%serials }

// NoOwner names no element.
const NoOwner = -serials

// owned returns the element that an owner names, or a nil screen if it has gone.
func (s *Stage) owned(owner int) (*screen, timing.ID) {
	id := timing.ID(owner / serials)
	for _, sc := range s.playing() {
		if owner >= 0 && sc.owner(id) == owner && sc.graph.Has(id) {
			return sc, id
		}
	}
	return nil, timing.None
}

func (sc *screen) Runaway(id timing.ID) {
	doc, el := sc.locate(id)
	sc.stage.catalog.Warn(doc, el, source.CodeRunaway, "<"+el.Name+"> repeats too fast to play, and was stopped")
}

func (sc *screen) Interrupted() bool {
	if sc.stage.patience > 0 {
		sc.stage.patience--
	}
	return sc.stage.interrupted()
}

func (sc *screen) Epoch() time.Time { return sc.epoch }

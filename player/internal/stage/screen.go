package stage

import (
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// maxEmbedding is how deeply presentations may play inside each other.
const maxEmbedding = 8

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
}

// open puts doc on the canvas, from the element that fragment names.
func (s *Stage) open(doc *source.Document, fragment string) *screen {
	s.opened++
	sc := &screen{stage: s, serial: s.opened, doc: doc, epoch: s.epoch.Add(s.now)}
	sc.graph = timing.NewGraph(doc.Plan, sc)
	sc.graph.Record(s.rows != nil)
	s.screens = append(s.screens, sc)
	if target := s.target(doc, fragment); target != nil {
		sc.graph.Link(target)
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

func (sc *screen) owned(owner int) (timing.ID, bool) {
	id := timing.ID(owner / serials)
	return id, sc.owner(id) == owner && sc.graph.Has(id)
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

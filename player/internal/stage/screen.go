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
	// returns is set when the source of the link resumes at the end.
	returns bool
}

// open puts doc on the canvas, from the element that fragment names.
func (s *Stage) open(doc *source.Document, fragment string) *screen {
	s.opened++
	sc := &screen{stage: s, serial: s.opened, doc: doc}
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
		return sc.stage.catalog.DocumentOf(plan), sc.graph.Element(id)
	}
	return sc.doc, sc.graph.Element(id)
}

// An owner names an element outside the stage, in a cue or an area. It has the
// screen's serial in it, since it may come back after a link has been followed.
const serials = 64

func (sc *screen) owner(id timing.ID) int { return int(id)*serials + sc.serial%serials }

func (sc *screen) owned(owner int) (timing.ID, bool) {
	id := timing.ID(owner / serials)
	return id, sc.owner(id) == owner && sc.graph.Has(id)
}

func (sc *screen) Accepts(id timing.ID) bool {
	return sc.stage.catalog.System.Accepts(sc.graph.Element(id).Tests)
}

func (sc *screen) Decodable(id timing.ID) bool {
	doc, el := sc.locate(id)
	return sc.stage.catalog.Decodable(sc.stage.ctx, doc, el)
}

func (sc *screen) Content(id timing.ID, measure bool) timing.Content {
	s := sc.stage
	doc, el := sc.locate(id)
	if !measure && !source.MayBePresentation(el) {
		return timing.Content{}
	}
	switch item := s.catalog.Use(s.ctx, doc, el); {
	case item.Object != nil:
		info := item.Object.Info()
		return timing.Content{Duration: clipLength(el.Media, info), Discrete: isDiscrete(info), Visible: info.Visible}
	case item.Document == nil:
	case sc.mayEmbed(id, item.Document):
		return timing.Content{Embedded: item.Document.Plan}
	default:
		s.catalog.EmbedsItself(doc, el)
	}
	return timing.Content{Discrete: true}
}

func (sc *screen) mayEmbed(id timing.ID, doc *source.Document) bool {
	for depth := 0; id != timing.None; id = sc.graph.Embedder(id) {
		if depth++; depth > maxEmbedding || sc.graph.PlanOf(id) == doc.Plan {
			return false
		}
	}
	return true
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

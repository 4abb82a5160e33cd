package stage

import (
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// Exhibit is one pass of a media object that shows or sounds.
type Exhibit struct {
	Pass
	Document *source.Document
	Element  *smil.Element
	Failed   bool
	Visible  bool
	// Running is set on a clip that has yet to reach its end.
	Running bool
}

// Pass tells exhibits apart.
type Pass struct {
	document  *source.Document
	owner     int
	since     timing.Time
	iteration int64
}

// Exhibits returns the media objects that show or sound now.
func (s *Stage) Exhibits() []Exhibit { return s.AppendExhibits(nil) }

// AppendExhibits is Exhibits for a caller with a buffer.
func (s *Stage) AppendExhibits(exhibits []Exhibit) []Exhibit {
	s.exhibited = s.recast(s.exhibited)
	for i := range s.exhibited {
		a := &s.exhibited[i]
		if a.embedded != nil || a.el.Kind != smil.MediaObject {
			continue
		}
		e := Exhibit{Pass: Pass{a.doc, a.owner(), a.Since, a.Iteration}, Document: a.doc, Element: a.el, Visible: a.isBrush()}
		if e.Failed = !a.isBrush() && (a.object == nil || a.standIn); a.object != nil && !e.Failed {
			info := a.object.Info()
			e.Visible, e.Running = info.Visible, info.Duration > 0 && a.Rate != 0
		}
		exhibits = append(exhibits, e)
	}
	return exhibits
}

// Kiosk reports whether the public is watching.
func (s *Stage) Kiosk() bool { return s.catalog.Kiosk }

// Catalog returns where the stage's documents and media come from.
func (s *Stage) Catalog() *source.Catalog { return s.catalog }

// WallClock returns what the presentation takes the time of day to be.
func (s *Stage) WallClock() time.Time { return s.top().graph.WallClock() }

// use returns the content of a media object whose pass began at a playing time.
func (s *Stage) use(doc *source.Document, el *smil.Element, began time.Duration) *source.Item {
	item := s.catalog.Use(s.ctx, doc, el)
	if !s.started {
		return item // a new stage has yet to be given its place in playing time
	}
	return item.AsOf(began, max(began, s.now))
}

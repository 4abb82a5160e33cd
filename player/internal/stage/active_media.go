package stage

import (
	"slices"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// ActiveMedia is one pass of a media object that is active or frozen.
type ActiveMedia struct {
	Pass     Pass
	Document *source.Document
	Element  *smil.Element
	Owner    int
	Failed   bool
	// Visible is set if it has a picture. Text in place of failed content is none.
	Visible bool
	// Sounding is set while it has sound, and its time moves.
	Sounding bool
	// Running is set on a clip that has yet to reach its end.
	Running bool
}

// Pass names one iteration of one interval of an element. It is the same in every
// copy of a stage, and can be compared.
type Pass struct {
	document  *source.Document
	owner     int
	since     timing.Time
	iteration int64
}

// AppendActiveMedia appends the media objects that are active or frozen now. For an
// embedded presentation those are the ones in it.
func (s *Stage) AppendActiveMedia(active []ActiveMedia) []ActiveMedia {
	s.buffers.elements = compose.Elements(s.instant(), s.buffers.elements)
	for i := range s.buffers.elements {
		e := &s.buffers.elements[i]
		if e.Embedded != nil || e.Markup.Kind != smil.MediaObject {
			continue
		}
		m := ActiveMedia{Pass: Pass{e.Document, e.Owner, e.Since, e.Iteration}, Document: e.Document, Element: e.Markup, Owner: e.Owner}
		switch {
		case e.IsBrush():
			m.Visible = true
		case e.Object == nil || e.StandIn:
			m.Failed = true
		default:
			info := e.Object.Info()
			m.Sounding = info.Audible && e.Rate != 0
			m.Visible, m.Running = info.Visible, info.Duration > 0 && e.Rate != 0
		}
		active = append(active, m)
	}
	return active
}

// Showing returns the media objects that are active or frozen now, in document
// order. Those that embed a presentation are among them.
func (s *Stage) Showing() []*smil.Element {
	var showing []*smil.Element
	for _, e := range compose.Elements(s.instant(), nil) {
		if !e.IsPlaceholder() && e.Markup.Kind == smil.MediaObject {
			showing = append(showing, e.Markup)
		}
	}
	slices.SortFunc(showing, func(a, b *smil.Element) int { return a.Index - b.Index })
	return showing
}

package stage

import (
	"time"

	"smilplay/media"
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
	scene := render.Scene{Areas: s.arrange(nil).areas()}
	if area, hit := scene.AreaAt(in.Point); hit && in.Kind == InputClick {
		s.Activate(area.Owner)
	}
}

// Activate clicks the owner of an area.
func (s *Stage) Activate(owner int) {
	sc := s.top()
	id, ok := sc.owned(owner)
	if !ok {
		return
	}
	if link := sc.linkOf(id); link != timing.None {
		s.follow(link)
	} else if sc.doc.Bare {
		s.Back()
	}
	s.Advance(s.now)
}

// Lag delays the element whose cue has fallen behind.
func (s *Stage) Lag(lag media.Lag) {
	if id, ok := s.top().owned(lag.Owner); ok {
		s.top().graph.Slip(id, timing.TimeOf(lag.By))
	}
}

// Fail reports the element whose decoder broke off.
func (s *Stage) Fail(failure media.Failure) {
	if id, ok := s.top().owned(failure.Owner); ok && s.ctx.Err() == nil {
		doc, el := s.top().locate(id)
		s.catalog.Warn(doc, el, source.CodeDecoderFailed, source.Describe(el, failure.Err.Error()))
	}
}

package stage

import (
	"errors"
	"path"
	"strings"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// actor is an element that shows now, with its content.
type actor struct {
	timing.Sample
	el  *smil.Element
	doc *source.Document
	// object is what a media object plays, and embedded the presentation that it does.
	object   *media.Object
	embedded *source.Document
	// standIn is set when object is text in place of content that failed.
	standIn bool
	// mediaTime moves at Rate, for Steady.
	mediaTime time.Duration
}

func (a *actor) isBrush() bool { return a.el.Media != nil && a.el.Media.Brush.Set }

func isDiscrete(info media.Info) bool { return info.Duration == 0 && !info.Endless }

// clipLength returns the length of content between clipBegin and clipEnd.
func clipLength(m *smil.Media, info media.Info) timing.Time {
	end := timing.TimeOf(info.Duration)
	if info.Endless {
		end = timing.Indefinite
	}
	if m.ClipEnd.Set {
		end = min(end, timing.TimeOf(m.ClipEnd.Value))
	}
	return max(end.Plus(timing.TimeOf(-m.ClipBegin)), 0)
}

// actors returns what shows now.
func (s *Stage) actors() []actor {
	sc := s.top()
	s.samples = sc.graph.Samples(s.samples[:0])
	actors := make([]actor, len(s.samples))
	for i, sample := range s.samples {
		a := &actors[i]
		a.Sample = sample
		a.doc, a.el = sc.locate(sample.ID)
		if a.el.Kind == smil.MediaObject && !a.isBrush() {
			s.cast(a)
		}
	}
	return actors
}

func (s *Stage) cast(a *actor) {
	sc := s.top()
	switch item := s.catalog.Use(s.ctx, a.doc, a.el); {
	case item.Object != nil:
		a.object = item.Object
		a.place(s.now - sc.playingTime(a.Since))
	case item.Document != nil:
		if body := sc.graph.Embedded(a.ID); body != timing.None {
			a.embedded, _ = sc.locate(body)
		}
	case !source.SoundsOnly(a.el) && a.el.Media.Src != "":
		a.object, a.standIn = s.catalog.Library.Text(standInText(a.el.Media, item.Err)), true
	}
}

// place works out the media time. Discrete media, such as an animated GIF, move
// for as long as they show.
func (a *actor) place(shown time.Duration) {
	info := a.object.Info()
	if isDiscrete(info) {
		a.mediaTime, a.Rate, a.Steady = max(shown, 0), 1, timing.Indefinite
		return
	}
	length := clipLength(a.el.Media, info)
	at := min(a.Time, length)
	if a.Time >= length {
		a.Rate = 0
	}
	if a.Rate != 0 {
		a.Steady = min(a.Steady, length.Plus(-at).Times(1/a.Rate))
	} else {
		// The end is exclusive: what freezes is the frame before it.
		at = max(at-timing.Time(time.Millisecond), 0)
	}
	a.mediaTime = a.el.Media.ClipBegin + at.Duration()
}

func standInText(m *smil.Media, err error) string {
	switch {
	case errors.Is(err, media.ErrNoFFmpeg):
		return strings.TrimSpace(m.Alt + "\n" + media.ErrNoFFmpeg.Error())
	case m.Alt != "":
		return m.Alt
	case strings.HasPrefix(m.Src, "data:"):
		return ""
	}
	name, _, _ := strings.Cut(strings.ReplaceAll(m.Src, `\`, "/"), "?")
	if name = path.Base(name); strings.Contains(name, "@") {
		return "" // it may be a host with a password
	}
	return name
}

package stage

import (
	"errors"
	"path"
	"slices"
	"strings"
	"time"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// actor is an element that shows now, with its content.
type actor struct {
	timing.Sample
	sc  *screen
	el  *smil.Element
	doc *source.Document
	// object is what a media object plays, and embedded the presentation that it does.
	object   *media.Object
	embedded *source.Document
	// guest is set on the stand-in for a link's destination, which has no sc.
	guest     *screen
	rendering layout.Rendering
	// standIn is set when object is text in place of content that failed.
	standIn bool
	// mediaTime moves at Rate, for Steady.
	mediaTime time.Duration
	// until is the media time at which an explicit dur ends, or 0.
	until time.Duration
	transitions
}

func (a *actor) isBrush() bool { return a.el.Media != nil && a.el.Media.Brush.Set }

func isDiscrete(info media.Info) bool { return info.Duration == 0 && !info.Endless }

// actors returns what shows now.
func (s *Stage) actors() []actor { return s.recast(nil) }

// recast is actors in the memory of an earlier result.
func (s *Stage) recast(before []actor) []actor {
	actors := before[:0]
	for _, sc := range s.playing() {
		if v := sc.visit; v != nil && !sc.doc.Bare {
			actors = append(actors, actor{Sample: timing.Sample{ID: timing.None, Since: v.since}, el: v.seat, embedded: sc.doc, guest: sc})
		}
		s.samples = sc.keepPage(sc.samples(s.samples[:0]))
		actors = slices.Grow(actors, len(s.samples))
		for _, sample := range s.samples {
			a := actor{Sample: sample, sc: sc}
			var old actor
			if len(actors) < len(before) {
				old = before[len(actors)]
			}
			a.effects = old.effects[:0]
			if a.doc, a.el = sc.locate(sample.ID); a.el.Kind == smil.MediaObject {
				if a.rendering = old.rendering; old.el != a.el {
					a.rendering = a.doc.Layout.Rendering(a.el)
				}
				s.cast(&a)
			}
			if sc.held() {
				a.Rate, a.Steady = 0, timing.Indefinite
			}
			actors = append(actors, a)
		}
	}
	clear(before[min(len(actors), len(before)):]) // lest they keep old documents in memory
	startTransitions(actors)
	return actors
}

func (a *actor) owner() int { return a.sc.owner(a.ID) }

func (s *Stage) cast(a *actor) {
	sc := a.sc
	if a.isBrush() {
		return
	}
	switch item := s.use(a.doc, a.el, s.now-a.Time.Duration()); {
	case item.Object != nil:
		a.object = item.Object
		switch info := a.object.Info(); {
		case info.Outlasts && (!isDiscrete(info) || a.el.Timing.Dur.Clock > 0):
			a.placeOutlasting(s.clipOf(a.doc, a.el, a.object))
		case isDiscrete(info):
			a.placeDiscrete(s.now - sc.playingTime(a.Since))
		default:
			a.place(s.clipOf(a.doc, a.el, a.object))
		}
	case item.Document != nil:
		if body := sc.graph.Embedded(a.ID); body != timing.None {
			a.embedded, _ = sc.locate(body)
		}
	case !s.catalog.Kiosk && !source.SoundsOnly(a.el) && a.el.Media.Src != "":
		a.object, a.standIn = s.catalog.Library.Text(standInText(a.el.Media, item.Err)), true
	}
}

// placeDiscrete works out the media time of discrete media. An animated GIF moves
// for as long as it shows, unless timing has taken charge of it.
func (a *actor) placeDiscrete(shown time.Duration) {
	if a.Disabled || a.Rate != 0 && a.Rate != 1 || a.rendering.StripRepeat && a.Iteration > 0 {
		a.mediaTime = a.Time.Duration()
		return
	}
	a.mediaTime, a.Rate = max(shown, 0), 1
	if !a.rendering.StripRepeat {
		a.Steady = timing.Indefinite
	}
}

// placeOutlasting works out the media time of timed text, which moves on past
// its own length for as long as its element plays.
func (a *actor) placeOutlasting(c clip) {
	if a.el.Media.ClipEnd.Set && a.Time >= c.length {
		a.place(c)
		return
	}
	a.mediaTime = c.begin + a.Time.Duration()
	if dur := a.el.Timing.Dur.Clock; dur > 0 {
		a.until = c.begin + dur
	}
}

// place works out the media time of continuous media.
func (a *actor) place(c clip) {
	at := min(a.Time, c.length)
	switch {
	case a.Rate > 0 && at < c.length:
		a.Steady = min(a.Steady, c.length.Plus(-at).Times(1/a.Rate))
	case a.Rate < 0 && a.Time > c.length:
		a.Rate, a.Steady = 0, min(a.Steady, (a.Time-c.length).Times(-1/a.Rate))
	case a.Rate < 0 && at > 0:
		a.Steady = min(a.Steady, at.Times(-1/a.Rate))
	default:
		a.Rate = 0
	}
	if a.Rate == 0 {
		// The end is exclusive: what freezes is the frame before it.
		at = max(at-timing.Time(time.Millisecond), 0)
	}
	a.mediaTime = c.begin + at.Duration()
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
	name, _, _ := strings.Cut(redact.Name(strings.ReplaceAll(m.Src, `\`, "/")), "?")
	return path.Base(name)
}

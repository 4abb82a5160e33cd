package lint

import (
	"fmt"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

// overrun is how far a clip may pass the end of its media unremarked: authors
// round lengths up, and decoders differ on them.
const overrun = 500 * time.Millisecond

func (l *linter) checkClips() {
	for _, el := range l.Elements {
		if el.Kind != smil.MediaObject || el.Template != nil {
			continue
		}
		if o := l.Objects[el]; o == nil || o.Info().Duration > 0 || o.Info().Endless {
			l.checkClip(el, o) // Discrete media take no notice of a clip.
		}
	}
}

// checkClip takes a nil object for content that could not be opened.
func (l *linter) checkClip(el *smil.Element, o *media.Object) {
	begins, ends := []string{"clipBegin", "clip-begin", "range"}, []string{"clipEnd", "clip-end", "range"}
	m := el.Media
	begin := l.clipTime(el, o, smil.Some(m.ClipBegin), m.ClipBeginMarker, begins)
	end := l.clipTime(el, o, m.ClipEnd, m.ClipEndMarker, ends)
	var length time.Duration
	if o != nil && !o.Info().Outlasts {
		length = o.Info().Duration
	}
	held := l.shows(el) && (el.Timing.Dur.Kind != smil.DurationAbsent || el.Timing.End != nil || frozen(el))
	switch {
	case begin.Set && end.Set && end.Value < begin.Value:
		l.warn(el, codeEmptyClip, fmt.Sprintf("the clip ends before it begins, at %s", seconds(begin.Value)), ends...)
	case begin.Set && end == begin && !held:
		l.warn(el, codeEmptyClip, "the clip ends where it begins, so it has no length", ends...)
	case length == 0:
	case begin.Value >= length:
		l.warn(el, codeClipOutside, fmt.Sprintf("nothing is left to play, as the media lasts only %s", seconds(length)), begins...)
	case end.Value > length+overrun:
		l.warn(el, codeClipOutside, fmt.Sprintf("the media lasts only %s", seconds(length)), ends...)
	}
}

// clipTime returns the time of a marker, if it is known, or without one the time written.
func (l *linter) clipTime(el *smil.Element, o *media.Object, written smil.Optional[time.Duration], marker string, attributes []string) smil.Optional[time.Duration] {
	if marker == "" {
		return written
	}
	if area := l.IDs[marker]; o != nil && (area == nil || area.Parent != el) {
		if t, ok := o.Marker(marker); ok {
			return smil.Some(t)
		}
		l.warn(el, codeMissingMarker, "the media has no such marker", attributes...)
	}
	return smil.Optional[time.Duration]{}
}

func seconds(d time.Duration) string { return fmt.Sprintf("%gs", float64(d.Milliseconds())/1000) }

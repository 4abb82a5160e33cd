package compose

import (
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
)

// IsDiscrete reports whether content has no duration of its own, as a picture has none.
func IsDiscrete(info media.Info) bool { return info.Duration == 0 && !info.Endless }

// findMediaTime works out the time in e.Object, and how that moves on.
func (e *Element) findMediaTime(in *Instant) {
	info := e.Object.Info()
	switch {
	case e.Markup.Media.Stepped: // Its markers say what shows, so the time only moves the text.
		e.mediaTime = max(e.Time-e.Text.Cleared, 0).Duration()
	case info.Outlasts && (!IsDiscrete(info) || e.Markup.Timing.Dur.Clock > 0):
		e.timeText(ClipOf(e.Document, e.Markup, e.Object))
	case IsDiscrete(info):
		e.timeDiscrete(in.Now - e.playback.Origin - e.Since.Duration())
	default:
		e.timeContinuous(ClipOf(e.Document, e.Markup, e.Object))
	}
}

// timeDiscrete works out the media time of discrete media that began shownFor ago.
// An animated GIF moves for as long as it shows, even when frozen. It follows the
// simple time instead if an excl has disabled it, if it has a speed, or if the
// element repeats in its place (mediaRepeat="strip", SMIL 3.0 §4.6.2).
func (e *Element) timeDiscrete(shownFor time.Duration) {
	if e.Disabled || e.Rate != 0 && e.Rate != 1 || e.rendering.StripRepeat && e.Iteration > 0 {
		e.mediaTime = e.Time.Duration()
		return
	}
	e.mediaTime, e.Rate = max(shownFor, 0), 1
	if !e.rendering.StripRepeat {
		e.Steady = timing.Indefinite
	}
}

// timeText works out the media time of timed text, which moves on past its own
// length for as long as its element plays. Only a clipEnd stops it.
func (e *Element) timeText(c Clip) {
	if e.Markup.Media.ClipEnd.Set && e.Time >= c.Length {
		e.timeContinuous(c)
		return
	}
	e.mediaTime = c.Begin + e.Time.Duration()
	if dur := e.Markup.Timing.Dur.Clock; dur > 0 {
		e.mediaEnd = c.Begin + dur
	}
}

// timeContinuous works out the media time of sound and video. Where the simple
// duration is longer than the clip, the last frame stays.
func (e *Element) timeContinuous(c Clip) {
	at := min(e.Time, c.Length)
	switch {
	case e.Rate > 0 && at < c.Length:
		e.Steady = min(e.Steady, c.Length.Plus(-at).Times(1/e.Rate))
	case e.Rate < 0 && e.Time > c.Length:
		e.Rate, e.Steady = 0, min(e.Steady, (e.Time-c.Length).Times(-1/e.Rate))
	case e.Rate < 0 && at > 0:
		e.Steady = min(e.Steady, at.Times(-1/e.Rate))
	default:
		e.Rate = 0
	}
	if e.Rate == 0 {
		// The end is exclusive, so the frame that freezes is the one before it.
		at = max(at-timing.Time(time.Millisecond), 0)
	}
	e.mediaTime = c.Begin + at.Duration()
}

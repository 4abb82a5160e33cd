package app

import (
	"math"
	"path"
	"slices"
	"strings"
	"time"

	"smilplay/media/notify"
	"smilplay/player"
	"smilplay/render/window"
)

const maxIntervalsAtOnce = 10_000

// outlineCache keeps the converted outline, since the window compares outlines by pointer.
type outlineCache struct {
	from *player.Outline
	made *window.Outline
}

// Outline implements window.App.
func (a *App) Outline() *window.Outline {
	from := a.Player.Outline()
	a.mu.Lock()
	defer a.mu.Unlock()
	if from == nil || a.state != window.Playing {
		a.outline = outlineCache{}
	} else if from != a.outline.from {
		a.convertOutline(from)
	}
	return a.outline.made
}

// convertOutline makes from the outline. If it has too many intervals to convert while a frame waits,
// they follow from a goroutine. a.mu is held.
func (a *App) convertOutline(from *player.Outline) {
	if len(from.Intervals) <= maxIntervalsAtOnce {
		a.outline = outlineCache{from, outlineOf(from, from.Intervals)}
		return
	}
	a.outline = outlineCache{from, outlineOf(from, nil)}
	a.goroutines.Go(func() {
		whole := outlineOf(from, from.Intervals)
		a.mu.Lock()
		defer a.mu.Unlock()
		if a.outline.from == from {
			a.outline.made = whole
			notify.Send(a.changed)
		}
	})
}

func outlineOf(from *player.Outline, intervals []player.Interval) *window.Outline {
	o := &window.Outline{Length: from.Length, Endless: from.Endless, Interactive: from.Interactive}
	for _, chapter := range from.Chapters {
		o.Chapters = append(o.Chapters, window.Chapter(chapter))
	}
	o.Intervals = make([]window.Interval, len(intervals))
	for i := range intervals {
		o.Intervals[i] = intervalOf(&intervals[i], from.Length)
	}
	return o
}

// intervalOf converts an interval. One with no end ends at length.
func intervalOf(from *player.Interval, length time.Duration) window.Interval {
	at := func(seconds *float64) time.Duration {
		if seconds == nil {
			return length
		}
		return time.Duration(math.Round(*seconds * float64(time.Second)))
	}
	in := window.Interval{
		Track: from.Track, Depth: from.Depth, Label: from.Element,
		Container: slices.Contains([]string{"body", "par", "seq", "excl"}, from.Element),
		Begin:     at(&from.Begin), End: at(from.End), Removed: at(from.Removed),
	}
	if from.ID != "" {
		in.Label += " #" + from.ID
	} else if from.Src != "" && !strings.HasPrefix(from.Src, "data:") {
		name, _, _ := strings.Cut(from.Src, "?")
		in.Label += " " + path.Base(name)
	}
	return in
}

package app

import (
	"math"
	"path"
	"slices"
	"strings"
	"time"

	"smilplay/player"
	"smilplay/render/window"
)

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
		a.outline = outlineCache{from, outlineOf(from)}
	}
	return a.outline.made
}

func outlineOf(from *player.Outline) *window.Outline {
	o := &window.Outline{Length: from.Length, Endless: from.Endless, Interactive: from.Interactive}
	for _, chapter := range from.Chapters {
		o.Chapters = append(o.Chapters, window.Chapter(chapter))
	}
	o.Intervals = make([]window.Interval, len(from.Intervals))
	for i := range from.Intervals {
		o.Intervals[i] = intervalOf(&from.Intervals[i], from.Length)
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

package app

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strings"
	"time"

	"smilplay/player"
	"smilplay/render/window"
)

// outlineCache keeps the window's outline the same pointer for as long as the player's is.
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

// intervalOf ends at length what has no end.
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

// Facts implements window.App.
func (a *App) Facts() []window.Fact {
	if !a.playing() {
		return nil
	}
	return factsOf(a.Descriptions(), a.Player.Status().Address)
}

// factsOf lists the document's facts and its address, then those of its elements.
func factsOf(descriptions []player.Description, address string) []window.Fact {
	var ofDocument, ofElements []window.Fact
	for _, d := range descriptions {
		for _, fact := range []window.Fact{
			{Label: "Title", Value: d.Title}, {Label: "Author", Value: d.Author},
			{Label: "Copyright", Value: d.Copyright}, {Label: "Abstract", Value: d.Abstract},
			{Label: "Alt text", Value: d.Alt}, {Label: "Long description", Value: d.Longdesc},
		} {
			switch fact.Value = strings.Join(strings.Fields(fact.Value), " "); {
			case fact.Value == "":
			case d.Element == "":
				ofDocument = append(ofDocument, fact)
			default:
				fact.Label += " (" + d.Element + ")"
				ofElements = append(ofElements, fact)
			}
		}
	}
	if strings.Contains(address, "://") {
		address = cmp.Or(locate(address).stored, "unknown")
	}
	return append(append(ofDocument, window.Fact{Label: "Address", Value: address}), ofElements...)
}

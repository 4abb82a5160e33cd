package compose

import (
	"errors"
	"image"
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

// Element is an element that is active or frozen, with its content.
type Element struct {
	// Sample is the graph's. For a media object, Rate and Steady are changed to
	// describe the media time, which stops at the end of the clip.
	timing.Sample
	Owner    int
	Document *source.Document
	Markup   *smil.Element
	// A media object plays an Object or an Embedded presentation. A brush has
	// neither, nor has content that failed and has no text to show.
	Object   *media.Object
	Embedded *source.Document
	// StandIn is set when Object is a text in place of content that failed.
	StandIn bool

	// playback is the one that the element belongs to. A placeholder has none, and
	// has the playback that it holds a place for as its destination.
	playback, destination *Playback
	rendering             layout.Rendering
	// mediaTime is the time in Object.
	mediaTime time.Duration
	// mediaEnd is the media time at which the dur of timed text ends, or 0.
	mediaEnd time.Duration
	// transitions are those that are under way.
	transitions []transition
	// motion is what animations do to its place and size.
	motion motion
}

// IsBrush reports whether e paints a colour (SMIL 3.0 §4.10.1).
func (e *Element) IsBrush() bool { return e.Markup.Media != nil && e.Markup.Media.Brush.Set }

// IsPlaceholder reports whether e is in no document, and only stands for a
// presentation that a link plays in a region. It then has NoOwner and no Document.
func (e *Element) IsPlaceholder() bool { return e.destination != nil }

// embedder returns the media object that plays e's document, or None.
func (e *Element) embedder() timing.ID { return e.playback.Graph.Embedder(e.ID) }

// Elements returns what is active or frozen at an instant, before animation. It
// overwrites earlier, which is nil or an earlier result, so that it need not
// allocate while the same elements play.
func Elements(in Instant, earlier []Element) []Element {
	elements := earlier[:0]
	add := func(pb *Playback, sample timing.Sample) {
		var old Element
		if len(elements) < len(earlier) {
			old = earlier[len(elements)]
		}
		elements = append(elements, newElement(&in, pb, sample, &old))
	}
	for i := range in.Playbacks {
		pb := &in.Playbacks[i]
		if pb.Target != nil && !pb.Document.Bare {
			elements = append(elements, placeholderFor(pb))
		}
		elements = slices.Grow(elements, len(pb.Samples))
		for _, sample := range pb.Samples {
			if !pb.isPhrase(sample.ID) {
				add(pb, sample)
			}
		}
		if pb.Document.ReadAlong != nil {
			add(pb, pb.currentPhrase())
		}
	}
	// What is left over would keep old documents in memory.
	clear(earlier[min(len(elements), len(earlier)):])
	findTransitions(elements)
	return elements
}

func placeholderFor(pb *Playback) Element {
	return Element{
		Sample: timing.Sample{ID: timing.None, Since: pb.Target.Since},
		Owner:  NoOwner, Markup: pb.Target.Placeholder, Embedded: pb.Document, destination: pb,
	}
}

// newElement takes over the memory of old, and its rendering if it has the same markup.
func newElement(in *Instant, pb *Playback, sample timing.Sample, old *Element) Element {
	e := Element{Sample: sample, Owner: Owner(pb.Serial, sample.ID), playback: pb, transitions: old.transitions[:0]}
	e.Document, e.Markup = pb.Host.Locate(sample.ID)
	if e.Markup.Kind == smil.MediaObject {
		e.rendering = old.rendering
		if old.Markup != e.Markup {
			e.rendering = e.Document.Layout.Rendering(e.Markup)
		}
		e.openContent(in)
	}
	if pb.Paused {
		e.Rate, e.Steady, e.UntilTransition = 0, timing.Indefinite, timing.Indefinite
	}
	return e
}

// openContent finds what a media object plays.
func (e *Element) openContent(in *Instant) {
	if e.IsBrush() {
		return
	}
	pb := e.playback
	item := pb.Host.Item(e.Document, e.Markup, in.Now-e.Time.Duration())
	switch {
	case item.Object != nil:
		e.Object = item.Object
		e.findMediaTime(in)
	case item.Document != nil:
		if body := pb.Graph.Embedded(e.ID); body != timing.None {
			e.Embedded, _ = pb.Host.Locate(body)
		}
	case !in.Catalog.Kiosk && !source.SoundsOnly(e.Markup) && e.Markup.Media.Src != "":
		e.Object, e.StandIn = in.Catalog.Library.Text(standInText(e.Markup.Media, item.Err)), true
	}
}

// intrinsicSize returns the size of a media object's content, or zero if it has none.
func (e *Element) intrinsicSize(in *Instant) image.Point {
	switch {
	case e.Embedded != nil:
		return in.canvasOf(e.Embedded)
	case e.Object != nil:
		return sizeOf(e.Object)
	}
	return image.Point{}
}

func sizeOf(o *media.Object) image.Point { return image.Pt(o.Info().Width, o.Info().Height) }

// standInText returns what shows in place of content that failed with err.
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

// findElement returns the element of a playback that has an id, or nil.
func findElement(elements []Element, pb *Playback, id timing.ID) *Element {
	if id == timing.None {
		return nil
	}
	for i := range elements {
		if e := &elements[i]; e.playback == pb && e.ID == id {
			return e
		}
	}
	return nil
}

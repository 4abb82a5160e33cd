package compose

import (
	"image"
	"image/color"
	"math"
	"strings"
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
	"smilplay/render"
)

// isPhrase reports whether e is a text element of a talking book. Such an element
// shows a whole page, with the part that is being spoken highlighted.
func (e *Element) isPhrase() bool {
	return !e.IsPlaceholder() && e.Document.ReadAlong.IsPhrase(e.Markup)
}

// isPhrase reports whether id is a phrase of the outermost document.
func (pb *Playback) isPhrase(id timing.ID) bool {
	return pb.Document.ReadAlong != nil && pb.Graph.Embedder(id) == timing.None && pb.Document.ReadAlong.IsPhrase(pb.Graph.Element(id))
}

// highlight returns the id of the part of the page that a phrase speaks, or "".
func (e *Element) highlight() string {
	if !e.isPhrase() {
		return ""
	}
	_, id, _ := strings.Cut(e.Markup.Media.Src, "#")
	return uri.Fragment(id)
}

// currentPhrase returns the one phrase that a talking book shows: the last to have
// begun. While none is active it is the one before, so that the page stays.
func (pb *Playback) currentPhrase() timing.Sample {
	phrase, furthest := timing.Sample{ID: timing.None}, pb.Document.Body
	for _, s := range pb.Samples {
		isLater := phrase.ID == timing.None || s.Since > phrase.Since || s.Since == phrase.Since && s.ID > phrase.ID
		if pb.isPhrase(s.ID) && isLater {
			phrase = s
		} else if el := pb.Graph.Element(s.ID); pb.Graph.Embedder(s.ID) == timing.None && el.Index > furthest.Index {
			furthest = el
		}
	}
	if phrase.ID != timing.None {
		return phrase
	}
	before := pb.Document.ReadAlong.PhraseBefore(furthest)
	return timing.Sample{ID: timing.ID(before.Index), Age: timing.Indefinite, Steady: timing.Indefinite}
}

// pageScroll is the scrolling that brings the current phrase into view.
type pageScroll struct {
	page *media.Object
	// owner is that of the phrase.
	owner int
	// from and to are scroll positions. moving is set until to has been reached.
	from, to float64
	moving   bool
}

// scrollToPhrase scrolls the page, whose box is given, smoothly to a phrase. From
// then until the next phrase the reader may scroll freely.
func (c *Composer) scrollToPhrase(e *Element, box image.Point) {
	const duration = timing.Time(350 * time.Millisecond)
	if c.Scrolled == nil {
		c.Scrolled = map[int]render.Point{}
	}
	s := &c.page
	isNew := s.page != e.Object || s.owner != e.Owner
	if isNew && !c.beginPageScroll(e, box) {
		return
	}
	if s.moving {
		part := float64(min(e.Age, duration)) / float64(duration)
		c.Scrolled[e.Owner] = render.Point{Y: s.from + (s.to-s.from)*part*part*(3-2*part)}
		s.moving = part < 1 && s.from != s.to
	}
}

// beginPageScroll decides where to scroll for a new phrase. It reports false if the
// phrase is not on the page, which may still be loading.
func (c *Composer) beginPageScroll(e *Element, box image.Point) bool {
	// These are in heights of the box. A phrase that is out of view, or ends below
	// lowest, is put at top. A longer way than farthest is jumped.
	const top, lowest, farthest = 0.15, 0.85, 1.5
	last, height := c.page, float64(box.Y)
	size := c.measure(e, box)
	bounds, found := e.Object.Locate(e.view(box, c.Scale), e.highlight())
	var from float64
	if last.page == e.Object {
		from = c.Scrolled[last.owner].Y
	}
	c.Scrolled[e.Owner] = render.Point{Y: from}
	if !found && e.highlight() != "" {
		return false
	}
	to := from
	if y := float64(bounds.Min.Y); found && (y < from || float64(bounds.Max.Y) > from+height*lowest) {
		to = min(max(y-height*top, 0), max(float64(size.Y)-height, 0))
	}
	if last.page != e.Object || math.Abs(to-from) > farthest*height {
		from = to
	}
	if last.owner != e.Owner {
		delete(c.Scrolled, last.owner)
	}
	c.page = pageScroll{e.Object, e.Owner, from, to, true}
	return true
}

// finishPage keeps frames coming while the page scrolls, and tells the reader how
// to go on from a phrase that has no sound.
func (c *Composer) finishPage(p *placed) {
	const height = 26
	f, e, page := &c.frame, p.element, p.clip()
	if c.page.moving {
		f.Holds = 0
	}
	// Only a phrase with no sound has an end attribute. One that is not active, and
	// shows only so that the page stays, has no time.
	if e.Markup.Timing.End == nil || e.Rate == 0 && e.Time == 0 || e.playback.Graph.Ended() {
		return
	}
	bar := render.Rect{X: page.X, Y: page.Y + page.H - height, W: page.W, H: height}
	f.fill(bar, page, color.NRGBA{R: 0x2b, G: 0x2f, B: 0x3a, A: 0xff})
	box := image.Pt(int(page.W)-2*height, height-4)
	text := c.composition.in.Catalog.Library.Text("This part has no sound. Click or press Space to go on.")
	picture := c.Picture(text, media.View{Box: box, Visible: image.Rectangle{Max: box}, Scale: c.Scale, Backdrop: color.NRGBA{A: 0xff}}, NoOwner)
	if picture.Image != nil {
		target := moved(render.RectOf(picture.Covers), render.Point{X: bar.X + height, Y: bar.Y + 4})
		f.addPicture(pictureLayer(picture, target, bar), false)
	}
}

// markLayer puts a picture's Mark on the layer of its page.
func markLayer(picture media.Picture, page render.Layer) render.Layer {
	x, y := page.Target.W/page.Source.W, page.Target.H/page.Source.H
	mark, source := page, render.RectOf(picture.Mark.Bounds())
	mark.Image, mark.Source = picture.Mark, source
	mark.Target = render.Rect{
		X: page.Target.X + float64(picture.MarkAt.X)*x, Y: page.Target.Y + float64(picture.MarkAt.Y)*y, W: source.W * x, H: source.H * y,
	}
	return mark
}

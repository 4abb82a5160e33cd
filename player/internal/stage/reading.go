package stage

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

func (a *actor) isPhrase() bool { return a.guest == nil && a.doc.IsPhrase(a.el) }

// highlight returns the id of the part of the page that a phrase speaks.
func (a *actor) highlight() string {
	if !a.isPhrase() {
		return ""
	}
	_, id, _ := strings.Cut(a.el.Media.Src, "#")
	if u, err := a.doc.Resolve("#" + id); err == nil {
		return u.Fragment
	}
	return id
}

// keepPage leaves one phrase among the samples of a talking book: the last to
// begin, or while there is none the one before, so that the page never goes.
func (sc *screen) keepPage(samples []timing.Sample) []timing.Sample {
	if sc.doc.ReadAlong == nil {
		return samples
	}
	isPhrase := func(s timing.Sample) bool {
		return sc.graph.Embedder(s.ID) == timing.None && sc.doc.IsPhrase(sc.graph.Element(s.ID))
	}
	page, furthest := timing.Sample{ID: timing.None}, sc.doc.Body
	for _, s := range samples {
		if isPhrase(s) && (page.ID == timing.None || s.Since > page.Since || s.Since == page.Since && s.ID > page.ID) {
			page = s
		} else if el := sc.graph.Element(s.ID); sc.graph.Embedder(s.ID) == timing.None && el.Index > furthest.Index {
			furthest = el
		}
	}
	if page.ID == timing.None {
		page = timing.Sample{ID: timing.ID(sc.doc.ReadAlong.PhraseBefore(furthest).Index), Age: timing.Indefinite, Steady: timing.Indefinite}
	}
	return append(slices.DeleteFunc(samples, isPhrase), page)
}

// reading is how a camera follows the phrases of a talking book.
type reading struct {
	page  *media.Object
	owner int
	// from and to are the scroll positions between which it glides, if it does.
	from, to float64
	gliding  bool
}

// follow scrolls the page so that a's phrase is in view. Between phrases the
// reader may scroll freely.
func (c *Camera) follow(a *actor, box image.Point) {
	const glide = timing.Time(350 * time.Millisecond)
	r, owner, height := &c.reading, a.owner(), float64(box.Y)
	if c.Scrolled == nil {
		c.Scrolled = map[int]render.Point{}
	}
	if r.page != a.object || r.owner != owner {
		size := c.measure(a, box)
		bounds, found := a.object.Locate(a.view(box, c.Scale), a.highlight())
		var at float64
		if r.page == a.object {
			at = c.Scrolled[r.owner].Y
		}
		if c.Scrolled[owner] = (render.Point{Y: at}); !found && a.highlight() != "" {
			return // it may still be loading
		}
		to := at
		if top := float64(bounds.Min.Y); found && (top < at || float64(bounds.Max.Y) > at+height*0.85) {
			to = min(max(top-height*0.15, 0), max(float64(size.Y)-height, 0))
		}
		if r.page != a.object || max(to-at, at-to) > 1.5*height {
			at = to
		}
		if r.owner != owner {
			delete(c.Scrolled, r.owner)
		}
		*r = reading{a.object, owner, at, to, true}
	}
	if r.gliding {
		part := float64(min(a.Age, glide)) / float64(glide)
		c.Scrolled[owner] = render.Point{Y: r.from + (r.to-r.from)*part*part*(3-2*part)}
		r.gliding = part < 1 && r.from != r.to
	}
}

// prompt tells the reader of a phrase with no sound how to go on.
func (shot *Shot) prompt(camera *Camera, p *placed) {
	const height = 26
	a, page := p.actor, p.into.clipped(p.Clip)
	if camera.reading.gliding {
		shot.Holds = 0
	}
	if a.el.Timing.End == nil || a.Rate == 0 && a.Time == 0 || a.sc.graph.Ended() {
		return
	}
	bar := render.Rect{X: page.X, Y: page.Y + page.H - height, W: page.W, H: height}
	shot.fill(bar, page, color.NRGBA{R: 0x2b, G: 0x2f, B: 0x3a, A: 0xff})
	box := image.Pt(int(page.W)-2*height, height-4)
	text := a.sc.stage.catalog.Library.Text("This part has no sound. Click or press Space to go on.")
	picture := camera.Picture(text, media.View{Box: box, Visible: image.Rectangle{Max: box}, Scale: camera.Scale, Backdrop: color.NRGBA{A: 0xff}}, NoOwner)
	if picture.Image != nil {
		target := moved(rectFrom(picture.Covers), render.Point{X: bar.X + height, Y: bar.Y + 4})
		shot.Scene.Layers = append(shot.Scene.Layers, render.Layer{
			Image: picture.Image, Revision: picture.Revision, Source: rectFrom(picture.Image.Bounds()), Target: target, Clip: bar, Opacity: 1,
		})
	}
}

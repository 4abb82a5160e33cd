package compose

import (
	"image"
	"image/color"
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// Composer draws instants for one viewer. It keeps what lasts from frame to frame:
// scroll positions, derived pictures, and the memory that lets a steady frame
// allocate nothing. It must not be copied once it has been used.
type Composer struct {
	// Scale is how many device pixels one canvas pixel takes.
	Scale float64
	// Size and Picture are those of a media.Projector. The caller decides whether
	// they wait for the exact picture. While a picture is Pending, its region shows what it last did.
	Size    func(*media.Object, media.View) image.Point
	Picture func(o *media.Object, v media.View, owner int) media.Picture
	// Scrolled is how far each owner is scrolled. The caller may change it between frames.
	Scrolled map[int]render.Point

	derived     derivedPictures
	held        heldPictures
	page        pageScroll
	links       spotLinks
	composition Composition
	frame       Frame
}

// Compose returns the picture of an instant, which is valid until c is used again.
// focused is the owner that has the keyboard's focus, and untilNext is the time to
// the next milestone.
func (c *Composer) Compose(in Instant, focused int, untilNext time.Duration) *Frame {
	composition, f := c.arrange(in), &c.frame
	layers, areas := emptied(f.Scene.Layers), emptied(f.Scene.Areas)
	*f = Frame{Holds: untilNext, Scrollers: emptied(f.Scrollers), Shown: f.Shown[:0], stills: f.stills[:0]}
	c.held.startFrame()
	c.links.startFrame()
	if composition.Moving() {
		f.Holds = 0
	}
	f.Scene = render.Scene{Width: composition.canvas.X, Height: composition.canvas.Y, Background: composition.background, Layers: layers}
	for rest := composition.placed; len(rest) > 0; {
		rest = c.drawFirst(rest)
	}
	f.Scene.Areas = composition.areas(areas, focused)
	c.derived.dropUnused()
	return f
}

// AreaAt returns what a click on a point hits, which may have NoOwner. It asks
// only for the pictures that decide that. Any earlier Frame of c is then invalid.
func (c *Composer) AreaAt(in Instant, point render.Point) render.Area {
	composition := c.arrange(in)
	for i := range composition.placed {
		// A text or drawing knows where its links are only once it has been drawn.
		if p := &composition.placed[i]; p.needsMask() || p.element != nil && p.element.Object != nil && p.element.Object.HasSpots() {
			p.mask = p.layer(c.pictureOf(p))
		}
	}
	scene := render.Scene{Areas: composition.areas(nil, NoOwner)}
	if area, hit := scene.AreaAt(point); hit {
		return area
	}
	return render.Area{Owner: NoOwner}
}

// arrange is Arrange in c's memory, with text measured and scrolled.
func (c *Composer) arrange(in Instant) *Composition {
	c.composition.composer = c
	c.composition.reset(in)
	c.composition.layOut()
	c.composition.keepToBudget(c.Scale)
	return &c.composition
}

// measure returns the size that flowing content has in a box.
func (c *Composer) measure(e *Element, box image.Point) image.Point {
	return c.Size(e.Object, e.view(box, c.Scale))
}

// drawFirst draws the first of list, with all that is embedded in it, and returns the rest.
func (c *Composer) drawFirst(list []placed) (rest []placed) {
	f, p, rest := &c.frame, &list[0], list[1:]
	e := p.element
	if e == nil {
		f.fillUnlessClear(p.target(), p.clip(), p.Color)
		c.drawDecor(p)
		return rest
	}
	first := len(f.Scene.Layers)
	f.fillUnlessClear(p.toCanvas.rect(p.Frame), p.toCanvas.clipped(p.Frame), p.Color)
	firstOfContent, shownBefore := len(f.Scene.Layers), len(f.Shown)
	switch {
	case e.IsBrush():
		f.fill(p.target(), p.clip(), e.Markup.Media.Brush.Value)
		if !p.clip().Empty() {
			f.Shown = append(f.Shown, e.Owner)
		}
	case e.Embedded == nil:
		pending := c.drawObject(p)
		if pending && c.holdRegion(p, first) {
			return rest
		}
		if e.isPhrase() {
			c.finishPage(p)
		}
	default:
		f.fill(p.target(), p.clip(), p.embeddedBackground)
		for !rest[0].closing {
			rest = c.drawFirst(rest)
		}
		rest = rest[1:]
	}
	f.fade(firstOfContent, p.Opacity)
	if e.Embedded == nil && len(f.Shown) > shownBefore {
		c.remember(p, first, firstOfContent)
	}
	if e.Embedded == nil && e.Disabled {
		// An excl has paused it with pauseDisplay="disable" (SMIL 3.0 §5.4.4).
		f.fill(p.target(), p.clip(), color.NRGBA{R: 0x80, G: 0x80, B: 0x80, A: 0x99})
	}
	if !e.IsPlaceholder() {
		f.addScroller(p, c.Scale)
		f.drawTransitions(p, first)
	}
	return rest
}

// drawObject draws the picture of a media object that plays an Object, and reports whether it is still to come.
func (c *Composer) drawObject(p *placed) (pending bool) {
	// A picture says only how long it holds going forwards.
	const backwardStep = time.Second / 60
	if !p.isVisible() {
		return false
	}
	f, e := &c.frame, p.element
	info := e.Object.Info()
	if info.Flows {
		p.Backdrop = f.backdrop(p)
	}
	picture := c.pictureOf(p)
	f.holdAtMost(e.Steady.Duration())
	if e.Rate < 0 {
		f.holdAtMost(backwardStep)
	} else if e.Rate > 0 && picture.Holds > 0 {
		f.holdAtMost(timing.TimeOf(picture.Holds).Times(1 / e.Rate).Duration())
	}
	if picture.Image != nil {
		p.mask = p.layer(picture)
		f.addPicture(p.mask, isStill(info))
		f.Shown = append(f.Shown, e.Owner)
	}
	if picture.Mark != nil {
		f.addPicture(markLayer(picture, p.mask), false)
	}
	return picture.Pending
}

func isStill(info media.Info) bool { return !info.Flows && IsDiscrete(info) }

// pictureOf returns the picture of p's object, with its chromaKey applied.
func (c *Composer) pictureOf(p *placed) media.Picture {
	e := p.element
	return c.derived.keyed(e, p.Key, c.Picture(e.Object, p.view(c.Scale), e.Owner))
}

// view returns how p is looked at, with scale device pixels per canvas pixel.
func (p *placed) view(scale float64) media.View {
	content := p.content()
	view := p.element.view(p.Box, content.magnification()*scale)
	view.Visible, view.Extent, view.Backdrop = content.visible(), p.extent(scale), p.Backdrop
	view.Highlight = p.element.highlight()
	// A mark covers the page, so it must be blended with nothing else.
	view.MarkApart = view.Reading && p.Opacity == 1 && p.Key == nil && len(p.element.transitions) == 0
	return view
}

// view returns the part of a View that is known before e has been placed.
func (e *Element) view(box image.Point, scale float64) media.View {
	return media.View{
		At: e.mediaTime, Until: e.mediaEnd, Box: box, Scale: scale, Params: e.rendering.Params, Once: e.rendering.StripRepeat, Step: e.Text.Markers,
		Reading: e.isPhrase(),
	}
}

// layer puts a picture of p's object on the canvas. A file name that stands in for
// failed content is dimmed.
func (p *placed) layer(picture media.Picture) render.Layer {
	if picture.Image == nil {
		return render.Layer{}
	}
	content := p.content()
	layer := pictureLayer(picture, content.rect(render.RectOf(picture.Covers)), content.clip)
	if p.element.StandIn && p.element.Markup.Media.Alt == "" {
		layer.Opacity = 0.5
	}
	return layer
}

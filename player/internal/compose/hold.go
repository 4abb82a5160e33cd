package compose

import (
	"slices"
	"time"

	"smilplay/media"
	"smilplay/render"
)

const (
	// maxHeld bounds the pictures that stand in for one that is late.
	maxHeld = 4
	// A picture that was on its way out comes back only after leavingGrace, so that a short wait does not
	// make it flash.
	leavingGrace = 250 * time.Millisecond
	// A region that has had no new picture for staleAfter waits for the next one even after its element
	// has ended, for up to maxLateWait. So pictures get through that take longer to load than the plan is long.
	staleAfter  = time.Second
	maxLateWait = 10 * time.Second
)

// heldPictures lets a region go on showing its last picture while the next is not there yet. The zero
// value is ready.
type heldPictures struct {
	// shown and awaited are those of the frame being drawn, and the others of the frame before.
	shown, lastShown     []shownPicture
	awaited, lastAwaited []awaitedPicture
}

// place tells which elements follow one another in a region, even if they are in different documents.
type place struct {
	region string
	frame  render.Rect
}

func (p *placed) place() place {
	return place{p.element.Markup.Media.Region, p.toCanvas.clipped(p.Frame)}
}

func (a place) matches(b place) bool {
	return a.frame == b.frame || a.region == b.region && !a.frame.Intersect(b.frame).Empty()
}

// shownPicture is what a media object has drawn, before its transitions.
type shownPicture struct {
	owner               int
	place               place
	background, content render.Layer
	still, leaving      bool
	// at is the playing time at which it was last drawn, other than in place of another.
	at time.Duration
	// taken is set once the next frame has used it.
	taken bool
}

// awaitedPicture is a still picture that its region waits for.
type awaitedPicture struct {
	shownPicture // It has no content yet.
	object       *media.Object
	view         media.View
	toCanvas     transform
	opacity      float64
}

// startFrame forgets what the frame before the last one showed.
func (h *heldPictures) startFrame() {
	h.shown, h.lastShown = emptied(h.lastShown), h.shown
	h.awaited, h.lastAwaited = emptied(h.lastAwaited), h.awaited
}

// shownBy describes p, whose background is those of the frame's layers from first up to firstOfContent.
func (c *Composer) shownBy(p *placed, first, firstOfContent int) shownPicture {
	e := p.element
	s := shownPicture{owner: e.Owner, place: p.place(), at: c.composition.in.Now}
	if first < firstOfContent {
		s.background = c.frame.Scene.Layers[first]
	}
	if e.Object != nil {
		s.still = isStill(e.Object.Info())
	}
	s.leaving = slices.ContainsFunc(e.transitions, func(t transition) bool { return t.out && t.seen })
	return s
}

// remember notes what p has drawn, in case the next in its region is late.
func (c *Composer) remember(p *placed, first, firstOfContent int) {
	s := c.shownBy(p, first, firstOfContent)
	s.content = c.frame.Scene.Layers[firstOfContent]
	c.held.shown = append(c.held.shown, s)
}

// holdRegion draws what p's region last showed, in place of the layers that p has drawn from first on. It
// reports false, and leaves those, if there is nothing to hold.
func (c *Composer) holdRegion(p *placed, first int) bool {
	h, f, now := &c.held, &c.frame, c.composition.in.Now
	late, from := c.shownBy(p, first, len(f.Scene.Layers)), len(h.shown)
	stale := true
	for i := range h.lastShown {
		if s := &h.lastShown[i]; !s.taken && s.place.matches(late.place) && (s.owner == late.owner || !c.isPlaced(s.owner)) {
			h.shown = append(h.shown, *s)
			s.taken = true
			stale = stale && now-s.at >= staleAfter
		}
	}
	h.shown = slices.Delete(h.shown, from, max(from, len(h.shown)-maxHeld))
	if arrived, ok := c.pollAwaited(p, late.place); ok {
		h.shown, stale = append(slices.Delete(h.shown, from, len(h.shown)), arrived), false
	}
	waiting := slices.ContainsFunc(h.awaited, func(a awaitedPicture) bool { return a.place.matches(late.place) })
	if stale && !waiting && late.still && p.Key == nil {
		late.leaving = false
		h.awaited = append(h.awaited, awaitedPicture{late, p.element.Object, p.view(c.Scale), p.content(), p.Opacity})
	}
	if len(h.shown) == from {
		return false
	}
	f.Scene.Layers = f.Scene.Layers[:first]
	for i := from; i < len(h.shown); i++ {
		f.drawHeld(&h.shown[i], now)
	}
	return true
}

// pollAwaited returns the picture that the region of p has been waiting for, if that has come.
func (c *Composer) pollAwaited(p *placed, at place) (shownPicture, bool) {
	h, now := &c.held, c.composition.in.Now
	i := slices.IndexFunc(h.lastAwaited, func(a awaitedPicture) bool { return !a.taken && a.place.matches(at) })
	if i < 0 {
		return shownPicture{}, false
	}
	a := h.lastAwaited[i]
	h.lastAwaited[i].taken = true
	picture := media.Picture{Pending: true}
	if a.object != p.element.Object {
		picture = c.Picture(a.object, a.view, a.owner)
	}
	if picture.Pending && now-a.at < maxLateWait {
		h.awaited = append(h.awaited, a)
	}
	if picture.Image == nil {
		return shownPicture{}, false
	}
	a.content = pictureLayer(picture, a.toCanvas.rect(render.RectOf(picture.Covers)), a.toCanvas.clip)
	a.content.Opacity, a.at = a.opacity, now
	return a.shownPicture, true
}

// isPlaced reports whether an owner has a place in the frame being drawn.
func (c *Composer) isPlaced(owner int) bool {
	for i := range c.composition.placed {
		if e := c.composition.placed[i].element; e != nil && e.Owner == owner {
			return true
		}
	}
	return false
}

func (f *Frame) drawHeld(s *shownPicture, now time.Duration) {
	if wait := s.at + leavingGrace - now; s.leaving && wait > 0 {
		f.holdAtMost(wait)
		return
	}
	if s.background.Color.A > 0 {
		f.Scene.Layers = append(f.Scene.Layers, s.background)
	}
	f.addPicture(s.content, s.still)
	f.Shown = append(f.Shown, s.owner)
}

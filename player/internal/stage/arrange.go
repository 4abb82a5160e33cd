package stage

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"time"

	"smilplay/media"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// maxPlaced bounds presentations that regionName multiplies at each level of embedding.
const maxPlaced = 1 << 15

// placed is a layout.Placement in a document that may be embedded in another.
type placed struct {
	layout.Placement
	actor *actor // nil for a background
	into  transform
	// closing marks the entry after an embedded presentation's own, where the
	// links of the media object around it go.
	closing bool
	// shields marks a background that takes the pointer.
	shields bool
	// mask is the picture that sensitivity looks at, once it has been drawn.
	mask render.Layer
	// decor is a background's image or title.
	decor *media.Object
	// ground is the colour of an embedded presentation's canvas.
	ground color.NRGBA
}

// transform takes a document's canvas to the outermost one.
type transform struct {
	offset, scale render.Point
	clip          render.Rect
}

func (t transform) point(p render.Point) render.Point {
	return render.Point{X: t.offset.X + p.X*t.scale.X, Y: t.offset.Y + p.Y*t.scale.Y}
}

func (t transform) rect(r render.Rect) render.Rect {
	corner := t.point(render.Point{X: r.X, Y: r.Y})
	return render.Rect{X: corner.X, Y: corner.Y, W: r.W * t.scale.X, H: r.H * t.scale.Y}
}

func (t transform) clipped(r render.Rect) render.Rect { return t.rect(r).Intersect(t.clip) }

// magnifies returns how many canvas pixels one pixel takes.
func (t transform) magnifies() float64 { return max(t.scale.X, t.scale.Y) }

// inner returns the transform from the content's own pixels.
func (p *placed) inner() transform {
	target := p.into.rect(p.Target)
	return transform{
		offset: render.Point{X: target.X, Y: target.Y},
		scale:  render.Point{X: target.W / float64(p.Size.X), Y: target.H / float64(p.Size.Y)},
		clip:   p.into.clipped(p.Clip).Intersect(target),
	}
}

// scale returns how many canvas pixels one pixel of the content takes.
func (p *placed) scale() float64 { return p.inner().magnifies() }

// arrangement is everything on the canvas, back to front.
type arrangement struct {
	stage  *Stage
	camera *Camera
	actors []actor
	poses  poses
	canvas image.Point
	ground color.NRGBA
	placed []placed
	// tiers holds a tier for each depth of embedding, of which depth are in use.
	tiers   []*tier
	depth   int
	anchors []anchor
}

// tier is the memory that laying out one document takes.
type tier struct {
	layout.Scratch
	items []layout.Item
	cast  []*actor
	// measures holds the Measure of each of cast.
	measures []func(image.Point) image.Point
}

// measure returns how camera, which must always be the same, measures the last of the cast.
func (t *tier) measure(camera *Camera) func(image.Point) image.Point {
	for len(t.measures) < len(t.cast) {
		i := len(t.measures)
		t.measures = append(t.measures, func(box image.Point) image.Point { return camera.measure(t.cast[i], box) })
	}
	return t.measures[len(t.cast)-1]
}

// arrange lays out what shows now. camera may be nil where text is not measured.
// Otherwise the result is valid until the camera is used again.
func (s *Stage) arrange(camera *Camera) *arrangement {
	a := s.pose(camera)
	a.layOut()
	return a
}

// pose returns the actors as animation leaves them, with nothing placed yet.
func (s *Stage) pose(camera *Camera) *arrangement {
	var a *arrangement
	if camera == nil {
		a = new(arrangement)
	} else {
		a = &camera.arrangement
	}
	a.stage, a.camera, a.actors, a.placed = s, camera, s.recast(a.actors), emptied(a.placed)
	a.poses = s.animate(a.actors)
	return a
}

func (a *arrangement) layOut() {
	s := a.stage
	a.canvas = s.catalog.Canvas(s.ctx, s.Document())
	a.ground = a.add(s.top(), s.Document(), timing.None, transform{scale: render.Point{X: 1, Y: 1}, clip: rectOf(a.canvas)})
}

func rectOf(size image.Point) render.Rect { return render.Rect{W: float64(size.X), H: float64(size.Y)} }

// add lays out the document that embedder plays, and returns its canvas's colour.
func (a *arrangement) add(sc *screen, doc *source.Document, embedder timing.ID, into transform) color.NRGBA {
	s := a.stage
	if a.depth == len(a.tiers) {
		a.tiers = append(a.tiers, new(tier))
	}
	t := a.tiers[a.depth]
	a.depth++
	defer func() { a.depth-- }()
	t.items, t.cast = emptied(t.items), emptied(t.cast)
	for i := range a.actors {
		if act := &a.actors[i]; act.standsIn(sc, embedder) {
			t.cast = append(t.cast, act)
			t.items = append(t.items, a.item(act, t))
		}
	}
	overrides := sc.withWindows(a.poses.overrides(sc, embedder), embedder)
	placements := doc.Layout.ArrangeIn(&t.Scratch, s.catalog.Canvas(s.ctx, doc), t.items, overrides)
	a.placed = slices.Grow(a.placed, len(placements))
	for _, placement := range placements {
		p := placed{Placement: placement, into: into}
		if placement.Item >= 0 {
			p.actor = t.cast[placement.Item]
		} else {
			p.shields = p.Color.A > 0 && doc.Version >= smil.SMIL20 && sc.visit == nil && embedder == timing.None
		}
		if p.Decor != nil {
			s.openDecor(doc, &p)
		}
		a.placed = append(a.placed, p)
		if opening := len(a.placed) - 1; p.actor != nil && p.actor.embedded != nil {
			if len(a.placed) < maxPlaced {
				ground := a.add(cmp.Or(p.actor.guest, sc), p.actor.embedded, p.actor.ID, p.inner())
				a.placed[opening].ground = ground
			}
			p.closing = true
			a.placed = append(a.placed, p)
		}
	}
	return doc.Layout.BackgroundWith(overrides)
}

// standsIn reports whether a is laid out in the document that embedder plays on sc.
func (a *actor) standsIn(sc *screen, embedder timing.ID) bool {
	if a.guest != nil {
		return sc.visit == nil && a.guest.visit.embedder == embedder
	}
	if v := a.seated(); v != nil {
		return a.object != nil && sc.visit == nil && v.embedder == embedder
	}
	return a.sc == sc && (a.object != nil || a.embedded != nil || a.isBrush()) && sc.graph.Embedder(a.ID) == embedder
}

// seated returns the visit of a lone file that a link plays in a region. It is
// laid out there like any media object, with no canvas of its own.
func (a *actor) seated() *visit {
	if a.guest != nil || !a.sc.doc.Bare {
		return nil
	}
	return a.sc.visit
}

func (a *arrangement) item(act *actor, t *tier) layout.Item {
	s := a.stage
	item := layout.Item{Element: act.el, Begin: time.Duration(act.Since)}
	if v := act.seated(); v != nil {
		item.Element, item.Begin = v.seat, time.Duration(v.since)
	} else if act.guest == nil && act.el != act.doc.Elements[act.el.Index] {
		item.Animated = act.el.Media.Box != act.sc.element(act.ID).Media.Box
	}
	if act.isBrush() {
		item.Fills = true
		return item
	}
	if act.embedded != nil {
		item.Size = s.catalog.Canvas(s.ctx, act.embedded)
	} else {
		info := act.object.Info()
		item.Size, item.Flows = image.Pt(info.Width, info.Height), info.Flows
	}
	if camera := a.camera; camera != nil && act.guest == nil {
		if act.isPhrase() && act.object != nil {
			camera.follow(act, s.catalog.Canvas(s.ctx, act.doc))
		}
		item.Scroll = camera.Scrolled[act.owner()]
		if item.Flows {
			item.Measure = t.measure(camera)
		}
	}
	return item
}

package stage

import (
	"cmp"
	"image"
	"time"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// placed is a layout.Placement in a document that may be embedded in another.
type placed struct {
	layout.Placement
	actor *actor // nil for a background
	into  transform
	// closing marks the entry after an embedded presentation's own, where the
	// links of the media object around it go.
	closing bool
	// mask is the picture that sensitivity looks at, once it has been drawn.
	mask render.Layer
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
func (p *placed) scale() float64 {
	scale := p.inner().scale
	return max(scale.X, scale.Y)
}

// arrangement is everything on the canvas, back to front.
type arrangement struct {
	stage  *Stage
	camera *Camera
	actors []actor
	canvas image.Point
	placed []placed
}

// arrange lays out what shows now. camera may be nil where text is not measured.
func (s *Stage) arrange(camera *Camera) *arrangement {
	doc := s.Document()
	a := &arrangement{stage: s, camera: camera, actors: s.actors(), canvas: s.catalog.Canvas(s.ctx, doc)}
	a.add(s.top(), doc, timing.None, transform{scale: render.Point{X: 1, Y: 1}, clip: rectOf(a.canvas)})
	return a
}

func rectOf(size image.Point) render.Rect { return render.Rect{W: float64(size.X), H: float64(size.Y)} }

// add lays out the document that embedder plays.
func (a *arrangement) add(sc *screen, doc *source.Document, embedder timing.ID, into transform) {
	s := a.stage
	var items []layout.Item
	var cast []*actor
	for i := range a.actors {
		if act := &a.actors[i]; act.standsIn(sc, embedder) {
			items, cast = append(items, a.item(act)), append(cast, act)
		}
	}
	for _, placement := range doc.Layout.Arrange(s.catalog.Canvas(s.ctx, doc), items, layout.Overrides{}) {
		p := placed{Placement: placement, into: into}
		if placement.Item >= 0 {
			p.actor = cast[placement.Item]
		}
		a.placed = append(a.placed, p)
		if p.actor != nil && p.actor.embedded != nil {
			a.add(cmp.Or(p.actor.guest, sc), p.actor.embedded, p.actor.ID, p.inner())
			p.closing = true
			a.placed = append(a.placed, p)
		}
	}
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

func (a *arrangement) item(act *actor) layout.Item {
	s := a.stage
	item := layout.Item{Element: act.el, Begin: time.Duration(act.Since)}
	if v := act.seated(); v != nil {
		item.Element, item.Begin = v.seat, time.Duration(v.since)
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
		item.Scroll = camera.Scrolled[act.owner()]
		if item.Flows {
			item.Measure = func(box image.Point) image.Point { return camera.measure(act, box) }
		}
	}
	return item
}

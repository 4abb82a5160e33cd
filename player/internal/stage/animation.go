package stage

import (
	"cmp"
	"image"
	"slices"

	"smilplay/player/internal/animate"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// poses is what the animations make of the layouts now.
type poses struct {
	layouts map[venue]layout.Overrides
	// moving is set while a value changes between milestones, and sounding
	// while that of a soundLevel or a soundAlign does.
	moving, sounding bool
}

// venue is one playing of a document: on a screen, or embedded in an element of it.
type venue struct {
	sc       *screen
	embedder timing.ID
}

func (a *actor) venue() venue { return venue{a.sc, a.sc.graph.Embedder(a.ID)} }

// overrides returns the animated regions and windows of the document that embedder plays.
func (p poses) overrides(sc *screen, embedder timing.ID) layout.Overrides {
	return p.layouts[venue{sc, embedder}]
}

// animate applies the animations among actors. It gives the media objects and
// areas that they change an animated copy as their el.
func (s *Stage) animate(actors []actor) poses {
	var p poses
	var troupes map[venue]*troupe
	for i := range actors {
		act := &actors[i]
		if act.el.Kind != smil.Animate || act.el.Animation.Attribute == smil.AnimateNothing {
			continue
		}
		if troupes == nil {
			troupes, p.layouts = map[venue]*troupe{}, map[venue]layout.Overrides{}
		}
		at := act.venue()
		if troupes[at] == nil {
			troupes[at] = &troupe{stage: s, doc: act.doc, canvas: s.catalog.Canvas(s.ctx, act.doc)}
		}
		troupes[at].layers = append(troupes[at].layers, animate.Layer{Element: act.el, Sample: act.Sample})
		if a := act.el.Animation; animate.Moves(a, act.Sample) {
			p.moving = true
			p.sounding = p.sounding || a.Attribute == smil.AnimateSoundLevel || a.Attribute == smil.AnimateSoundAlign
		}
	}
	for at, t := range troupes {
		for i := range actors {
			if act := &actors[i]; act.guest == nil && (act.el.Kind == smil.MediaObject || act.el.Kind == smil.Area) && act.venue() == at {
				t.actors = append(t.actors, act)
			}
		}
		t.pose()
		p.layouts[at] = t.overrides
	}
	return p
}

// troupe is the animations of one venue, and the actors that they may change.
type troupe struct {
	stage     *Stage
	doc       *source.Document
	canvas    image.Point
	layers    []animate.Layer
	actors    []*actor
	overrides layout.Overrides
}

// pose works from the outside in, since percentages follow an animated parent.
func (t *troupe) pose() {
	animate.Prioritize(t.layers)
	windows, regions, elements := map[*smil.RootLayout][]animate.Layer{}, map[*smil.Region][]animate.Layer{}, map[int][]animate.Layer{}
	for _, l := range t.layers {
		for _, w := range l.Animation.Windows {
			windows[w] = append(windows[w], l)
		}
		for _, r := range l.Animation.Regions {
			regions[r] = append(regions[r], l)
		}
		if target := l.Animation.Target; target != nil {
			elements[target.Index] = append(elements[target.Index], l)
		}
	}
	t.overrides = layout.Overrides{Regions: map[*smil.Region]*smil.Region{}, Windows: map[*smil.RootLayout]*smil.RootLayout{}}
	for w, layers := range windows {
		t.overrides.Windows[w] = animate.Window(w, layers)
	}
	for r := range regions {
		t.poseRegion(r, regions)
	}
	for _, act := range t.actors { // a media object comes before its areas
		switch layers := elements[act.el.Index]; {
		case act.el.Kind == smil.MediaObject:
			t.poseMedia(act, layers)
		case layers != nil:
			act.el = animate.Area(act.el, layers, t.shownSize(act.el.Parent))
		}
	}
}

func (t *troupe) poseRegion(r *smil.Region, layers map[*smil.Region][]animate.Layer) {
	if r == nil || t.overrides.Regions[r] != nil {
		return
	}
	t.poseRegion(r.Parent, layers)
	l := t.doc.Layout
	if layers[r] == nil || !slices.Contains(l.Regions(r.ID), r) && !slices.Contains(l.Regions(r.Name), r) {
		return
	}
	var frame animate.Frame
	frame.Box, frame.Parent = l.RegionBox(t.canvas, r, t.overrides)
	for _, act := range t.actors {
		if m := act.el.Media; m != nil && slices.Contains(l.Regions(m.Region), r) {
			frame.Content = cmp.Or(pointOf(t.ownSize(act)), frame.Content)
		}
	}
	t.overrides.Regions[r] = animate.Region(r, layers[r], frame)
}

func (t *troupe) poseMedia(act *actor, layers []animate.Layer) {
	l := t.doc.Layout
	var frame animate.Frame
	var params []smil.Param // the region's, if they are animated
	if regions := l.Regions(act.el.Media.Region); len(regions) > 0 {
		region := cmp.Or(t.overrides.Regions[regions[0]], regions[0])
		if frame.Inherited = region.Appearance; !slices.Equal(region.Rendering.Params, regions[0].Rendering.Params) {
			params = region.Rendering.Params
		}
	}
	if layers == nil && params == nil {
		return
	}
	frame.Box, frame.Parent = l.MediaBox(t.canvas, act.el, t.overrides)
	frame.Content = cmp.Or(pointOf(t.ownSize(act)), render.Point{X: frame.Box.W, Y: frame.Box.H})
	act.el = animate.Media(act.el, layers, frame)
	own := &act.el.Media.Rendering
	own.Group = slices.Concat(own.Group, params)
	act.rendering = l.Rendering(act.el)
}

func pointOf(size image.Point) render.Point {
	return render.Point{X: float64(size.X), Y: float64(size.Y)}
}

// ownSize returns the size of a media object's content, if it has one.
func (t *troupe) ownSize(act *actor) image.Point {
	switch {
	case act.embedded != nil:
		return t.stage.catalog.Canvas(t.stage.ctx, act.embedded)
	case act.object != nil:
		return image.Pt(act.object.Info().Width, act.object.Info().Height)
	}
	return image.Point{}
}

// shownSize returns the size that the percentages of an area in e are of.
func (t *troupe) shownSize(e *smil.Element) render.Point {
	for e.Kind != smil.MediaObject && e.Parent != nil {
		e = e.Parent
	}
	i := slices.IndexFunc(t.actors, func(act *actor) bool { return act.el.Index == e.Index })
	if i < 0 {
		return render.Point{}
	}
	item := layout.Item{Element: t.actors[i].el, Size: t.ownSize(t.actors[i])}
	item.Fills = item.Size == image.Point{}
	for _, p := range t.doc.Layout.Arrange(t.canvas, []layout.Item{item}, t.overrides) {
		if p.Item == 0 {
			return render.Point{X: p.Target.W, Y: p.Target.H}
		}
	}
	return render.Point{}
}

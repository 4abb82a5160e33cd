package compose

import (
	"cmp"
	"image"
	"maps"
	"slices"

	"smilplay/player/internal/animate"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// animated is what the animations make of the layouts at an instant.
type animated struct {
	layouts map[scope]layout.Overrides
	// moving is set while any value changes between milestones, and gainVaries
	// while that of a soundLevel or a soundAlign does.
	moving, gainVaries bool
}

// scope is one use of a document in a playback: as the outermost document, if
// embedder is None, or else as the presentation that embedder plays.
type scope struct {
	playback *Playback
	embedder timing.ID
}

func (e *Element) scope() scope { return scope{e.playback, e.embedder()} }

// applyAnimations applies the animations among elements. Each media object and
// area that they change gets an animated copy as its Markup.
func applyAnimations(in *Instant, elements []Element) animated {
	var result animated
	var animators map[scope]*animator
	for i := range elements {
		e := &elements[i]
		if e.Markup.Kind != smil.Animate || e.Markup.Animation.Attribute == smil.AnimateNothing {
			continue
		}
		if animators == nil {
			animators, result.layouts = map[scope]*animator{}, map[scope]layout.Overrides{}
		}
		at := e.scope()
		if animators[at] == nil {
			animators[at] = &animator{in: in, doc: e.Document, canvas: in.canvasOf(e.Document)}
		}
		animators[at].layers = append(animators[at].layers, animate.Layer{Element: e.Markup, Sample: e.Sample})
		if a := e.Markup.Animation; animate.Moves(a, e.Sample) {
			result.moving = true
			result.gainVaries = result.gainVaries || a.Attribute == smil.AnimateSoundLevel || a.Attribute == smil.AnimateSoundAlign
		}
	}
	for at, a := range animators {
		for i := range elements {
			e := &elements[i]
			if !e.IsPlaceholder() && (e.Markup.Kind == smil.MediaObject || e.Markup.Kind == smil.Area) && e.scope() == at {
				a.targets = append(a.targets, e)
			}
		}
		a.filled = at.playback.Host.FilledRegions(at.embedder)
		a.apply()
		result.layouts[at] = a.overrides
	}
	return result
}

// animator applies the animations of one scope.
type animator struct {
	in     *Instant
	doc    *source.Document
	canvas image.Point
	layers []animate.Layer
	// filled holds the regions with templates, whose values the animations start from (SMIL 3.0 §13.8.5).
	filled map[*smil.Region]*smil.Region
	// targets are the media objects and areas that the animations may change.
	targets   []*Element
	overrides layout.Overrides
}

// apply stacks the animations of each target by priority (SMIL 3.0 §12.4.3). It
// works from the outside in, since percentages follow an animated parent.
func (a *animator) apply() {
	animate.Prioritize(a.layers)
	windows, regions, elements := map[*smil.RootLayout][]animate.Layer{}, map[*smil.Region][]animate.Layer{}, map[int][]animate.Layer{}
	for _, l := range a.layers {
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
	a.overrides = layout.Overrides{Regions: map[*smil.Region]*smil.Region{}, Windows: map[*smil.RootLayout]*smil.RootLayout{}}
	maps.Copy(a.overrides.Regions, a.filled)
	ofWindows := fixed
	for w, layers := range windows {
		ofWindows = max(ofWindows, motionOf(layers))
		a.overrides.Windows[w] = animate.Window(w, layers)
	}
	for r := range regions {
		a.applyToRegion(r, regions)
	}
	for _, e := range a.targets { // A media object comes before its areas.
		switch layers := elements[e.Markup.Index]; {
		case e.Markup.Kind == smil.MediaObject:
			a.applyToMedia(e, layers)
			e.motion = max(ofWindows, a.motionOfRegions(e, regions), motionOf(layers))
		case layers != nil:
			e.Markup = animate.Area(e.Markup, layers, a.shownSize(e.Markup.Parent))
		}
	}
}

// motionOfRegions returns the motion of the regions that e shows in, and of those around them.
func (a *animator) motionOfRegions(e *Element, layers map[*smil.Region][]animate.Layer) motion {
	result := fixed
	for _, r := range a.doc.Layout.Regions(e.Markup.Media.Region) {
		for ; r != nil; r = r.Parent {
			result = max(result, motionOf(layers[r]))
		}
	}
	return result
}

// applyToRegion animates the regions around r, and then r.
func (a *animator) applyToRegion(r *smil.Region, layers map[*smil.Region][]animate.Layer) {
	if r == nil || a.overrides.Regions[r] != a.filled[r] {
		return
	}
	a.applyToRegion(r.Parent, layers)
	l := a.doc.Layout
	// A region of a layout that was not chosen has no box to animate.
	if layers[r] == nil || !slices.Contains(l.Regions(r.ID), r) && !slices.Contains(l.Regions(r.Name), r) {
		return
	}
	var frame animate.Frame
	frame.Box, frame.Parent = l.RegionBox(a.canvas, r, a.overrides)
	for _, e := range a.targets {
		if m := e.Markup.Media; m != nil && slices.Contains(l.Regions(m.Region), r) {
			frame.Content = cmp.Or(pointOf(e.intrinsicSize(a.in)), frame.Content)
		}
	}
	a.overrides.Regions[r] = animate.Region(cmp.Or(a.filled[r], r), layers[r], frame)
}

// applyToMedia animates a media object, and hands it any animated params of its region.
func (a *animator) applyToMedia(e *Element, layers []animate.Layer) {
	l := a.doc.Layout
	var frame animate.Frame
	var regionParams []smil.Param
	if regions := l.Regions(e.Markup.Media.Region); len(regions) > 0 {
		region := cmp.Or(a.overrides.Regions[regions[0]], regions[0])
		frame.Inherited = region.Appearance
		if !slices.Equal(region.Rendering.Params, regions[0].Rendering.Params) {
			regionParams = region.Rendering.Params
		}
	}
	if layers == nil && regionParams == nil {
		return
	}
	frame.Box, frame.Parent = l.MediaBox(a.canvas, e.Markup, a.overrides)
	frame.Content = cmp.Or(pointOf(e.intrinsicSize(a.in)), render.Point{X: frame.Box.W, Y: frame.Box.H})
	e.Markup = animate.Media(e.Markup, layers, frame)
	own := &e.Markup.Media.Rendering
	own.Group = slices.Concat(regionParams, own.Group)
	e.rendering = l.Rendering(e.Markup)
}

// shownSize returns the size on the canvas of the media object that el is, or is
// in. The percentages of its areas refer to that size.
func (a *animator) shownSize(el *smil.Element) render.Point {
	for el.Kind != smil.MediaObject && el.Parent != nil {
		el = el.Parent
	}
	i := slices.IndexFunc(a.targets, func(e *Element) bool { return e.Markup.Index == el.Index })
	if i < 0 {
		return render.Point{}
	}
	item := layout.Item{Element: a.targets[i].Markup, Size: a.targets[i].intrinsicSize(a.in)}
	item.Fills = item.Size == image.Point{}
	for _, p := range a.doc.Layout.Arrange(a.canvas, []layout.Item{item}, a.overrides) {
		if p.Item == 0 {
			return render.Point{X: p.Target.W, Y: p.Target.H}
		}
	}
	return render.Point{}
}

package layout

import (
	"image"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Root returns the root-layout that applies.
func (l *Layout) Root() *smil.RootLayout { return l.root }

// Regions returns the regions with that regionName, or else the one with that id.
func (l *Layout) Regions(name string) (regions []*smil.Region) {
	for _, i := range l.nodesNamed(name, Overrides{}) {
		regions = append(regions, l.nodes[i].Region)
	}
	return regions
}

// Templated returns the regions whose attributes have templates.
func (l *Layout) Templated() []*smil.Region { return l.templated }

// HasRegion reports whether media can be shown in a region of that name.
func (l *Layout) HasRegion(name string) bool { return l.nodesNamed(name, Overrides{}) != nil }

// SameRegion reports whether two media objects are shown in one region.
func (l *Layout) SameRegion(a, b *smil.Element) bool { return l.regionOf(a) == l.regionOf(b) }

// RegionBox returns a region's box in pixels from its parent's corner, and the
// parent's size. The region is the document's own, not an animated copy.
func (l *Layout) RegionBox(canvas image.Point, r *smil.Region, o Overrides) (box render.Rect, parent render.Point) {
	var outer render.Rect
	if r.Parent != nil {
		outer, _ = l.RegionBox(canvas, r.Parent, o)
	} else {
		i := slices.IndexFunc(l.windows, func(w window) bool { return w.top == r.Window })
		outer = l.windowFrame(max(i, 0), canvas, o).rect
	}
	return boxIn(o.region(r).Box, outer)
}

// MediaBox returns the sub-region of a media object in pixels from the corner
// of its first region, and that region's size.
func (l *Layout) MediaBox(canvas image.Point, e *smil.Element, o Overrides) (box render.Rect, parent render.Point) {
	outer, _ := l.RegionBox(canvas, l.nodes[l.nodesOf(e, o)[0]].Region, o)
	return boxIn(mediaOf(e).Box, outer)
}

// Outline is where a region is on the canvas.
type Outline struct {
	Name   string
	Bounds render.Rect
}

// EachRegion visits the regions of the open windows, parents first.
func (l *Layout) EachRegion(canvas image.Point, o Overrides, visit func(Outline)) {
	frames := make([]frame, len(l.nodes))
	for i, n := range l.nodes {
		outer := l.windowFrame(n.window, canvas, o)
		if n.parent != none {
			outer = frames[n.parent]
		}
		frames[i] = outer.inner(o.region(n.Region).Box, false)
		if i != defaultRegion && !o.Closed[n.Window] {
			visit(Outline{n.ID, frames[i].rect})
		}
	}
}

// Overlap reports whether the places of two media objects have a part in common.
func (l *Layout) Overlap(canvas image.Point, a, b *smil.Element) bool {
	onCanvas := func(e *smil.Element) (render.Rect, *smil.TopLayout) {
		box, _ := l.MediaBox(canvas, e, Overrides{})
		region := l.regionOf(e)
		for r := region; r != nil; r = r.Parent {
			outer, _ := l.RegionBox(canvas, r, Overrides{})
			box.X, box.Y = box.X+outer.X, box.Y+outer.Y
		}
		return box, region.Window
	}
	first, window := onCanvas(a)
	second, other := onCanvas(b)
	return window == other && !first.Intersect(second).Empty()
}

// boxIn positions b in a parent of outer's size, with no rounding.
func boxIn(b smil.Box, outer render.Rect) (box render.Rect, parent render.Point) {
	return frame{rect: render.Rect{W: outer.W, H: outer.H}}.inner(b, true).rect, render.Point{X: outer.W, Y: outer.H}
}

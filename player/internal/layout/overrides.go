package layout

import (
	"cmp"
	"image"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Overrides holds animated copies, by the pointer of the original that each
// stands in for. The zero value changes nothing.
type Overrides struct {
	Regions map[*smil.Region]*smil.Region
	// Windows is keyed by &Layout.Root or &TopLayout.RootLayout.
	Windows map[*smil.RootLayout]*smil.RootLayout
	// Closed holds the windows that do not show.
	Closed map[*smil.TopLayout]bool
}

func (o Overrides) region(r *smil.Region) *smil.Region {
	if o.Regions == nil {
		return r
	}
	return cmp.Or(o.Regions[r], r)
}

func (o Overrides) window(w *smil.RootLayout) *smil.RootLayout { return cmp.Or(o.Windows[w], w) }

// renames reports whether a regionName is animated.
func (o Overrides) renames() bool {
	for written, now := range o.Regions {
		if written.Name != now.Name {
			return true
		}
	}
	return false
}

// Root returns the root-layout that applies.
func (l *Layout) Root() *smil.RootLayout { return l.root }

// Regions returns the regions that have a name as their regionName, else the one
// with it as its id.
func (l *Layout) Regions(name string) (regions []*smil.Region) {
	for _, i := range l.named(name, Overrides{}) {
		regions = append(regions, l.nodes[i].Region)
	}
	return regions
}

// RegionBox returns the box of an original region in pixels from its parent's
// corner, and the parent's size.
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
		if frames[i] = outer.inner(o.region(n.Region).Box, false); i != defaultRegion && !o.Closed[n.Window] {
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

func boxIn(b smil.Box, outer render.Rect) (box render.Rect, parent render.Point) {
	return frame{rect: render.Rect{W: outer.W, H: outer.H}}.inner(b, true).rect, render.Point{X: outer.W, Y: outer.H}
}

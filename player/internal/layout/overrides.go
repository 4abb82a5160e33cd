package layout

import (
	"cmp"
	"image"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Overrides holds animated copies, by the pointer of the original that each
// stands in for. The zero value changes nothing.
type Overrides struct {
	Regions map[*smil.Region]*smil.Region
	// Windows is keyed by &Layout.Root or &TopLayout.RootLayout.
	Windows map[*smil.RootLayout]*smil.RootLayout
}

func (o Overrides) region(r *smil.Region) *smil.Region { return cmp.Or(o.Regions[r], r) }

func (o Overrides) window(w *smil.RootLayout) *smil.RootLayout { return cmp.Or(o.Windows[w], w) }

// Root returns the root-layout that applies.
func (l *Layout) Root() *smil.RootLayout { return l.root }

// Regions returns the regions that have a name as their regionName, else the one
// with it as its id. The caller must not change the slice.
func (l *Layout) Regions(name string) []*smil.Region {
	if r := l.byName[name]; r != nil {
		return []*smil.Region{r}
	}
	return nil
}

// RegionBox returns the box of an original region in pixels from its parent's
// corner, and the parent's size.
func (l *Layout) RegionBox(canvas image.Point, r *smil.Region, o Overrides) (box render.Rect, parent render.Point) {
	outer := render.Rect{W: float64(canvas.X), H: float64(canvas.Y)}
	return resolveBox(o.region(r).Box, outer), render.Point{X: outer.W, Y: outer.H}
}

// MediaBox returns the sub-region of a media object in pixels from the corner
// of its first region, and that region's size.
func (l *Layout) MediaBox(canvas image.Point, e *smil.Element, o Overrides) (box render.Rect, parent render.Point) {
	outer, _ := l.RegionBox(canvas, l.regionOf(e), o)
	return resolveBox(e.Media.Box, render.Rect{W: outer.W, H: outer.H}), render.Point{X: outer.W, Y: outer.H}
}

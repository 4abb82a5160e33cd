package layout

import (
	"cmp"

	"smilplay/player/internal/smil"
)

// Overrides is what templates, animation and closed windows change in a layout. It maps
// the document's regions and windows to their changed copies. The zero value
// changes nothing.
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

// animatesRegionName reports whether a regionName is animated.
func (o Overrides) animatesRegionName() bool {
	for written, now := range o.Regions {
		if written.Name != now.Name {
			return true
		}
	}
	return false
}

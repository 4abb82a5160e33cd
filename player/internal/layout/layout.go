// Package layout turns regions and the media shown in them into rectangles on
// the canvas. It is pure geometry: it does no I/O and keeps no clock.
package layout

import (
	"cmp"
	"image/color"

	"smilplay/player/internal/smil"
)

// Layout is the layout that applies to a document. It never changes after New,
// so goroutines may share it.
type Layout struct {
	title string
	root  *smil.RootLayout
	// regions are those whose tests pass, in document order.
	regions []*smil.Region
	byName  map[string]*smil.Region
	// defaultRegion fills the canvas and takes media that name no known region.
	defaultRegion *smil.Region
	passes        func(*smil.Tests) bool
}

// New picks the first of doc's layouts whose tests pass, and drops its regions
// whose tests fail. It calls accepts only with tests that are not nil.
func New(doc *smil.Document, accepts func(*smil.Tests) bool) *Layout {
	passes := func(t *smil.Tests) bool { return t == nil || accepts(t) }
	l := &Layout{root: &smil.RootLayout{}, byName: map[string]*smil.Region{}, defaultRegion: &smil.Region{}, passes: passes}
	for _, choice := range doc.Layouts {
		if !passes(choice.Tests) {
			continue
		}
		l.root = &choice.Root
		for _, region := range choice.Regions {
			if passes(region.Tests) {
				l.add(region)
			}
		}
		break
	}
	l.title = cmp.Or(doc.Title, l.root.Title)
	return l
}

// add keeps a region. Of those with one id, the first takes the media.
func (l *Layout) add(region *smil.Region) {
	l.regions = append(l.regions, region)
	if region.ID != "" && l.byName[region.ID] == nil {
		l.byName[region.ID] = region
	}
}

// Title returns the document's title, else the root-layout's. It may be empty.
func (l *Layout) Title() string { return l.title }

// Background returns the canvas's colour, which is black unless set.
func (l *Layout) Background() color.NRGBA { return l.root.BackgroundColor.Or(black()) }

// regionOf returns the region that e is shown in.
func (l *Layout) regionOf(e *smil.Element) *smil.Region {
	if e.Media == nil {
		return l.defaultRegion
	}
	return cmp.Or(l.byName[e.Media.Region], l.defaultRegion)
}

package compose

import (
	"image/color"
	"net/url"
	"slices"

	"smilplay/player/internal/layout"
	"smilplay/render"
)

// Scroller is content that overflows a region with fit="scroll" (SMIL 3.0 §7.4.2).
type Scroller struct {
	Owner int
	// Bounds and Bars are on the outermost canvas.
	Bounds render.Rect
	Bars   []layout.ScrollBar
	// Overflow is how far it can scroll.
	Overflow render.Point
	// locate finds the top of a named part of a text. Other content has none.
	locate func(id string) (float64, bool)
}

// addScroller notes p and draws its scroll bars, if it overflows.
func (f *Frame) addScroller(p *placed, scale float64) {
	if p.Overflow == (render.Point{}) {
		return
	}
	e := p.element
	scroller := Scroller{Owner: e.Owner, Bounds: p.clip(), Bars: p.ScrollBars(), Overflow: p.Overflow}
	if e.Object != nil && e.Object.HasSpots() && !e.isPhrase() {
		scroller.locate = func(id string) (float64, bool) {
			bounds, found := e.Object.Locate(p.view(scale), id)
			return float64(bounds.Min.Y), found
		}
	}
	for i := range scroller.Bars {
		bar := &scroller.Bars[i]
		bar.Track, bar.Thumb = p.toCanvas.rect(bar.Track), p.toCanvas.rect(bar.Thumb)
		f.fill(bar.Track, scroller.Bounds, color.NRGBA{A: 0x60})
		f.fill(bar.Thumb, scroller.Bounds, color.NRGBA{R: 0xe8, G: 0xe8, B: 0xe8, A: 0xd8})
	}
	f.Scrollers = append(f.Scrollers, scroller)
}

// ScrollsTo returns what to scroll, and to which height, if a click on an area only
// leads to another place in the same text.
func (f *Frame) ScrollsTo(area render.Area) (Scroller, float64, bool) {
	u, err := url.Parse(area.Href)
	if err != nil || u.Fragment == "" || area.Href[0] != '#' {
		return Scroller{}, 0, false
	}
	for _, scroller := range f.Scrollers {
		if scroller.Owner == area.Owner && scroller.locate != nil {
			y, found := scroller.locate(u.Fragment)
			return scroller, y, found
		}
	}
	return Scroller{}, 0, false
}

// Texts returns the scrollers whose content may have links.
func (f *Frame) Texts() []Scroller {
	return slices.DeleteFunc(slices.Clone(f.Scrollers), func(s Scroller) bool { return s.locate == nil })
}

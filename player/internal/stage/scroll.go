package stage

import (
	"image/color"

	"smilplay/player/internal/layout"
	"smilplay/render"
)

// Scroller is content that overflows a region with fit="scroll".
type Scroller struct {
	Owner int
	// Bounds and Bars are on the outermost canvas.
	Bounds render.Rect
	Bars   []layout.ScrollBar
	// Overflow is how far it can scroll.
	Overflow render.Point
	// locate finds the top of a named part of a text.
	locate func(id string) (float64, bool)
}

func (shot *Shot) addScroller(p *placed, scale float64) {
	if p.Overflow == (render.Point{}) {
		return
	}
	scroller := Scroller{Owner: p.actor.owner(), Bounds: p.into.clipped(p.Clip), Bars: p.ScrollBars(), Overflow: p.Overflow}
	if a := p.actor; a.object != nil && a.object.HasSpots() && !a.isPhrase() {
		scroller.locate = func(id string) (float64, bool) {
			bounds, found := a.object.Locate(p.view(scale), id)
			return float64(bounds.Min.Y), found
		}
	}
	for i := range scroller.Bars {
		bar := &scroller.Bars[i]
		bar.Track, bar.Thumb = p.into.rect(bar.Track), p.into.rect(bar.Thumb)
		shot.fill(bar.Track, scroller.Bounds, color.NRGBA{A: 0x60})
		shot.fill(bar.Thumb, scroller.Bounds, color.NRGBA{R: 0xe8, G: 0xe8, B: 0xe8, A: 0xd8})
	}
	shot.Scrollers = append(shot.Scrollers, scroller)
}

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
}

func (shot *Shot) addScroller(p *placed, owner int) {
	if p.Overflow == (render.Point{}) {
		return
	}
	scroller := Scroller{Owner: owner, Bounds: p.into.clipped(p.Clip), Bars: p.ScrollBars(), Overflow: p.Overflow}
	for i := range scroller.Bars {
		bar := &scroller.Bars[i]
		bar.Track, bar.Thumb = p.into.rect(bar.Track), p.into.rect(bar.Thumb)
		shot.fill(bar.Track, scroller.Bounds, color.NRGBA{A: 0x60})
		shot.fill(bar.Thumb, scroller.Bounds, color.NRGBA{R: 0xe8, G: 0xe8, B: 0xe8, A: 0xd8})
	}
	shot.Scrollers = append(shot.Scrollers, scroller)
}

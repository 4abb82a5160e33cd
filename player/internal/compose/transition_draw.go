package compose

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// drawTransitions applies the transitions of p's media object to its layers, which
// are those from first on. Each kind of effect has its case here.
func (f *Frame) drawTransitions(p *placed, first int) {
	if until := p.element.UntilTransition; until > 0 {
		f.holdAtMost(until.Duration())
	}
	for _, t := range p.element.transitions {
		if !t.seen {
			continue
		}
		// bounds holds all that the media object has drawn, and the effect crosses area.
		bounds := p.content().clip
		for _, layer := range f.Scene.Layers[first:] {
			bounds = union(bounds, layer.Target.Intersect(layer.Clip))
		}
		area := bounds
		if t.Screen {
			area = p.toCanvas.clip
		}
		if t.Effect != smil.NoEffect && t.progress < 1 {
			f.Holds = 0
		}
		switch t.Effect {
		case smil.Crossfade:
			f.fade(first, t.shown())
		case smil.ColorFade:
			f.fill(bounds, bounds, t.FadeColor).Opacity = 1 - t.shown()
		case smil.Wipe:
			f.wipe(t, area, bounds, first)
		case smil.PushWipe, smil.SlideWipe:
			f.slide(t, area, first)
		}
	}
}

// wipe masks the layers from first on, and draws the wipe's border (SMIL 3.0 §11.8).
func (f *Frame) wipe(t transition, area, bounds render.Rect, first int) {
	wipe := render.Wipe{
		Shape: t.Shape, Bounds: area, Progress: t.progress, Reverse: t.Reverse, Inverted: t.out,
		HorzRepeat: t.HorzRepeat, VertRepeat: t.VertRepeat, Border: float64(t.BorderWidth),
	}
	if t.Blend {
		wipe.Edge = render.EdgeBlend
	}
	for i := first; i < len(f.Scene.Layers); i++ {
		wipes := &f.Scene.Layers[i].Wipes
		if free := slices.Index(wipes[:], render.Wipe{}); free >= 0 {
			wipes[free] = wipe
		}
	}
	if t.BorderWidth > 0 && !t.Blend {
		wipe.Edge = render.EdgeOnly
		f.fill(bounds, bounds, t.BorderColor).Wipes[0] = wipe
	}
}

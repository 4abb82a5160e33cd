package stage

import (
	"image/color"
	"slices"
	"time"

	"smilplay/player/internal/animate"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// effect is a transition that is under way on a media object.
type effect struct {
	*smil.Transition
	progress float64
	out      bool
}

// shown returns how much of the media object the effect lets through.
func (e effect) shown() float64 {
	if e.out {
		return 1 - e.progress
	}
	return e.progress
}

// transitions is an actor's state of transition.
type transitions struct {
	effects []effect
	// untilOut is how long it is until a transOut begins, or 0.
	untilOut time.Duration
}

// startTransitions gives each actor the effects that apply to it now.
func startTransitions(actors []actor) {
	for i := range actors {
		a := &actors[i]
		switch t := a.el.Transitions; {
		case t == nil || a.guest != nil:
		case a.el.Kind == smil.MediaObject:
			a.startOwn(t, actors)
		case a.el.Animation != nil && a.el.Animation.Target != nil:
			e := effect{t.In, min(max(animate.Number(a.el.Animation, a.Sample), 0), 1), t.In == nil}
			if e.out {
				e.Transition = t.Out
			}
			target := a.sc.graph.Beside(a.ID, a.el.Animation.Target)
			if i := slices.IndexFunc(actors, func(b actor) bool { return b.sc == a.sc && b.ID == target }); i >= 0 {
				actors[i].effects = append(actors[i].effects, e)
			}
		}
	}
}

// startOwn is "Rules For Applying Transitions to Media Elements".
func (a *actor) startOwn(t *smil.Transitions, actors []actor) {
	room := a.Age.Plus(a.Left)
	if in := t.In; in != nil && timing.TimeOf(in.Dur) <= room {
		if room = room.Plus(timing.TimeOf(-in.Dur)); a.Age < timing.TimeOf(in.Dur) {
			a.spread(effectAt(in, a.Age, false), actors)
		}
	}
	out := t.Out
	if out == nil || out.Dur == 0 || timing.TimeOf(out.Dur) > room || !a.Left.Definite() {
		return
	}
	if elapsed := timing.TimeOf(out.Dur) - a.Left; elapsed >= 0 {
		a.spread(effectAt(out, elapsed, true), actors)
	} else {
		a.untilOut = (-elapsed).Times(1 / max(a.Rate, 1)).Duration()
	}
}

func effectAt(t *smil.Transition, elapsed timing.Time, out bool) effect {
	part := min(max(float64(elapsed)/float64(t.Dur), 0), 1)
	return effect{t, t.StartProgress + part*(t.EndProgress-t.StartProgress), out}
}

// spread applies an effect to a, and with scope="screen" to all that comes or goes with it.
func (a *actor) spread(e effect, actors []actor) {
	a.effects = append(a.effects, e)
	if !e.Screen {
		return
	}
	for i := range actors {
		b := &actors[i]
		together := !e.out && b.Since == a.Since || e.out && b.Left == a.Left
		if b.sc == a.sc && b.doc == a.doc && b.el.Kind == smil.MediaObject && b.el.Transitions == nil && together && len(b.effects) == 0 {
			b.effects = append(b.effects, e)
		}
	}
}

// fade returns the gain that audio transitions give a, and whether it is changing
// or is about to.
func (a *actor) fade() (float64, bool) {
	const soon = time.Second // longer than the planner's step
	gain, changing := 1.0, a.untilOut > 0 && a.untilOut < soon && a.el.Transitions.Out.Audio
	for _, e := range a.effects {
		if e.Audio {
			gain, changing = gain*e.shown(), true
		}
	}
	return gain, changing
}

// transit applies the transitions of p's actor to its layers, which are those from first on.
func (shot *Shot) transit(p *placed, first int) {
	if until := p.actor.untilOut; until > 0 {
		shot.Holds = min(shot.Holds, until)
	}
	for _, e := range p.actor.effects {
		bounds := p.inner().clip
		for _, layer := range shot.Scene.Layers[first:] {
			bounds = union(bounds, layer.Target.Intersect(layer.Clip))
		}
		area := bounds
		if e.Screen {
			area = p.into.clip
		}
		if e.Effect != smil.NoEffect && e.progress < 1 {
			shot.Holds = 0
		}
		switch e.Effect {
		case smil.Crossfade:
			for i := first; i < len(shot.Scene.Layers); i++ {
				shot.Scene.Layers[i].Opacity *= e.shown()
			}
		case smil.ColorFade:
			shot.fill(bounds, bounds, e.FadeColor)
			shot.Scene.Layers[len(shot.Scene.Layers)-1].Opacity = 1 - e.shown()
		case smil.Wipe:
			shot.wipe(e, area, bounds, first)
		case smil.PushWipe, smil.SlideWipe:
			shot.slide(e, area, first)
		}
	}
}

func union(a, b render.Rect) render.Rect {
	if b.Empty() {
		return a
	} else if a.Empty() {
		return b
	}
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return render.Rect{X: x, Y: y, W: max(a.X+a.W, b.X+b.W) - x, H: max(a.Y+a.H, b.Y+b.H) - y}
}

func (shot *Shot) wipe(e effect, area, bounds render.Rect, first int) {
	wipe := render.Wipe{
		Shape: e.Shape, Bounds: area, Progress: e.progress, Reverse: e.Reverse, Inverted: e.out,
		HorzRepeat: e.HorzRepeat, VertRepeat: e.VertRepeat, Border: float64(e.BorderWidth),
	}
	if e.Blend {
		wipe.Edge = render.EdgeBlend
	}
	for i := first; i < len(shot.Scene.Layers); i++ {
		wipes := &shot.Scene.Layers[i].Wipes
		if free := slices.Index(wipes[:], render.Wipe{}); free >= 0 {
			wipes[free] = wipe
		}
	}
	if e.BorderWidth > 0 && !e.Blend {
		wipe.Edge = render.EdgeOnly
		shot.fill(bounds, bounds, e.BorderColor)
		shot.Scene.Layers[len(shot.Scene.Layers)-1].Wipes[0] = wipe
	}
}

// opaque returns what the canvas shows of its background colour.
func opaque(c color.NRGBA) color.NRGBA {
	r, g, b, _ := c.RGBA()
	return color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8), A: 0xff}
}

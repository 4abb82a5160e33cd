package player

import (
	"slices"

	"smilplay/media/notify"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/layout"
	"smilplay/render"
)

// Scroll moves what lies under the pointer, if its region has fit="scroll".
func (p *Player) Scroll(at render.Point, dx, dy float64) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.view.scroll(at, dx, dy)
}

func (v *view) scroll(at render.Point, dx, dy float64) {
	for _, scroller := range slices.Backward(v.frame.Scrollers) {
		if scroller.Bounds.Contains(at) {
			if scroller.Overflow.Y == 0 {
				dx += dy // Most mice have one wheel.
			}
			from := v.composer.Scrolled[scroller.Owner]
			v.scrollTo(scroller, render.Point{X: from.X + dx, Y: from.Y + dy})
			return
		}
	}
}

// scrollDrag is a scroll bar being dragged.
type scrollDrag struct {
	scroller compose.Scroller
	bar      layout.ScrollBar
	// grip is where the thumb is held, from its corner.
	grip render.Point
}

func (v *view) scrollTo(scroller compose.Scroller, to render.Point) {
	const remembered = 256
	if len(v.composer.Scrolled) > remembered {
		clear(v.composer.Scrolled)
	}
	v.composer.Scrolled[scroller.Owner] = render.Point{
		X: min(max(to.X, 0), scroller.Overflow.X),
		Y: min(max(to.Y, 0), scroller.Overflow.Y),
	}
	notify.Send(v.changed)
}

// grab starts to drag the scroll bar at a point, if there is one. A press beside the
// thumb holds the thumb by its middle.
func (v *view) grab(at render.Point) *scrollDrag {
	for _, scroller := range slices.Backward(v.frame.Scrollers) {
		for _, bar := range scroller.Bars {
			if bar.Thumb.Contains(at) {
				return &scrollDrag{scroller, bar, render.Point{X: at.X - bar.Thumb.X, Y: at.Y - bar.Thumb.Y}}
			}
			if bar.Track.Contains(at) {
				return &scrollDrag{scroller, bar, render.Point{X: bar.Thumb.W / 2, Y: bar.Thumb.H / 2}}
			}
		}
	}
	return nil
}

func (v *view) dragTo(at render.Point) {
	d := v.button.drag
	to, track, thumb := v.composer.Scrolled[d.scroller.Owner], d.bar.Track, d.bar.Thumb
	if d.bar.Vertical {
		to.Y = (at.Y - d.grip.Y - track.Y) / max(track.H-thumb.H, 1) * d.scroller.Overflow.Y
	} else {
		to.X = (at.X - d.grip.X - track.X) / max(track.W-thumb.W, 1) * d.scroller.Overflow.X
	}
	v.scrollTo(d.scroller, to)
}

// turnPage scrolls a text on. If all are at their ends it rewinds them, and
// returns false.
func (v *view) turnPage() bool {
	texts := v.frame.Texts()
	for _, text := range texts {
		if to := v.composer.Scrolled[text.Owner]; to.Y < text.Overflow.Y {
			to.Y += text.Bounds.H * 0.8
			v.scrollTo(text, to)
			return true
		}
	}
	for _, text := range texts {
		v.scrollTo(text, render.Point{})
	}
	return false
}

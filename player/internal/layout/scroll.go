package layout

import "smilplay/render"

// Sizes of a scroll bar, in canvas pixels.
const (
	barThickness = 6
	minThumb     = 16
)

// ScrollBar is a bar drawn over the edge of content that overflows.
type ScrollBar struct {
	Track, Thumb render.Rect
	Vertical     bool
}

// scroll moves the content by offset, for fit=scroll (SMIL 3.0 §7.4.2). It stops
// when the content's right or bottom edge comes into view.
func (p *Placement) scroll(offset render.Point) {
	p.Overflow = render.Point{
		X: overflowPast(p.Target.X+p.Target.W, p.Clip.X+p.Clip.W),
		Y: overflowPast(p.Target.Y+p.Target.H, p.Clip.Y+p.Clip.H),
	}
	p.scrolled = render.Point{X: clamp(offset.X, 0, p.Overflow.X), Y: clamp(offset.Y, 0, p.Overflow.Y)}
	p.Target.X -= p.scrolled.X
	p.Target.Y -= p.scrolled.Y
}

// overflowPast returns how far end lies past limit. Less than half a pixel is not worth a bar.
func overflowPast(end, limit float64) float64 {
	if end-limit < 0.5 {
		return 0
	}
	return end - limit
}

// ScrollBars returns a bar for each direction in which the content can scroll,
// the vertical one first.
func (p Placement) ScrollBars() []ScrollBar {
	var bars []ScrollBar
	c := p.Clip
	thickness := min(barThickness, c.W/2, c.H/2)
	corner := 0.0
	if p.Overflow.X > 0 && p.Overflow.Y > 0 {
		corner = thickness
	}
	if p.Overflow.Y > 0 {
		track := render.Rect{X: c.X + c.W - thickness, Y: c.Y, W: thickness, H: c.H - corner}
		start, length := thumb(track.H, c.H, p.Overflow.Y, p.scrolled.Y)
		bars = append(bars, ScrollBar{track, render.Rect{X: track.X, Y: c.Y + start, W: thickness, H: length}, true})
	}
	if p.Overflow.X > 0 {
		track := render.Rect{X: c.X, Y: c.Y + c.H - thickness, W: c.W - corner, H: thickness}
		start, length := thumb(track.W, c.W, p.Overflow.X, p.scrolled.X)
		bars = append(bars, ScrollBar{track, render.Rect{X: c.X + start, Y: track.Y, W: length, H: thickness}, false})
	}
	return bars
}

// thumb returns the part of a track that stands for the content in view.
func thumb(track, view, overflow, scrolled float64) (start, length float64) {
	length = max(track*view/(view+overflow), min(minThumb, track/2))
	return (track - length) * scrolled / overflow, length
}

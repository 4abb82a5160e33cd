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

// scroll moves the content by offset, as far as it overflows what shows of its region.
func (p *Placement) scroll(offset render.Point) {
	// Starting from Clip brings all of the content within reach, even where
	// the region hangs off the canvas.
	p.Overflow = render.Point{X: max(p.Target.W-p.Clip.W, 0), Y: max(p.Target.H-p.Clip.H, 0)}
	p.Target.X = p.Clip.X - clamp(offset.X, 0, p.Overflow.X)
	p.Target.Y = p.Clip.Y - clamp(offset.Y, 0, p.Overflow.Y)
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
		start, length := thumb(track.H, c.H, p.Overflow.Y, c.Y-p.Target.Y)
		bars = append(bars, ScrollBar{track, render.Rect{X: track.X, Y: c.Y + start, W: thickness, H: length}, true})
	}
	if p.Overflow.X > 0 {
		track := render.Rect{X: c.X, Y: c.Y + c.H - thickness, W: c.W - corner, H: thickness}
		start, length := thumb(track.W, c.W, p.Overflow.X, c.X-p.Target.X)
		bars = append(bars, ScrollBar{track, render.Rect{X: c.X + start, Y: track.Y, W: length, H: thickness}, false})
	}
	return bars
}

// thumb returns the part of a track that stands for the content in view.
func thumb(track, view, overflow, scrolled float64) (start, length float64) {
	length = max(track*view/(view+overflow), min(minThumb, track/2))
	return (track - length) * scrolled / overflow, length
}

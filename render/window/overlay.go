package window

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"time"

	"smilplay/render"
)

// overlay is what the window itself shows over the canvas. Its pictures
// are made in software, at device resolution.
type overlay struct {
	layers  []render.Layer
	density float64
	pause   *image.RGBA
	tooltip tooltip
}

// update returns the overlay's layers in device pixels, valid until the next call.
func (o *overlay) update(v view, paused bool, title string, pointer render.Point, now time.Time) []render.Layer {
	o.layers = o.layers[:0]
	if paused {
		if o.density != v.density {
			o.density, o.pause = v.density, pauseSign(v.density)
		}
		margin := v.pixels(12)
		o.add(o.pause, image.Pt(v.screen.X-margin-o.pause.Rect.Dx(), margin))
	}
	if o.tooltip.update(v, title, pointer, now); o.tooltip.picture != nil {
		o.add(o.tooltip.picture, o.tooltip.at)
	}
	return o.layers
}

func (o *overlay) add(m *image.RGBA, at image.Point) {
	target := render.RectOf(m.Rect.Add(at))
	o.layers = append(o.layers, render.Layer{Image: m, Source: render.RectOf(m.Rect), Target: target, Clip: target, Opacity: 1})
}

// pixels converts a length from device-independent pixels.
func (v view) pixels(length float64) int { return int(math.Round(length * v.density)) }

func pauseSign(density float64) *image.RGBA {
	u := func(length float64) float64 { return math.Round(length * density) }
	side := u(32)
	m := image.NewRGBA(image.Rect(0, 0, int(side), int(side)))
	fillRounded(m, render.RectOf(m.Rect), u(8), color.NRGBA{20, 20, 22, 150})
	for _, x := range [...]float64{u(10), side - u(10) - u(4)} {
		fillRounded(m, render.Rect{X: x, Y: u(9), W: u(4), H: side - 2*u(9)}, u(1), color.NRGBA{255, 255, 255, 220})
	}
	return m
}

// fillRounded lays a rectangle with round, anti-aliased corners over m.
func fillRounded(m *image.RGBA, r render.Rect, radius float64, c color.NRGBA) {
	box := r.Pixels()
	mask := image.NewAlpha(box)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			dx := math.Abs(float64(x)+0.5-r.X-r.W/2) - r.W/2 + radius
			dy := math.Abs(float64(y)+0.5-r.Y-r.H/2) - r.H/2 + radius
			outside := math.Hypot(max(dx, 0), max(dy, 0)) - radius
			mask.SetAlpha(x, y, color.Alpha{A: uint8(255 * max(0, min(0.5-outside, 1)))})
		}
	}
	draw.DrawMask(m, box, image.NewUniform(c), image.Point{}, mask, box.Min, draw.Over)
}

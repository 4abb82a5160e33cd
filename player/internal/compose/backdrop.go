package compose

import (
	"image/color"
	"slices"

	"smilplay/render"
)

// backdrop returns the colour on which p's text has to be legible. Where still
// pictures lie behind most of it, that is black or white by their brightness. Two
// values are enough, and the text then seldom has to be drawn again.
func (f *Frame) backdrop(p *placed) color.NRGBA {
	const grid = 5
	box := p.content().clip
	light, dark := 0, 0
	for i := range grid * grid {
		// Text fills its box from the top, so only the top half is sampled.
		at := render.Point{X: box.X + box.W*(float64(i%grid)+0.5)/grid, Y: box.Y + box.H*(float64(i/grid)+0.5)/grid/2}
		if grey, ok := f.brightnessAt(at); ok && grey.Y >= 0x80 {
			light++
		} else if ok {
			dark++
		}
	}
	switch {
	case 2*(light+dark) < grid*grid:
		return p.Backdrop
	case light > dark:
		return color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	}
	return color.NRGBA{A: 0xff}
}

// brightnessAt returns the brightness at a point, if a still picture shows there.
// What is less than half opaque is looked through.
func (f *Frame) brightnessAt(at render.Point) (color.Gray, bool) {
	for i, layer := range slices.Backward(f.Scene.Layers) {
		switch {
		case !layer.Target.Contains(at) || !layer.Clip.Contains(at):
		case layer.Image == nil && layer.Color.A >= 0x80:
			return color.Gray{}, false
		case slices.Contains(f.stills, i):
			x := layer.Source.X + (at.X-layer.Target.X)/layer.Target.W*layer.Source.W
			y := layer.Source.Y + (at.Y-layer.Target.Y)/layer.Target.H*layer.Source.H
			pixel := layer.Image.At(int(x), int(y))
			if _, _, _, alpha := pixel.RGBA(); alpha >= 0x8000 {
				grey, ok := color.GrayModel.Convert(pixel).(color.Gray)
				return grey, ok
			}
		}
	}
	return color.Gray{}, false
}

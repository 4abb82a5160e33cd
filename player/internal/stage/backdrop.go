package stage

import (
	"image/color"
	"slices"

	"smilplay/render"
)

// backdrop returns the colour that p's text must read on. Over a still picture
// that is black or white by the picture's brightness, so that it seldom changes.
func (shot *Shot) backdrop(p *placed) color.NRGBA {
	const grid = 5
	box := p.inner().clip
	light, dark := 0, 0
	for i := range grid * grid {
		// Text fills its box from the top, so the top half counts.
		at := render.Point{X: box.X + box.W*(float64(i%grid)+0.5)/grid, Y: box.Y + box.H*(float64(i/grid)+0.5)/grid/2}
		if grey, ok := shot.stillAt(at); ok && grey.Y >= 0x80 {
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

// stillAt returns the brightness at a point, if a still picture shows there.
func (shot *Shot) stillAt(at render.Point) (color.Gray, bool) {
	for i, layer := range slices.Backward(shot.Scene.Layers) {
		switch {
		case !layer.Target.Contains(at) || !layer.Clip.Contains(at):
		case layer.Image == nil && layer.Color.A >= 0x80:
			return color.Gray{}, false
		case slices.Contains(shot.stills, i):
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

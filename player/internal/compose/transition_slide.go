package compose

import (
	"image/color"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// slide does a pushWipe or slideWipe in area, on the media object whose layers are
// those from first on. The destination moves in over the source. For a transIn
// the destination is the media object, and for a transOut what lies behind it.
func (f *Frame) slide(t transition, area render.Rect, first int) {
	const maxCells = 16
	behind := f.layersBehind(area, first)
	own := slices.Clone(f.Scene.Layers[first:])
	f.Scene.Layers = f.Scene.Layers[:first]
	f.stills = slices.DeleteFunc(f.stills, func(i int) bool { return i >= first })

	heading := pointOf(t.Heading)
	if t.Reverse {
		heading = render.Point{X: -heading.X, Y: -heading.Y}
	}
	// horzRepeat or vertRepeat cuts the area into cells along the heading (SMIL 3.0 §11.8.1).
	var cells int
	cell, step := area, render.Point{}
	if heading.X != 0 {
		cells = min(t.HorzRepeat, maxCells)
		step.X = area.W / float64(cells)
		cell.W = step.X
	} else {
		cells = min(t.VertRepeat, maxCells)
		step.Y = area.H / float64(cells)
		cell.H = step.Y
	}
	for range cells {
		along := func(part float64) render.Point {
			return render.Point{X: heading.X * cell.W * part, Y: heading.Y * cell.H * part}
		}
		in, away := along(t.progress-1), along(t.progress)
		// The source shows where the destination has not yet come, pushed or not.
		ofDestination, ofSource := moved(cell, in).Intersect(cell), moved(cell, away).Intersect(cell)
		if t.Effect == smil.SlideWipe {
			away = render.Point{}
		} else {
			f.addMoved(behind, away, ofSource)
		}
		if t.out {
			f.addMoved(own, away, ofSource)
			f.addMoved(behind, in, ofDestination)
		} else {
			f.addMoved(own, in, ofDestination)
		}
		f.addSlideBorder(t, cell, moved(cell, in), heading)
		cell = moved(cell, step)
	}
}

// layersBehind returns the canvas and the layers before first that show in area. If
// they are many it returns none, so that they stay where they are: otherwise pushes
// on top of pushes would multiply the layers without bound.
func (f *Frame) layersBehind(area render.Rect, first int) []render.Layer {
	const maxLayers = 16
	behind := []render.Layer{{Color: overBlack(f.Scene.Background), Target: area, Clip: area, Opacity: 1}}
	for _, layer := range f.Scene.Layers[:first] {
		if !layer.Target.Intersect(layer.Clip).Intersect(area).Empty() {
			behind = append(behind, layer)
		}
	}
	if len(behind) > maxLayers {
		return nil
	}
	return behind
}

// overBlack returns what the canvas shows of a background colour.
func overBlack(c color.NRGBA) color.NRGBA {
	r, g, b, _ := c.RGBA()
	return color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8), A: 0xff}
}

// addMoved adds copies of layers, moved and then clipped.
func (f *Frame) addMoved(layers []render.Layer, by render.Point, clip render.Rect) {
	for _, layer := range layers {
		layer.Target, layer.Clip = moved(layer.Target, by), moved(layer.Clip, by).Intersect(clip)
		for i := range layer.Wipes {
			if layer.Wipes[i] != (render.Wipe{}) {
				layer.Wipes[i].Bounds = moved(layer.Wipes[i].Bounds, by)
			}
		}
		if !layer.Clip.Empty() {
			f.Scene.Layers = append(f.Scene.Layers, layer)
		}
	}
}

// addSlideBorder draws the border along the leading edge of what comes in.
func (f *Frame) addSlideBorder(t transition, cell, incoming render.Rect, heading render.Point) {
	if t.BorderWidth == 0 || t.Blend || t.progress <= 0 || t.progress >= 1 {
		return
	}
	width, band := float64(t.BorderWidth), incoming
	if heading.X != 0 {
		band.X, band.W = incoming.X+max(heading.X, 0)*incoming.W-width/2, width
	} else {
		band.Y, band.H = incoming.Y+max(heading.Y, 0)*incoming.H-width/2, width
	}
	f.fill(band, cell, t.BorderColor)
}

package stage

import (
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// slide does a pushWipe or slideWipe in area. The destination moves in: the media
// object, whose layers are those from first on, or for a transOut what lies behind it.
func (shot *Shot) slide(e effect, area render.Rect, first int) {
	const maxCells = 16
	behind := []render.Layer{{Color: opaque(shot.Scene.Background), Target: area, Clip: area, Opacity: 1}}
	for _, layer := range shot.Scene.Layers[:first] {
		if !layer.Target.Intersect(layer.Clip).Intersect(area).Empty() {
			behind = append(behind, layer)
		}
	}
	own := slices.Clone(shot.Scene.Layers[first:])
	shot.Scene.Layers = shot.Scene.Layers[:first]
	shot.stills = slices.DeleteFunc(shot.stills, func(i int) bool { return i >= first })

	heading := render.Point{X: float64(e.Heading.X), Y: float64(e.Heading.Y)}
	if e.Reverse {
		heading = render.Point{X: -heading.X, Y: -heading.Y}
	}
	cell, cells := area, min(e.HorzRepeat, maxCells)
	step := render.Point{X: area.W / float64(cells)}
	if cell.W = step.X; heading.X == 0 {
		cells = min(e.VertRepeat, maxCells)
		step = render.Point{Y: area.H / float64(cells)}
		cell.W, cell.H = area.W, step.Y
	}
	for range cells {
		along := func(part float64) render.Point {
			return render.Point{X: heading.X * cell.W * part, Y: heading.Y * cell.H * part}
		}
		in, away := along(e.progress-1), along(e.progress)
		// The source shows where the destination has not yet come, pushed or not.
		rest := moved(cell, away).Intersect(cell)
		if e.Effect == smil.SlideWipe {
			away = render.Point{}
		} else {
			shot.addMoved(behind, away, rest, len(behind) <= maxCells)
		}
		if e.out {
			shot.addMoved(own, away, rest, true)
			shot.addMoved(behind, in, moved(cell, in).Intersect(cell), len(behind) <= maxCells)
		} else {
			shot.addMoved(own, in, moved(cell, in).Intersect(cell), true)
		}
		shot.addSlideBorder(e, cell, moved(cell, in), heading)
		cell = moved(cell, step)
	}
}

func moved(r render.Rect, by render.Point) render.Rect {
	return render.Rect{X: r.X + by.X, Y: r.Y + by.Y, W: r.W, H: r.H}
}

// addMoved adds copies of layers, if wanted. What lies behind is copied only while
// it is little, or pushes on top of pushes would multiply it without bound.
func (shot *Shot) addMoved(layers []render.Layer, by render.Point, clip render.Rect, wanted bool) {
	for _, layer := range layers {
		layer.Target, layer.Clip = moved(layer.Target, by), moved(layer.Clip, by).Intersect(clip)
		for i := range layer.Wipes {
			if layer.Wipes[i] != (render.Wipe{}) {
				layer.Wipes[i].Bounds = moved(layer.Wipes[i].Bounds, by)
			}
		}
		if wanted && !layer.Clip.Empty() {
			shot.Scene.Layers = append(shot.Scene.Layers, layer)
		}
	}
}

// addSlideBorder draws the border along the leading edge of what comes in.
func (shot *Shot) addSlideBorder(e effect, cell, incoming render.Rect, heading render.Point) {
	if e.BorderWidth == 0 || e.Blend || e.progress <= 0 || e.progress >= 1 {
		return
	}
	width, band := float64(e.BorderWidth), incoming
	if heading.X != 0 {
		band.X, band.W = incoming.X+max(heading.X, 0)*incoming.W-width/2, width
	} else {
		band.Y, band.H = incoming.Y+max(heading.Y, 0)*incoming.H-width/2, width
	}
	shot.fill(band, cell, e.BorderColor)
}

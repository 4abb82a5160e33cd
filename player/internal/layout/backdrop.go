package layout

import (
	"image/color"

	"smilplay/render"
)

func black() color.NRGBA { return color.NRGBA{A: 255} }

// backdrop returns the colour at the middle of r when the backgrounds among
// the placements behind are painted over the root colour.
func backdrop(root color.NRGBA, behind []Placement, r render.Rect) color.NRGBA {
	middle := render.Point{X: r.X + r.W/2, Y: r.Y + r.H/2}
	result := over(root, black())
	first := len(behind)
	// Nothing behind an opaque background shows.
	for first > 0 {
		first--
		if p := &behind[first]; p.Color.A == 0xff && p.Item == background && p.Clip.Contains(middle) {
			break
		}
	}
	for i := first; i < len(behind); i++ {
		if p := &behind[i]; p.Item == background && p.Clip.Contains(middle) {
			result = over(p.Color, result)
		}
	}
	return result
}

// over paints top on an opaque colour.
func over(top, opaque color.NRGBA) color.NRGBA {
	mix := func(t, o uint8) uint8 {
		return uint8((int(t)*int(top.A) + int(o)*(255-int(top.A)) + 127) / 255)
	}
	return color.NRGBA{R: mix(top.R, opaque.R), G: mix(top.G, opaque.G), B: mix(top.B, opaque.B), A: 255}
}

// withOpacity multiplies a colour's opacity.
func withOpacity(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(float64(c.A)*clamp(opacity, 0, 1) + 0.5)
	return c
}

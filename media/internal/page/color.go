package page

import (
	"image/color"
	"math"

	"smilplay/media/internal/typeset"
)

func readingBackground() color.Color { return color.RGBA{0xfb, 0xf8, 0xf1, 0xff} }
func highlightColor() color.Color    { return color.RGBA{0xff, 0xe5, 0x8a, 0xff} }

func opaque(c color.Color) bool {
	if c == nil {
		return false
	}
	_, _, _, a := c.RGBA()
	return a == 0xffff
}

// over returns how top looks on bottom. Either may be nil, for no colour.
func over(top, bottom color.Color) color.Color {
	if top == nil {
		return bottom
	}
	if bottom == nil {
		return top
	}
	_, _, _, a := top.RGBA()
	return combine(top, bottom, func(t, b uint32) uint32 { return t + b*(0xffff-a)/0xffff })
}

// mix returns the colour that is a share of the way from one to another.
func mix(from, to color.Color, share float64) color.Color {
	return combine(from, to, func(f, t uint32) uint32 { return uint32(math.Round(float64(f)*(1-share) + float64(t)*share)) })
}

func combine(x, y color.Color, channel func(x, y uint32) uint32) color.Color {
	xr, xg, xb, xa := x.RGBA()
	yr, yg, yb, ya := y.RGBA()
	return color.RGBA64{uint16(channel(xr, yr)), uint16(channel(xg, yg)), uint16(channel(xb, yb)), uint16(channel(xa, ya))}
}

// legible returns c if it has enough contrast with an opaque background, and otherwise a
// tint or shade of it that is easy to read. For nil it returns black or white.
func legible(c, under color.Color, enough float64) color.Color {
	const comfortable = 9
	if c == nil {
		return typeset.TextColorOn(under)
	}
	if _, _, _, a := c.RGBA(); a == 0 || typeset.Contrast(over(c, under), under) >= enough {
		return c
	}
	ink := typeset.TextColorOn(under)
	for share := 0.1; share < 1; share += 0.1 {
		if tint := mix(over(c, under), ink, share); typeset.Contrast(tint, under) >= comfortable {
			return tint
		}
	}
	return ink
}

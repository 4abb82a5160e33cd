package typeset

import (
	"image/color"
	"math"
)

// Contrast is the ratio that WCAG defines, from 1 to 21.
func Contrast(x, y color.Color) float64 {
	luminance := func(c color.Color) float64 {
		linear := func(v uint32) float64 { return math.Pow((float64(v)/0xffff+0.055)/1.055, 2.4) }
		r, g, b, _ := c.RGBA()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	ratio := luminance(x) / luminance(y)
	return max(ratio, 1/ratio)
}

// TextColorOn returns black or white, whichever reads better on a colour. What shows
// through a translucent one is taken to be black, like the root.
func TextColorOn(under color.Color) color.Gray {
	if Contrast(color.Black, under) > Contrast(color.White, under) {
		return color.Gray{}
	}
	return color.Gray{Y: 0xff}
}

package smiltext

import (
	"image/color"

	"smilplay/media/css"
	"smilplay/media/internal/text"
)

func pixels(s string) (float64, bool) {
	n, unit, ok := text.Quantity(s)
	if !ok || unit != "" && unit != "px" {
		return 0, false
	}
	return min(n, 1e6), true
}

// parseColor reads a colour, which may be a system colour (SMIL 3.0 §8.4.1).
func parseColor(s string) (color.NRGBA, bool) {
	if c, ok := css.SystemColor(s); ok {
		return c, true
	}
	return css.ParseColor(s)
}

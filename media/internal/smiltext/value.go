package smiltext

import (
	"image/color"
	"math"
	"strings"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

const maxClock = 100 * 365 * 24 * time.Hour

func pixels(s string) (float64, bool) {
	n, unit, ok := text.Quantity(s)
	if !ok || unit != "" && unit != "px" {
		return 0, false
	}
	return min(n, 1e6), true
}

func parseClock(s string) (time.Duration, bool) {
	fields, total := strings.Split(s, ":"), 0.0
	for _, field := range fields {
		n, unit, ok := text.Quantity(field)
		scale, known := map[string]float64{"": 1, "s": 1, "ms": 1e-3, "min": 60, "h": 3600}[unit]
		if !ok || !known || len(fields) > 3 || len(fields) > 1 && unit != "" {
			return 0, false
		}
		total = total*60 + n*scale
	}
	return time.Duration(math.Round(min(total, maxClock.Seconds()) * 1e9)), true
}

// parseColor reads a CSS2 colour.
func parseColor(s string) (color.NRGBA, bool) {
	return typeset.ParseColor(systemColor(strings.ToLower(s)))
}

// systemColor returns a system colour in the fixed light theme that presentations
// have too, and anything else as it is.
func systemColor(name string) string {
	switch name {
	case "buttontext", "captiontext", "infotext", "menutext", "windowtext", "windowframe", "threeddarkshadow":
		return "#000000"
	case "window", "buttonhighlight", "highlighttext", "threedhighlight":
		return "#ffffff"
	case "buttonface", "menu", "scrollbar", "threedface", "activeborder", "inactiveborder", "inactivecaption":
		return "#c0c0c0"
	case "appworkspace", "buttonshadow", "graytext", "inactivecaptiontext", "threedshadow":
		return "#808080"
	case "threedlightshadow":
		return "#dfdfdf"
	case "activecaption":
		return "#99b4d1"
	case "background", "highlight":
		return "#3366cc"
	case "infobackground":
		return "#ffffe1"
	}
	return name
}

package smiltext

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"time"

	"golang.org/x/image/colornames"
)

const maxClock = 100 * 365 * 24 * time.Hour

// quantity splits a number that is not negative from its unit.
func quantity(s string) (n float64, unit string, ok bool) {
	s = strings.TrimPrefix(strings.TrimSpace(s), "+")
	unit = strings.TrimLeft(s, "0123456789.")
	n, err := strconv.ParseFloat(s[:len(s)-len(unit)], 64)
	if err != nil {
		return 0, "", false
	}
	return min(n, 1e12), strings.ToLower(strings.TrimSpace(unit)), true
}

func pixels(s string) (float64, bool) {
	n, unit, ok := quantity(s)
	if !ok || unit != "" && unit != "px" {
		return 0, false
	}
	return min(n, 1e6), true
}

func parseClock(s string) (time.Duration, bool) {
	fields, total := strings.Split(s, ":"), 0.0
	for _, field := range fields {
		n, unit, ok := quantity(field)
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
	s = strings.ToLower(s)
	if c, ok := colornames.Map[s]; ok || s == "transparent" {
		return color.NRGBA(c), true
	}
	if arguments, ok := strings.CutPrefix(s, "rgb("); ok {
		return rgbColor(strings.Split(strings.TrimSuffix(arguments, ")"), ","))
	}
	hex := strings.TrimPrefix(systemColor(s), "#")
	if len(hex) == 3 {
		hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
	}
	rgb, err := strconv.ParseUint(hex, 16, 24)
	if err != nil || len(hex) != 6 {
		return color.NRGBA{}, false
	}
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}, true
}

func rgbColor(fields []string) (color.NRGBA, bool) {
	var rgb [3]uint8
	if len(fields) != len(rgb) {
		return color.NRGBA{}, false
	}
	for i, field := range fields {
		digits, negative := strings.CutPrefix(strings.TrimSpace(field), "-")
		n, unit, ok := quantity(digits)
		if !ok || unit != "" && unit != "%" {
			return color.NRGBA{}, false
		}
		if unit == "%" {
			n = n * 255 / 100
		}
		if !negative {
			rgb[i] = uint8(math.Round(min(n, 255)))
		}
	}
	return color.NRGBA{rgb[0], rgb[1], rgb[2], 255}, true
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

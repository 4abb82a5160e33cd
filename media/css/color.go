package css

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/image/colornames"
)

// ParseColor reads a CSS colour: a name, transparent, #rgb, #rgba, #rrggbb,
// #rrggbbaa, rgb(), rgba(), hsl() or hsla(). As in HTML's attributes, six hex
// digits may go without the #. Letter case and surrounding space do not matter, and
// a channel that is out of range is clipped. For system colours, see [SystemColor].
func ParseColor(text string) (c color.NRGBA, ok bool) {
	s := strings.ToLower(strings.TrimSpace(text))
	if c, ok := colornames.Map[s]; ok {
		return color.NRGBA(c), true
	}
	if name, arguments, ok := strings.Cut(s, "("); ok {
		arguments, closed := strings.CutSuffix(arguments, ")")
		c, ok := functionColor(name, strings.FieldsFunc(arguments, func(r rune) bool { return r == ',' || r == '/' || unicode.IsSpace(r) }))
		return c, ok && closed
	}
	if digits, marked := strings.CutPrefix(s, "#"); marked || len(digits) == 6 {
		return hexColor(digits)
	}
	return color.NRGBA{}, s == "transparent"
}

// SystemColor returns one of CSS2's system colours, such as ButtonFace, in any letter
// case. They come from a fixed light theme, so that a document looks the same everywhere.
func SystemColor(name string) (c color.NRGBA, ok bool) {
	switch strings.ToLower(name) {
	case "buttontext", "captiontext", "infotext", "menutext", "windowtext", "windowframe", "threeddarkshadow":
		return hexColor("000000")
	case "window", "buttonhighlight", "highlighttext", "threedhighlight":
		return hexColor("ffffff")
	case "buttonface", "menu", "scrollbar", "threedface", "activeborder", "inactiveborder", "inactivecaption":
		return hexColor("c0c0c0")
	case "appworkspace", "buttonshadow", "graytext", "inactivecaptiontext", "threedshadow":
		return hexColor("808080")
	case "threedlightshadow":
		return hexColor("dfdfdf")
	case "activecaption":
		return hexColor("99b4d1")
	case "background", "highlight":
		return hexColor("3366cc")
	case "infobackground":
		return hexColor("ffffe1")
	}
	return color.NRGBA{}, false
}

func hexColor(digits string) (color.NRGBA, bool) {
	if len(digits) == 3 || len(digits) == 4 {
		var doubled []byte
		for _, d := range []byte(digits) {
			doubled = append(doubled, d, d)
		}
		digits = string(doubled)
	}
	if len(digits) == 6 {
		digits += "ff"
	}
	n, err := strconv.ParseUint(digits, 16, 32)
	if err != nil || len(digits) != 8 {
		return color.NRGBA{}, false
	}
	return color.NRGBA{uint8(n >> 24), uint8(n >> 16), uint8(n >> 8), uint8(n)}, true
}

func functionColor(name string, fields []string) (color.NRGBA, bool) {
	var full [4]float64 // The value of each argument that stands for 100%.
	switch name {
	case "rgb", "rgba":
		full = [4]float64{255, 255, 255, 1}
	case "hsl", "hsla":
		full = [4]float64{360, 100, 100, 1}
	}
	if full[0] == 0 || len(fields) < 3 || len(fields) > 4 {
		return color.NRGBA{}, false
	}
	v := [4]float64{3: 1}
	for i, field := range fields {
		number, percent := strings.CutSuffix(strings.TrimSuffix(field, "deg"), "%")
		n, err := strconv.ParseFloat(number, 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			return color.NRGBA{}, false
		}
		if percent {
			full[i] = 100
		}
		v[i] = n / full[i]
	}
	if name[0] == 'h' {
		v[0], v[1], v[2] = fromHSL(v[0]-math.Floor(v[0]), clampToUnit(v[1]), clampToUnit(v[2]))
	}
	channel := func(i int) uint8 { return uint8(math.Round(clampToUnit(v[i]) * 255)) }
	return color.NRGBA{channel(0), channel(1), channel(2), channel(3)}, true
}

func fromHSL(hue, saturation, lightness float64) (r, g, b float64) {
	channel := func(offset float64) float64 {
		k := math.Mod(offset+hue*12, 12)
		return lightness - saturation*min(lightness, 1-lightness)*max(-1, min(k-3, 9-k, 1))
	}
	return channel(0), channel(8), channel(4)
}

func clampToUnit(v float64) float64 { return min(max(v, 0), 1) }

package smil

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

var errNotColor = errors.New("expected a colour such as navy, #036, #003366 or rgb(0,51,102)")

// ParseColor reads a CSS2 colour: #rgb, #rrggbb, rgb() in numbers or
// percentages, a CSS2, SVG or system colour name, or "transparent". Six hex
// digits without their "#" are taken too.
func ParseColor(s string) (color.NRGBA, error) {
	v := value{text: strings.TrimSpace(s)}
	c, err := v.color()
	if err != nil {
		return c, fmt.Errorf("%q: %w", s, err)
	}
	return c, nil
}

func (v *value) color() (color.NRGBA, error) {
	text := strings.ToLower(v.text)
	if text == "transparent" {
		return color.NRGBA{}, nil
	}
	if c, ok := colornames.Map[text]; ok {
		return color.NRGBA(c), nil
	}
	if hex := systemColor(text); hex != "" {
		return hexColor(hex)
	}
	if hex, ok := strings.CutPrefix(text, "#"); ok {
		return hexColor(hex)
	}
	if arguments, ok := strings.CutPrefix(text, "rgb("); ok {
		return rgbColor(arguments)
	}
	if len(text) == len("rrggbb") && strings.Trim(text, "0123456789abcdef") == "" {
		v.loose = `the colour should start with "#"`
		return hexColor(text)
	}
	return color.NRGBA{}, fmt.Errorf("%w%s", errNotColor, didYouMean(text, slices.Values(colornames.Names)))
}

func hexColor(hex string) (color.NRGBA, error) {
	if len(hex) == 3 {
		hex = string([]byte{hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]})
	}
	rgb, err := strconv.ParseUint(hex, 16, 24)
	if err != nil || len(hex) != 6 {
		return color.NRGBA{}, errNotColor
	}
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}, nil
}

// rgbColor reads what follows "rgb(". CSS clips values that are out of range.
func rgbColor(arguments string) (color.NRGBA, error) {
	arguments, closed := strings.CutSuffix(arguments, ")")
	fields := strings.Split(arguments, ",")
	if !closed || len(fields) != 3 {
		return color.NRGBA{}, errNotColor
	}
	var rgb [3]uint8
	for i, field := range fields {
		digits, percent := strings.CutSuffix(strings.TrimSpace(field), "%")
		number, ok := parseNumber(digits)
		if !ok {
			return color.NRGBA{}, errNotColor
		}
		if percent {
			number = number * 255 / 100
		}
		rgb[i] = uint8(math.Round(max(0, min(number, 255))))
	}
	return color.NRGBA{rgb[0], rgb[1], rgb[2], 255}, nil
}

// systemColor returns a fixed light theme for CSS2's system colours, so that a
// document looks the same everywhere.
func systemColor(name string) (hex string) {
	switch name {
	case "buttontext", "captiontext", "infotext", "menutext", "windowtext", "windowframe", "threeddarkshadow":
		return "000000"
	case "window", "buttonhighlight", "highlighttext", "threedhighlight":
		return "ffffff"
	case "buttonface", "menu", "scrollbar", "threedface", "activeborder", "inactiveborder", "inactivecaption":
		return "c0c0c0"
	case "appworkspace", "buttonshadow", "graytext", "inactivecaptiontext", "threedshadow":
		return "808080"
	case "threedlightshadow":
		return "dfdfdf"
	case "activecaption":
		return "99b4d1"
	case "background", "highlight":
		return "3366cc"
	case "infobackground":
		return "ffffe1"
	}
	return ""
}

package smil

import (
	"errors"
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"smilplay/media/css"
)

var errNotColor = errors.New("expected a colour such as navy, #036, #003366 or rgb(0,51,102)")

var (
	// css2Color matches the notations of CSS2, to which SMIL 3.0 §7.4.2 refers. Later
	// ones, such as hsl() and #rrggbbaa, are errors in a presentation.
	css2Color = regexp.MustCompile(`^(?:\w+|#\w{3}|#\w{6}|rgb\((?:\s*[-+.\d]+%?\s*,){2}\s*[-+.\d]+%?\s*\))$`)
	// bareHexColor matches #rrggbb without its "#".
	bareHexColor = regexp.MustCompile(`^[0-9a-f]{6}$`)
)

// parseColor reads a colour as value.color does, but its error quotes the text and a
// loose form passes without a warning.
func parseColor(s string) (color.NRGBA, error) {
	v := value{text: strings.TrimSpace(s)}
	c, err := v.color()
	if err != nil {
		return c, fmt.Errorf("%q: %w", s, err)
	}
	return c, nil
}

// color reads #rgb, #rrggbb, rgb(), a colour's or a system colour's name, or "transparent".
func (v *value) color() (color.NRGBA, error) {
	text := strings.ToLower(v.text)
	if c, ok := css.SystemColor(text); ok {
		return c, nil
	}
	c, ok := css.ParseColor(text)
	switch {
	case ok && css2Color.MatchString(text):
		if bareHexColor.MatchString(text) {
			v.loose = `the colour should start with "#"`
		}
		return c, nil
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "rgb("):
		return color.NRGBA{}, errNotColor
	}
	return color.NRGBA{}, fmt.Errorf("%w%s", errNotColor, didYouMean(text, slices.Values(colornames.Names)))
}

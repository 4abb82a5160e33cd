package text

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/typeset"
)

// params is how the author wants plain text shown. The zero value is the default.
type params struct {
	font font
	// size is the em in pixels. Text is magnified to it, not shaped again.
	size                  float64
	textColor, background color.NRGBA
	hasTextColor          bool
	// place is how much of the spare height is above the text.
	place float64
}

// font is the params that text must be shaped again for.
type font struct {
	charset                   string
	family                    typeset.Family
	bold, italic              bool
	underline, strike, noWrap bool
	align                     typeset.Align
}

// readParams reads View.Params in the spellings of RealPlayer, Ambulant, MMS and
// CSS. The first line wins, and a bad value is ignored.
func readParams(lines string) params {
	var p params
	if lines == "" { // as for most text, on every frame
		return p
	}
	for _, line := range slices.Backward(strings.Split(lines, "\n")) {
		name, value, _ := strings.Cut(strings.ToLower(line), "=")
		name = strings.ReplaceAll(strings.ReplaceAll(name, "-", ""), "_", "")
		// smilText's attributes and 3GPP's textsize are the same words after "text".
		name, value = strings.TrimPrefix(name, "text"), strings.TrimSpace(value)
		p.set(name, value)
		p.font.set(name, value)
	}
	return p
}

func (p *params) set(name, value string) {
	switch name {
	case "color", "fontcolor", "fgcolor", "foregroundcolor", "foreground":
		if c, ok := css.ParseColor(value); ok {
			p.textColor, p.hasTextColor = c, true
		}
	case "backgroundcolor", "bgcolor", "fontbackgroundcolor", "background":
		if c, ok := css.ParseColor(value); ok {
			p.background = c
		}
	case "fontptsize", "fontsize", "size":
		if name == "fontptsize" {
			value = strings.TrimSuffix(value, "pt") + "pt"
		}
		if size := paramSize(value); size > 0 {
			p.size = min(max(size, 4), 1000)
		}
	case "valign", "verticalalign":
		choose(&p.place, value, map[string]float64{"top": 0, "center": 0.5, "middle": 0.5, "bottom": 1})
	}
}

func (f *font) set(name, value string) {
	switch name {
	case "charset", "encoding":
		f.charset = value
	case "fontface", "fontfamily", "fontname", "font":
		f.family = Face(value)
		if f.family == typeset.SansSerif {
			f.family = ""
		}
	case "fontweight":
		choose(&f.bold, value, map[string]bool{"bold": true, "bolder": true, "normal": false, "lighter": false})
		if weight, err := strconv.Atoi(value); err == nil {
			f.bold = weight >= 600
		}
	case "fontstyle", "style":
		f.italic = strings.Contains(value, "italic") || strings.Contains(value, "oblique")
		f.bold = f.bold || strings.Contains(value, "bold")
	case "decoration":
		f.underline, f.strike = strings.Contains(value, "underline"), strings.Contains(value, "line-through")
	case "halign", "align":
		choose(&f.align, value, map[string]typeset.Align{
			"start": typeset.Start, "end": typeset.End, "left": typeset.Left, "right": typeset.Right, "center": typeset.Center,
		})
	case "wordwrap", "wrap", "wrapoption":
		choose(&f.noWrap, value, map[string]bool{"true": false, "wrap": false, "false": true, "no": true, "nowrap": true})
	}
}

func choose[T any](target *T, value string, keywords map[string]T) {
	if chosen, ok := keywords[value]; ok {
		*target = chosen
	}
}

// paramSize returns a font size in pixels, or zero.
func paramSize(value string) float64 {
	steps := map[string]float64{
		"xx-small": -3, "x-small": -2, "small": -1, "smaller": -1, "normal": 0, "medium": 0,
		"large": 1, "larger": 1, "x-large": 2, "xx-large": 3,
	}
	if step, ok := steps[value]; ok {
		return defaultSize * math.Pow(1.25, step)
	}
	// Nobody means text of under eight pixels, so such a number is RealPlayer's.
	if n, err := strconv.Atoi(value); err == nil && n <= 7 {
		size, _ := RealSize(value)
		return size
	}
	n, unit, _ := Quantity(value)
	return n * map[string]float64{"": 1, "px": 1, "pt": 96.0 / 72, "em": defaultSize, "%": defaultSize / 100.0}[unit]
}

// apply returns a copy of paragraphs in the font.
func (f font) apply(paragraphs []typeset.Paragraph) []typeset.Paragraph {
	styled := make([]typeset.Paragraph, len(paragraphs))
	for i, p := range paragraphs {
		p.Align, p.NoWrap, p.Runs = f.align, f.noWrap, slices.Clone(p.Runs)
		for j := range p.Runs {
			s := &p.Runs[j].Style
			s.Family, s.Italic, s.Underline, s.Strike = f.family, f.italic, f.underline, f.strike
			if f.bold {
				s.Weight = 700
			}
		}
		styled[i] = p
	}
	return styled
}

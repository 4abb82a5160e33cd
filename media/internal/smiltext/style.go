package smiltext

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

// Font sizes, in pixels.
const (
	medium   = 16
	sizeStep = 1.2
	maxSize  = 1000
)

const popDirection = "\u202c"

// style is the effective value of every inherited attribute.
type style struct {
	typeset.Style
	format   typeset.Format
	preserve bool
	// noBreak is noWrap on a span.
	noBreak bool
	// embedding is the Unicode control that stands for textDirection.
	embedding string
}

func initialStyle() style {
	return style{Style: typeset.Style{Size: medium}, format: typeset.Format{Direction: typeset.LeftToRight}}
}

// with returns the style within an element. Later attributes win.
func (s style) with(attrs []xml.Attr, block bool) style {
	inherited := s.Size
	for _, a := range attrs {
		if !isSMILTextName(a.Name) {
			continue
		}
		name, value := a.Name.Local, strings.TrimSpace(a.Value)
		s.setFont(name, value, inherited)
		s.setInline(name, value)
		if block {
			s.setBlock(name, value)
		}
	}
	return s
}

func (s *style) setFont(name, value string, inherited float64) {
	switch name {
	case "textFontFamily":
		if value != "" && value != "inherit" {
			s.Family = family(value)
		}
	case "textFontSize":
		if size, ok := fontSize(value, inherited); ok {
			s.Size = min(max(size, 1), maxSize)
		}
	case "textFontWeight":
		pick(&s.Weight, value, map[string]int{"normal": 0, "bold": 700})
	case "textFontStyle":
		pick(&s.Italic, value, map[string]bool{"normal": false, "italic": true, "oblique": false, "reverseOblique": false})
		pick(&s.Slant, value, map[string]float64{"normal": 0, "italic": 0, "oblique": 0.2, "reverseOblique": -0.2})
	}
}

func (s *style) setInline(name, value string) {
	switch name {
	case "textColor":
		if c, ok := parseColor(value); ok {
			s.Color = c
		}
	case "textBackgroundColor":
		// Through a transparent background, that of the element around it shows.
		if c, ok := parseColor(value); ok && c.A > 0 {
			s.Background = c
		}
	case "textDirection":
		pick(&s.embedding, value, map[string]string{"ltr": "\u202a", "rtl": "\u202b", "ltro": "\u202d", "rtlo": "\u202e"})
	case "textWrapOption":
		pick(&s.noBreak, value, map[string]bool{"wrap": false, "noWrap": true})
	case "space":
		pick(&s.preserve, value, map[string]bool{"default": false, "preserve": true})
	}
}

func (s *style) setBlock(name, value string) {
	switch name {
	case "textAlign":
		pick(&s.format.Align, value, map[string]typeset.Align{
			"start": typeset.Start, "end": typeset.End, "left": typeset.Left, "right": typeset.Right, "center": typeset.Center,
		})
	case "textWrapOption":
		s.format.NoWrap = s.noBreak
	case "textWritingMode":
		pick(&s.format.Direction, value, map[string]typeset.Direction{
			"lr": typeset.LeftToRight, "lr-tb": typeset.LeftToRight, "rl": typeset.RightToLeft, "rl-tb": typeset.RightToLeft,
		})
	}
}

// pick sets target if value is one of the keywords.
func pick[T any](target *T, value string, keywords map[string]T) {
	if chosen, ok := keywords[value]; ok {
		*target = chosen
	}
}

func fontSize(value string, inherited float64) (float64, bool) {
	if i := slices.Index(strings.Fields("xx-small x-small small medium large x-large xx-large"), value); i >= 0 {
		return medium * math.Pow(sizeStep, float64(i-3)), true
	}
	const span = sizeStep * sizeStep * sizeStep
	switch value {
	case "larger":
		return max(inherited, min(inherited*sizeStep, medium*span)), true
	case "smaller":
		return min(inherited, max(inherited/sizeStep, medium/span)), true
	}
	n, unit, ok := text.Quantity(value)
	if unit == "%" {
		return n * (inherited / 100), ok
	}
	pixels, known := css.Pixels(n, unit, inherited)
	return pixels, ok && known
}

// family ends a font list with a generic family. Monospace stands in for unknown
// fonts (SMIL 3.0 §8.4.1), but well-known ones get a family that looks like them.
func family(list string) typeset.Family {
	var names []string
	last := typeset.Monospace
	for name := range strings.SplitSeq(strings.ToLower(list), ",") {
		name = strings.Trim(name, ` '"`)
		if name == "sansserif" {
			name = string(typeset.SansSerif)
		}
		if name == "serif" || name == "sans-serif" || name == "monospace" {
			last = typeset.Family(name)
			break
		}
		switch word, _, _ := strings.Cut(name, " "); word {
		case "arial", "helvetica", "verdana", "tahoma", "trebuchet", "geneva", "sans":
			last = typeset.SansSerif
		case "times", "roman", "georgia", "palatino", "garamond":
			last = "serif"
		}
		names = append(names, name)
	}
	return typeset.Family(strings.Join(append(names, string(last)), ","))
}

package html

import (
	"image/color"
	"strconv"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

const (
	rootSize = 16
	// The limits of a font's size and of any other length, in pixels.
	minSize, maxSize, maxLength = 6, 400, 10000
	// nominalWidth is what margins in percent are taken of.
	nominalWidth = 600
)

type display uint8

const (
	inline display = iota
	block
	listItem
	table
	rowGroup
	row
	cell
	none
)

// inherited is the part of a style that an element passes on.
type inherited struct {
	text        typeset.Style
	format      typeset.Format
	rightToLeft bool
	// lineHeight is in ems, or zero for the default.
	lineHeight float64
	// blockAlign is where HTML's align and center put narrow blocks.
	blockAlign                     typeset.Align
	keepSpaces, keepLines, oneLine bool
	transform                      func(string) string
	marker                         func(int) string
	// verticalAlign is as page.Cell.VerticalAlign.
	verticalAlign float64
}

// style is the outcome of the cascade for one element.
type style struct {
	inherited
	display display
	frame   page.Frame
	// A side has a border if it has a line, whatever its width.
	borderWidth page.Edges
	borderLine  [4]bool
	autoMargin  [4]bool
	spacing     float64
	collapse    bool
}

func (s *style) setFont(d css.Declaration, parent *style) {
	switch d.Property {
	case "font":
		s.setFontShorthand(d.Words(), parent)
	case "font-size":
		if size, ok := fontSize(d.Value, parent.text.Size); ok {
			s.text.Size = min(max(size, minSize), maxSize)
		}
	case "font-family":
		s.text.Family = family(d.Value, parent.text.Family)
	case "font-style":
		s.text.Italic = d.Value == "italic" || d.Value == "oblique" || d.Value == "inherit" && parent.text.Italic
	case "font-weight":
		if weight, ok := fontWeight(d.Value); ok {
			s.text.Weight = weight
		}
	}
}

func (s *style) setFontShorthand(fields []string, parent *style) {
	weight, italic := 0, false
	for i, field := range fields {
		size, height, _ := strings.Cut(field, "/")
		if w, ok := fontWeight(field); ok {
			weight = w
		} else if _, ok := fontSize(size, rootSize); ok {
			s.text.Weight, s.text.Italic = weight, italic
			s.setFont(css.Declaration{Property: "font-size", Value: size}, parent)
			s.setText(css.Declaration{Property: "line-height", Value: height}, parent)
			s.text.Family = family(strings.Join(fields[i+1:], " "), parent.text.Family)
			return
		}
		italic = italic || field == "italic" || field == "oblique"
	}
}

func (s *style) setText(d css.Declaration, parent *style) {
	switch d.Property {
	case "color":
		if c, ok := css.ParseColor(d.Value); ok {
			s.text.Color = c
		} else if d.Value == "inherit" {
			s.text.Color = parent.text.Color
		}
	case "text-align":
		value, blocksToo := strings.CutPrefix(d.Value, "-html-")
		if align, ok := alignment(value); ok {
			s.format.Align, s.blockAlign = align, typeset.Start
			if blocksToo {
				s.blockAlign = align
			}
		}
	case "text-decoration", "text-decoration-line":
		s.text.Underline = parent.text.Underline || inList("underline", d.Value)
		s.text.Strike = parent.text.Strike || inList("line-through", d.Value)
	case "text-transform":
		s.transform = map[string]func(string) string{"uppercase": strings.ToUpper, "lowercase": strings.ToLower}[d.Value]
	case "line-height":
		if ems, ok := number(d.Value); ok {
			s.lineHeight = min(ems, 10)
		} else if l, ok := parseLength(d.Value, s.text.Size); ok {
			s.lineHeight = min(l.Share+l.Pixels/s.text.Size, 10)
		}
	case "white-space":
		s.keepSpaces = inList(d.Value, "pre pre-wrap break-spaces")
		s.keepLines, s.oneLine = s.keepSpaces || d.Value == "pre-line", d.Value == "nowrap"
	case "vertical-align":
		s.text.Rise = parent.text.Rise + parent.text.Size*map[string]float64{"super": 0.35, "sub": -0.2}[d.Value]
		s.verticalAlign = map[string]float64{"middle": 0.5, "center": 0.5, "bottom": 1}[d.Value]
	case "list-style", "list-style-type":
		for _, word := range d.Words() {
			if marker, ok := listMarker(word); ok {
				s.marker = marker
			}
		}
	}
}

func (s *style) setBox(d css.Declaration) {
	length, _ := parseLength(d.Value, s.text.Size)
	switch d.Property {
	case "display":
		s.display = parseDisplay(d.Value, s.display)
	case "background", "background-color":
		if c, ok := findColor(d.Words()); ok || d.Property == "background" {
			s.frame.Background = c
		}
	case "width":
		s.frame.Width = length
	case "max-width":
		s.frame.MaxWidth = length
	case "height", "min-height":
		s.frame.Height = length.Pixels
	case "border-spacing":
		s.spacing = length.Pixels
	case "border-collapse":
		s.collapse = d.Value == "collapse"
	default:
		s.setEdges(d)
	}
}

// setEdges applies the properties that go by sides: margin, padding and border.
func (s *style) setEdges(d css.Declaration) {
	kind, rest, _ := strings.Cut(d.Property, "-")
	if kind != "margin" && kind != "padding" && kind != "border" {
		return
	}
	side, aspect, oneSide := s.cutSide(rest)
	values := d.Words()
	if len(values) == 0 || aspect != "" && (kind != "border" || !inList(aspect, "width style color")) {
		return
	}
	for i := page.Top; i <= page.Left; i++ {
		if oneSide && i != side {
			continue
		}
		value := values[[4][4]int{{0, 0, 0, 0}, {0, 1, 0, 1}, {0, 1, 2, 1}, {0, 1, 2, 3}}[min(len(values), 4)-1][i]]
		l, _ := parseLength(value, s.text.Size)
		switch pixels := l.Pixels + l.Share*nominalWidth; {
		case kind == "margin":
			s.frame.Margin[i], s.autoMargin[i] = pixels, value == "auto"
		case kind == "padding":
			s.frame.Padding[i] = pixels
		case aspect != "":
			s.setBorder(i, value)
		default:
			s.borderWidth[i], s.borderLine[i] = mediumBorder, false
			s.setBorder(i, values...)
		}
	}
}

func (s *style) cutSide(name string) (side page.Side, rest string, ok bool) {
	start := page.Left
	if s.rightToLeft {
		start = page.Right
	}
	sides := [...]page.Side{page.Top, page.Right, page.Bottom, page.Left, start, page.Left + page.Right - start}
	for i, prefix := range [...]string{"top", "right", "bottom", "left", "inline-start", "inline-end"} {
		if rest, ok := strings.CutPrefix(name, prefix); ok {
			return sides[i], strings.TrimPrefix(rest, "-"), true
		}
	}
	return 0, name, false
}

const mediumBorder = 3

func (s *style) setBorder(side page.Side, values ...string) {
	for _, value := range values {
		if l, ok := parseLength(value, s.text.Size); ok {
			s.borderWidth[side] = l.Pixels
		} else if c, ok := css.ParseColor(value); ok {
			s.frame.BorderColor = c
		} else if inList(value, "thin medium thick") {
			s.borderWidth[side] = map[string]float64{"thin": 1, "medium": mediumBorder, "thick": 5}[value]
		} else if inList(value, "none hidden solid dotted dashed double groove ridge inset outset") {
			s.borderLine[side] = value != "none" && value != "hidden"
		}
	}
}

// finish works out what depends on several properties.
func (s *style) finish(parent *style) {
	for side, line := range s.borderLine {
		if line {
			s.frame.Border[side] = s.borderWidth[side]
		}
	}
	switch left, right := s.autoMargin[page.Left], s.autoMargin[page.Right]; {
	case left && right:
		s.frame.Align = typeset.Center
	case left:
		s.frame.Align = typeset.Right
	case right:
		s.frame.Align = typeset.Left
	default:
		s.frame.Align = parent.blockAlign
	}
	if s.display != inline {
		s.text.Background, s.text.Rise = nil, 0
	} else if s.frame.Background != nil {
		s.text.Background = s.frame.Background
	}
}

// findColor returns the colour among a shorthand's words, or nil if it is transparent.
func findColor(words []string) (color.Color, bool) {
	for _, word := range words {
		if c, ok := css.ParseColor(word); ok && c.A > 0 {
			return c, true
		} else if ok {
			return nil, true
		}
	}
	return nil, false
}

// integer reads the number that an attribute starts with.
func integer(value string) (int, bool) {
	digits := strings.TrimLeft(value, "+-")
	rest := strings.TrimLeft(digits, "0123456789")
	n, err := strconv.ParseInt(value[:len(value)-len(rest)], 10, 32)
	return int(n), err == nil
}

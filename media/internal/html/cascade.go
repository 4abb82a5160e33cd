package html

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/bidi"

	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

// styleOf runs the cascade: defaults, attributes, sheets, then the style attribute.
func (r *reader) styleOf(n *html.Node, parent *style) *style {
	unlimited := math.MaxInt
	authored := slices.Concat(r.authored.match(n, &r.steps), parseDeclarations(withoutComments(attribute(n, "style"))))
	all := slices.Concat(r.defaults.match(n, &unlimited), hints(n), authored)
	for _, d := range authored {
		if d.important {
			all = append(all, d)
		}
	}
	s := &style{inherited: parent.inherited, borderWidth: page.Edges{mediumBorder, mediumBorder, mediumBorder, mediumBorder}}
	s.text.Language = cmp.Or(attribute(n, "lang"), attribute(n, "xml:lang"), s.text.Language)
	// Lengths depend on the font, and sides on the direction.
	for _, d := range all {
		s.setFont(d, parent)
		if d.property == "direction" {
			s.setDirection(d.value)
		}
	}
	if s.format.Direction == typeset.ByFirstLetter && among(n.Data, "ul ol list dl blockquote table") {
		s.rightToLeft = startsRightToLeft(n)
	}
	r.setDefaults(n, s)
	for _, d := range all {
		s.setText(d, parent)
		s.setBox(d)
	}
	s.finish(parent)
	if s.display != none {
		r.lacks.noteStyle(authored)
	}
	return s
}

// setDefaults applies the defaults that a style sheet cannot express.
func (r *reader) setDefaults(n *html.Node, s *style) {
	switch n.Data {
	case "a":
		if _, ok := lookUp(n, "href"); ok {
			s.text.Underline, s.text.Color = true, r.linkColor
		}
	case "ul", "ol", "menu", "dir", "list":
		side, _, _ := s.cutSide("inline-start")
		s.frame.Padding[side] = 2.25 * s.text.Size
	case "table":
		s.format.Align, s.placeBlocks, s.drop = typeset.Start, typeset.Start, 0.5
	}
}

func (s *style) setDirection(value string) {
	switch value {
	case "ltr":
		s.format.Direction, s.rightToLeft = typeset.LeftToRight, false
	case "rtl":
		s.format.Direction, s.rightToLeft = typeset.RightToLeft, true
	case "auto":
		s.format.Direction = typeset.ByFirstLetter
	}
}

func startsRightToLeft(n *html.Node) bool {
	for d := range n.Descendants() {
		if d.Type != html.TextNode {
			continue
		}
		for _, c := range d.Data {
			switch properties, _ := bidi.LookupRune(c); properties.Class() {
			case bidi.L:
				return false
			case bidi.R, bidi.AL:
				return true
			}
		}
	}
	return false
}

// hints returns the CSS that an element's presentational attributes stand for.
func hints(n *html.Node) []declaration {
	var css []string
	if n.Data == "td" || n.Data == "th" {
		css = cellHints(n)
	}
	for _, a := range n.Attr {
		css = append(css, hint(n.Data, a.Key, strings.TrimSpace(a.Val)))
	}
	return parseDeclarations(strings.Join(css, ";"))
}

func hint(element, name, value string) string {
	switch {
	case name == "bgcolor":
		return "background-color:" + value
	case name == "dir":
		return "direction:" + value
	case name == "valign":
		return "vertical-align:" + value
	case name == "nowrap":
		return "white-space:nowrap"
	case name == "align":
		return alignHint(element, strings.ToLower(value))
	case (name == "width" || name == "height") && among(element, "img image object table td th hr"):
		return name + ":" + value
	case name == "type" && among(element, "ul ol li"), name == "enum" && element == "list":
		kinds := map[string]string{"1": "decimal", "a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
		return "list-style-type:" + cmp.Or(kinds[value], value)
	}
	switch element + " " + name {
	case "body text", "font color":
		return "color:" + value
	case "font face":
		return "font-family:" + value
	case "font size":
		return "font-size:" + legacySize(value)
	case "hr color", "table bordercolor":
		return "border-color:" + value
	case "hr size":
		return "border-top-width:" + value
	case "table border":
		return "border-style:solid;border-width:" + cmp.Or(value, "1")
	case "table cellspacing":
		return "border-spacing:" + value
	}
	return ""
}

func alignHint(element, value string) string {
	switch element {
	case "table", "hr":
		return map[string]string{
			"left": "margin-left:0", "right": "margin-left:auto;margin-right:0", "center": "margin-left:auto;margin-right:auto",
		}[value]
	case "img", "object", "caption":
		return ""
	}
	return "text-align:-html-" + value
}

// cellHints returns what a table's attributes say of its cells.
func cellHints(n *html.Node) (css []string) {
	for n != nil && n.Data != "table" {
		n = n.Parent
	}
	if n == nil {
		return nil
	}
	if border, ok := lookUp(n, "border"); ok && border != "0" {
		css = append(css, "border:1px solid "+attribute(n, "bordercolor"))
	}
	if padding, ok := lookUp(n, "cellpadding"); ok {
		css = append(css, "padding:"+padding)
	}
	return css
}

// legacySize returns the keyword for a font element's size, from 1 to 7 or relative to 3.
func legacySize(value string) string {
	n, ok := integer(value)
	if !ok {
		return ""
	}
	if value[0] == '+' || value[0] == '-' {
		n += 3
	}
	return strings.Fields("x-small small medium large x-large xx-large xxx-large")[min(max(n, 1), 7)-1]
}

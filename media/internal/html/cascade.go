package html

import (
	"cmp"
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/bidi"

	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

// styleOf works out an element's style. Its presentational attributes override the
// defaults, and the author's CSS overrides both.
func (r *reader) styleOf(n *html.Node, parent *style) *style {
	authored := r.authored.Style(n, parseDeclarations(attribute(n, "style")))
	all := slices.Concat(r.defaults.Style(n, nil), hints(n), authored)
	s := &style{inherited: parent.inherited, borderWidth: page.Edges{mediumBorder, mediumBorder, mediumBorder, mediumBorder}}
	s.text.Language = cmp.Or(attribute(n, "lang"), attribute(n, "xml:lang"), s.text.Language)
	// Lengths depend on the font, and sides on the direction.
	for _, d := range all {
		s.setFont(d, parent)
		if d.Property == "direction" {
			s.setDirection(d.Value)
		}
	}
	if s.format.Direction == typeset.ByFirstLetter && inList(n.Data, "ul ol list dl blockquote table") {
		s.rightToLeft = startsRightToLeft(n)
	}
	r.setDefaults(n, s)
	for _, d := range all {
		s.setText(d, parent)
		s.setBox(d)
	}
	s.finish(parent)
	if s.display != none {
		r.omitted.noteStyle(authored)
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
		s.format.Align, s.blockAlign, s.verticalAlign = typeset.Start, typeset.Start, 0.5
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

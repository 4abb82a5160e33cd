package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"smilplay/media/css"
)

// shortfall lists what a page has that is not shown, in the order met.
type shortfall []string

func (s *shortfall) note(what string) {
	if !slices.Contains(*s, what) {
		*s = append(*s, what)
	}
}

func (s *shortfall) noteElement(n *html.Node) {
	switch n.Data {
	case "script":
		if !strings.Contains(attribute(n, "type"), "json") {
			s.note("scripts")
		}
	case "input", "select", "textarea", "button":
		if !isCheckbox(n) && attribute(n, "type") != "hidden" {
			s.note("forms")
		}
	case "iframe", "frame":
		s.note("frames")
	case "audio", "video", "embed", "applet", "bgsound", "canvas", "object":
		if imageSource(n) == "" {
			s.note("embedded media")
		}
	case "path", "rect", "circle", "ellipse", "polygon", "polyline":
		s.note("inline SVG")
	case "math":
		s.note("the layout of formulas")
	case "marquee":
		s.note("moving text")
	case "map":
		s.note("image maps")
	}
	if attribute(n, "background") != "" {
		s.note("background images")
	}
}

func (s *shortfall) noteStyle(declarations []css.Declaration) {
	for _, d := range declarations {
		switch {
		case d.Property == "position" && inList(d.Value, "absolute fixed"), d.Property == "float" && inList(d.Value, "left right"),
			d.Property == "display" && inList(d.Value, "flex grid"):
			s.note("positioning")
		case strings.HasPrefix(d.Property, "background") && (strings.Contains(d.Value, "url(") || strings.Contains(d.Value, "gradient(")):
			s.note("background images")
		case strings.HasSuffix(d.Property, "writing-mode") && strings.HasPrefix(d.Value, "vertical"):
			s.note("vertical writing")
		}
	}
}

func (s shortfall) sentence() string {
	if len(s) == 0 {
		return ""
	}
	list := s[len(s)-1]
	if len(s) > 1 {
		list = strings.Join(s[:len(s)-1], ", ") + " and " + list
	}
	return "the page's text is shown without " + list
}

// isCheckbox reports whether n is a box that cannot be changed, as in a list of tasks.
func isCheckbox(n *html.Node) bool {
	_, disabled := lookUp(n, "disabled")
	return disabled && n.Data == "input" && attribute(n, "type") == "checkbox"
}

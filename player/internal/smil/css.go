package smil

import (
	"iter"
	"strconv"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// selector is a simple CSS selector. An empty part matches everything.
type selector struct {
	name, id, region string
}

func (s selector) String() string {
	text := s.name
	if s.id != "" {
		text += "#" + s.id
	}
	if s.region != "" {
		text += "[region=" + s.region + "]"
	}
	return text
}

// style holds the valid value of each property.
type style map[string]string

// styleSheet is a text/css layout.
type styleSheet struct {
	layout    *Layout
	selectors []selector // in order of first use
	styles    map[selector]style
}

func (r *reader) readStyleSheet(n *node) {
	var source strings.Builder
	for _, child := range n.xml.Children {
		source.WriteString(child.Text)
	}
	sheet := &styleSheet{layout: n.layout, styles: map[selector]style{}}
	for selectors, block := range cssRules(stripComments(source.String())) {
		declared := r.readDeclarations(n.xml.Pos, block)
		for text := range strings.SplitSeq(selectors, ",") {
			if s, ok := parseSelector(text); ok {
				sheet.add(s, declared)
			} else {
				r.report(n.xml.Pos, Warning, CodeUnsupported, "<layout>: the CSS selector %.80q is not supported", strings.TrimSpace(text))
			}
		}
	}
	r.styleSheets = append(r.styleSheets, sheet)
}

func stripComments(source string) string {
	var out strings.Builder
	for source != "" {
		before, comment, _ := strings.Cut(source, "/*")
		out.WriteString(before + " ")
		_, source, _ = strings.Cut(comment, "*/")
	}
	return out.String()
}

// cssRules yields the selectors and the block of each rule, passing over at-rules.
func cssRules(source string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		start, open, depth := 0, 0, 0
		source += "}" // CSS closes what is open at the end
		for i, c := range source {
			switch {
			case c == '{':
				if depth++; depth == 1 {
					open = i
				}
			case c == '}' && depth > 1:
				depth--
			case c == '}' && depth == 1:
				selectors := strings.TrimSpace(source[start:open])
				if !strings.HasPrefix(selectors, "@") && !yield(selectors, source[open+1:i]) {
					return
				}
				start, depth = i+1, 0
			case depth == 0 && (c == ';' || c == '}'):
				start = i + 1
			}
		}
	}
}

func parseSelector(text string) (s selector, ok bool) {
	text, test, tested := strings.Cut(strings.TrimSpace(text), "[")
	if tested {
		test, closed := strings.CutSuffix(test, "]")
		name, region, _ := strings.Cut(test, "=")
		name = strings.ToLower(strings.Trim(name, " ~"))
		s.region = strings.Trim(region, ` "'`)
		if !closed || name != "region" && name != "channel" || s.region == "" || strings.Contains(s.region, "]") {
			return s, false
		}
	}
	name, id, _ := strings.Cut(text, "#")
	s.name, s.id = strings.ToLower(strings.TrimPrefix(name, "*")), id
	return s, (text != "" || tested) && !strings.ContainsAny(s.name+s.id, " \t\n.:>+#*")
}

// readDeclarations keeps the properties that place and colour a box. CSS has
// a reader ignore the others.
func (r *reader) readDeclarations(pos xmltree.Pos, block string) style {
	declared := style{}
	for declaration := range strings.SplitSeq(block, ";") {
		property, text, _ := strings.Cut(strings.ToLower(declaration), ":")
		text, _, _ = strings.Cut(text, "!")
		property, text = strings.TrimSpace(property), inPixels(strings.TrimSpace(text))
		if property == "background" {
			property, text = "background-color", shorthandColor(text)
		}
		read := r.cssProperty(property)
		if read == nil {
			continue
		}
		trial := &node{host: onRegion, layout: &Layout{}, region: &Region{}}
		if err := read(trial, &value{reader: r, text: text}); err != nil {
			r.report(pos, Error, CodeBadValue, "<layout>: CSS %.80q: %v", strings.TrimSpace(declaration), err)
			continue
		}
		declared[property] = text
	}
	return declared
}

// cssProperty returns how to read a property, or nil if it has no effect here.
func (r *reader) cssProperty(property string) func(*node, *value) error {
	switch property {
	case "left", "top", "right", "bottom", "width", "height", "z-index", "background-color":
		return r.vocabulary.attributes[property][0].rule.read
	case "overflow":
		return func(n *node, v *value) error {
			n.region.Grows = v.is("visible")
			return choose(v, &n.region.Fit, []keyword[Fit]{
				{"visible", FitHidden, SMIL10}, {"hidden", FitHidden, SMIL10},
				{"auto", FitScroll, SMIL10}, {"scroll", FitScroll, SMIL10},
			})
		}
	}
	return nil
}

// shorthandColor picks the colour out of the background property.
func shorthandColor(text string) string {
	for _, word := range strings.Fields(strings.ReplaceAll(text, ", ", ",")) {
		if _, err := ParseColor(word); err == nil {
			return word
		}
	}
	return "transparent"
}

// inPixels converts a length in CSS's other units, and returns anything else as it is.
func inPixels(text string) string {
	for unit, pixels := range map[string]float64{"in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96.0 / 72, "pc": 16, "em": 16, "ex": 8} {
		if digits, ok := strings.CutSuffix(text, unit); ok {
			if number, ok := parseNumber(digits); ok {
				return strconv.FormatFloat(number*pixels, 'f', -1, 64)
			}
		}
	}
	return text
}

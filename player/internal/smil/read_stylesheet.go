package smil

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"smilplay/media/css"
	"smilplay/player/internal/smil/xmltree"
)

// selector is what a rule in a text/css layout asks of a media object, or else what a
// media object has for a rule to ask about. An empty part of a rule matches everything.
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

// styleSheet is a text/css layout.
type styleSheet struct {
	layout *Layout
	// selectors are in order of first use, and hasRule holds the same ones.
	selectors []selector
	hasRule   map[selector]bool
	// all holds every rule. named holds those that name an element, which alone
	// style the root: "*" stands for the media objects.
	all, named css.Cascade
}

func (r *reader) readStyleSheet(n *node) {
	var source strings.Builder
	for _, child := range n.xml.Children {
		source.WriteString(child.Text)
	}
	sheet := &styleSheet{layout: n.layout, hasRule: map[selector]bool{}}
	for _, rule := range css.ParseSheet(source.String(), nil) {
		declarations := r.readDeclarations(n.xml.Pos, rule.Declarations)
		for _, text := range rule.Selectors {
			if !sheet.add(text, declarations) {
				r.report(n.xml.Pos, Warning, CodeUnsupported, "<layout>: the CSS selector %.80q is not supported", text)
			}
		}
	}
	r.styleSheets = append(r.styleSheets, sheet)
}

// add adds a rule, unless its selector is of a kind that no region can stand for.
func (s *styleSheet) add(text string, declarations []css.Declaration) bool {
	name, id, attributes, ok := css.SimpleSelector(text)
	sel := selector{name: name, id: id, region: cmp.Or(attributes["region"], attributes["channel"])}
	if !ok || len(attributes) > 1 || len(attributes) == 1 && sel.region == "" {
		return false
	}
	if !s.hasRule[sel] {
		s.hasRule[sel], s.selectors = true, append(s.selectors, sel)
	}
	if name != "" {
		s.named.Add(text, declarations)
	}
	return s.all.Add(text, append(sel.markers(), declarations...))
}

// readDeclarations keeps the valid declarations that place and colour a box, with their
// values as attributes would have them. CSS has a reader ignore other properties.
func (r *reader) readDeclarations(pos xmltree.Pos, written []css.Declaration) (kept []css.Declaration) {
	for _, d := range written {
		// A property's name on its own is reported as lacking its value.
		d.Property, d.Value = cmp.Or(d.Property, strings.ToLower(d.Text)), inPixels(strings.ToLower(d.Value))
		if d.Property == "background" {
			d.Property, d.Value = "background-color", shorthandColor(d.Words())
		}
		read := r.cssProperty(d.Property)
		if read == nil {
			continue
		}
		trial := &node{elementType: onRegion, layout: &Layout{}, region: &Region{}}
		if err := read(trial, &value{reader: r, text: d.Value}); err != nil {
			r.report(pos, Error, CodeBadValue, "<layout>: CSS %.80q: %v", d.Text, err)
			continue
		}
		kept = append(kept, d)
	}
	return strongest(kept)
}

// strongest keeps only the last normal and the last important declaration of each
// property, so that a long block is not copied for each of many selectors.
func strongest(declarations []css.Declaration) (kept []css.Declaration) {
	for _, d := range declarations {
		kept = slices.DeleteFunc(kept, func(k css.Declaration) bool { return k.Property == d.Property && k.Important == d.Important })
		kept = append(kept, d)
	}
	return kept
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
func shorthandColor(words []string) string {
	for _, word := range words {
		if _, err := parseColor(word); err == nil {
			return word
		}
	}
	return "transparent"
}

// inPixels converts a length in CSS's other units, and returns anything else as it is.
func inPixels(text string) string {
	const fontSize = 16
	digits, unit := text[:max(len(text)-2, 0)], text[max(len(text)-2, 0):]
	if number, ok := parseNumber(digits); ok && unit != "px" {
		if pixels, known := css.Pixels(number, unit, fontSize); known {
			return strconv.FormatFloat(pixels, 'f', -1, 64)
		}
	}
	return text
}

package smil

import (
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// regionTemplateAttributes may have templates: those that can be animated (SMIL 3.0
// §17.4.14), and a few of the same kind.
const regionTemplateAttributes = `left top right bottom width height z-index regionName backgroundColor background-color
	panZoom soundLevel soundAlign fit backgroundOpacity mediaOpacity`

func takesRegionTemplate(name string) bool {
	return slices.ContainsFunc(strings.Fields(regionTemplateAttributes), func(known string) bool { return strings.EqualFold(name, known) })
}

// templateHolder returns the element that holds the templates of the region n.
func (r *reader) templateHolder(n *node, attr *xmltree.Attr) *Element {
	if strings.EqualFold(attr.Name.Local, "regionName") {
		r.references.anyRegion = true
	}
	if n.region.Markup == nil {
		n.region.Markup = &Element{Name: n.name, Pos: Pos(n.xml.Pos), attrs: n.xml.Attrs}
	}
	return n.region.Markup
}

// Fill is Element.Fill for a region, which must have a Markup.
func (region *Region) Fill(interpolate func(text string) string) (*Region, []Diagnostic) {
	filled, template := *region, region.Markup.Template
	r := template.reader.withOwnDiagnostics()
	for _, b := range template.attributes {
		b.node.region = &filled
		b.fill(r, nil, interpolate(b.attr.Value))
	}
	r.resolveReferences()
	return &filled, r.diagnostics
}

package smil

import (
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// textReader holds what one Parse knows of smilText.
type textReader struct {
	// values holds each valid text attribute in its plain form.
	values map[*xmltree.Attr]textValue
	styles map[string]*xmltree.Element
	// regions and root are the layout as written; regions is made when first needed.
	regions map[string]*xmltree.Element
	root    *xmltree.Element
}

type textValue struct{ name, value string }

// textModule has the rules for smilText (SMIL 3.0 §8.3 to §8.5). An element is checked
// here, and written out as a document of its own for package media to draw.
func textModule() module {
	t := &textReader{values: map[*xmltree.Attr]textValue{}, styles: map[string]*xmltree.Element{}}
	m := module{elements: []elementRule{
		{smil2("smilText"), onMedia, inTimeline, t.readSMILText},
		{smil2("textStyling"), onTextStyling, onHead | onLayout, func(r *reader, n *node) {
			r.readAttributes(n)
			r.readChildren(n.xml, n)
		}},
		{smil2("textStyle"), onTextStyling, onTextStyling, func(r *reader, n *node) {
			r.readAttributes(n)
			if t.styles[n.id] == nil {
				t.styles[n.id] = n.xml
			}
		}},
	}}
	for _, name := range textAttributes() {
		m.attributes = append(m.attributes, attributeRule{smil2(name), onMedia | onRegion | onTextStyling,
			func(n *node, v *value) error {
				if n.elementType == onMedia && n.name != "smilText" {
					v.unsupported("styling anything but <smilText>")
					return nil
				}
				return t.readValue(name, v)
			}})
	}
	return m
}

func (t *textReader) readSMILText(r *reader, n *node) {
	media := &Media{Type: "application/smiltext+xml"}
	r.addElement(n, MediaObject).Media = media
	// The element's other children, such as area, are read as any media object's.
	whole, withoutText := n.xml, *n.xml
	withoutText.Children = slices.DeleteFunc(slices.Clone(whole.Children), func(c xmltree.Node) bool {
		return c.Element == nil || textElement(r, c.Element) != ""
	})
	n.xml = &withoutText
	r.readBodyElement(n)
	for _, child := range whole.Children {
		if child.Element != nil && textElement(r, child.Element) != "" {
			t.readContent(r, child.Element, n.name)
			r.skip(child.Element)
		}
	}
	t.findRegions(n)
	region := t.regions[media.Region]
	if markers := textMarkers(r, whole, nil); slices.ContainsFunc(markers, t.waitsForEvent) && !t.pacesItself(whole, region) {
		t.addMarkers(r, n, markers)
	}
	r.afterReading(func() { media.Inline = t.document(r, whole, region, media.Stepped) })
}

// textElement returns the spec's name for an element of smilText's content, or "".
func textElement(r *reader, x *xmltree.Element) string {
	name := strings.ToLower(x.Name.Local)
	if r.dialect.isSMILName(x.Name) && slices.Contains([]string{"tev", "clear", "br", "div", "p", "span", "a"}, name) {
		return name
	}
	return ""
}

func (t *textReader) readContent(r *reader, x *xmltree.Element, parent string) {
	name := textElement(r, x)
	switch {
	case name == "a":
		r.unsupported(x.Pos, "links in smilText", "a link from part of a <smilText>")
	case name != "":
		r.checkCase(x.Pos, x.Name.Local, name)
		t.readContentAttributes(r, x, name)
	case r.dialect.isSMILName(x.Name) && x.Name.Local != "metadata":
		r.report(x.Pos, Warning, CodeMisplaced, "<%s> may not stand in <%s>, and is ignored", x.Name, parent)
		return
	default:
		return
	}
	for _, child := range x.Children {
		if child.Element != nil {
			t.readContent(r, child.Element, name)
		}
	}
}

func (t *textReader) readContentAttributes(r *reader, x *xmltree.Element, element string) {
	known := textAttributes()
	if element == "tev" || element == "clear" {
		known = []string{"begin", "next"}
	}
	for i := range x.Attrs {
		attr := &x.Attrs[i]
		is := func(name string) bool { return strings.EqualFold(name, attr.Name.Local) }
		v := &value{reader: r, attributeSite: attributeSite{element, attr}, text: strings.TrimSpace(attr.Value)}
		switch found := slices.IndexFunc(known, is); {
		case !r.dialect.isSMILName(attr.Name):
		case found >= 0:
			r.checkCase(attr.Pos, attr.Name.Local, known[found])
			v.reportResult(t.readValue(known[found], v))
		case !slices.ContainsFunc(strings.Fields("id class title alt label longdesc readIndex skip-content"), is):
			r.report(attr.Pos, Warning, CodeUnknownAttribute, "%s: unknown attribute%s", v.attributeSite, didYouMean(attr.Name.Local, slices.Values(known)))
		}
	}
}

// findRegions indexes the regions by id and name. Of alternatives, the first wins.
func (t *textReader) findRegions(n *node) {
	if t.regions != nil {
		return
	}
	t.regions = map[string]*xmltree.Element{}
	for n.elementType != onSMIL {
		n = n.parent
	}
	t.indexLayout(n.xml)
}

func (t *textReader) indexLayout(x *xmltree.Element) {
	switch strings.ToLower(x.Name.Local) {
	case "body":
		return
	case "root-layout":
		if t.root == nil {
			t.root = x
		}
	case "region":
		for _, attr := range x.Attrs {
			key := strings.TrimSpace(attr.Value)
			if (attr.Name.Local == "id" || attr.Name.Local == "regionName") && key != "" && t.regions[key] == nil {
				t.regions[key] = x
			}
		}
	}
	for _, child := range x.Children {
		if child.Element != nil {
			t.indexLayout(child.Element)
		}
	}
}

package smil

import (
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// Template holds the attributes of an element that have an {expression} in them
// (SMIL 3.0 §13.8).
type Template struct {
	// reader is not changed after Parse has returned, so Fill works on a copy.
	reader     *reader
	attributes []templateAttribute
}

// templateAttribute is one attribute to be read again, and how.
type templateAttribute struct {
	node node
	attr *xmltree.Attr
	read func(*node, *value) error
}

// Covers reports whether the attribute of that name has an expression in it. t may be nil.
func (t *Template) Covers(name string) bool {
	return t != nil && slices.ContainsFunc(t.attributes, func(b templateAttribute) bool { return strings.EqualFold(b.attr.Name.Local, name) })
}

// Fill returns a copy of e, which must have a Template, with those attributes
// read again from what interpolate makes of their text. The copy has no
// Template. Fill is safe for concurrent use.
func (e *Element) Fill(interpolate func(text string) string) (*Element, []Diagnostic) {
	filled := *e
	filled.Template, filled.Media, filled.Link = nil, copyOf(e.Media), copyOf(e.Link)
	r := e.Template.reader.withOwnDiagnostics()
	for _, b := range e.Template.attributes {
		b.fill(r, &filled, interpolate(b.attr.Value))
	}
	r.resolveReferences()
	return &filled, r.diagnostics
}

func (b templateAttribute) fill(r *reader, e *Element, text string) {
	attr := *b.attr
	attr.Value = strings.TrimSpace(text)
	if name := strings.ToLower(attr.Name.Local); name == "src" || name == "href" {
		attr.Value = joinBase(b.node.base, attr.Value)
	}
	// Rules look at the attributes beside their own, and may find this one.
	x := *b.node.xml
	x.Attrs = slices.Clone(x.Attrs)
	x.Attrs[slices.Index(x.Attrs, *b.attr)] = attr
	b.node.xml, b.node.element = &x, e
	v := &value{reader: r, attributeSite: attributeSite{b.node.name, &attr}, text: attr.Value}
	v.reportResult(b.read(&b.node, v))
}

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	c := *p
	return &c
}

// withOwnDiagnostics returns a copy of r whose diagnostics and pending work do not reach
// r.
func (r *reader) withOwnDiagnostics() *reader {
	c := *r
	c.diagnostics, c.smil1Diagnostics, c.reported = nil, nil, map[string]bool{}
	c.references.pending, c.references.bareIDs = nil, nil
	return &c
}

// addToTemplate adds an attribute to its element's Template if it has an expression in it,
// and reports whether it did.
func (r *reader) addToTemplate(n *node, attr *xmltree.Attr, name string, read func(*node, *value) error) bool {
	_, rest, _ := strings.Cut(attr.Value, "{")
	e := n.element
	switch {
	case !r.interpolates || !strings.Contains(rest, "}"):
		return false
	case n.elementType == onParam && name == "value" && n.parent.outsideSwitches().elementType == onMedia:
		read = paramValueReader(n)
	case n.elementType == onRegion && takesRegionTemplate(name):
		e = r.templateHolder(n, attr)
	case n.elementType&onTimed == 0 || r.vocabulary.fixed.find(name) != nil:
		return false
	}
	if e.Template == nil {
		e.Template, e.Dynamic = &Template{reader: r}, true
	}
	e.Template.attributes = append(e.Template.attributes, templateAttribute{*n, attr, read})
	// Until it is filled in, the attribute has the value as written if that is valid, and is
	// otherwise absent.
	_ = read(n, &value{reader: r.withOwnDiagnostics(), attributeSite: attributeSite{n.name, attr}, text: strings.TrimSpace(attr.Value)})
	return true
}

// paramValueReader returns a rule that sets the value of the param that n is about to add.
func paramValueReader(n *node) func(*node, *value) error {
	i := len(n.rendering().Params)
	name, _ := attribute(n.xml, "name")
	return func(n *node, v *value) error {
		if params := &n.rendering().Params; i < len(*params) && strings.EqualFold((*params)[i].Name, name) {
			*params = slices.Clone(*params)
			(*params)[i].Value = strings.ReplaceAll(v.text, "\n", " ")
		}
		return nil
	}
}

// fixedAttributes are those in which braces are never a template.
func fixedAttributes() index[struct{}] {
	fixed := index[struct{}]{}
	fixed.add(smil2("id xml:id xml:base skip-content paramGroup"), struct{}{})
	// A smilText is written out once, with its styles, when the document is read.
	fixed.add(smil2(strings.Join(textAttributes(), " ")), struct{}{})
	for _, m := range []module{timingModule(), testsModule(), stateModule()} {
		for _, rule := range m.attributes {
			if rule.on&onTimed != 0 {
				fixed.add(rule.names, struct{}{})
			}
		}
	}
	return fixed
}

// usesState reports whether x or anything in it is a sign that braces are
// templates. Before SMIL 3.0, only a state element is.
func (d *dialect) usesState(x *xmltree.Element) bool {
	name := strings.ToLower(x.Name.Local)
	if !d.isSMILName(x.Name) || name == "metadata" {
		return false
	}
	if name == "state" {
		return true
	}
	sign := func(a xmltree.Attr) bool { return a.Name.Local == "expr" || strings.Contains(a.Value, "{smil-") }
	if d.declared.Or(SMIL30) == SMIL30 &&
		(name == "setvalue" || name == "newvalue" || name == "send" || slices.ContainsFunc(x.Attrs, sign)) {
		return true
	}
	return slices.ContainsFunc(x.Children, func(c xmltree.Node) bool { return c.Element != nil && d.usesState(c.Element) })
}

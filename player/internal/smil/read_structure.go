package smil

import (
	"fmt"
	"net/url"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// structureModule has the rules of Structure (SMIL 3.0 §3.3), and the attributes that any
// element may have.
func structureModule() module {
	return module{
		elements: []elementRule{
			{smil1("smil"), onSMIL, onDocument, readRoot},
			{smil1("head"), onHead, onSMIL, readHead},
			{smil1("body"), onBody, onSMIL, readBody},
		},
		attributes: []attributeRule{
			{names{smil1: "id", smil2: "xml:id"}, anywhere, readID},
			{smil1("title"), anywhere, func(n *node, v *value) error {
				n.title = v.verbatim()
				return nil
			}},
			{smil2("xml:base"), anywhere, readXMLBase},
			{smil1("skip-content"), anywhere, func(_ *node, v *value) error {
				return choose(v, new(bool), []keyword[bool]{{"true", true, SMIL10}, {"false", false, SMIL10}})
			}},
			{smil1("author"), anywhere, descriptionReader(func(d *Description) *string { return &d.Author })},
			{smil1("copyright"), anywhere, descriptionReader(func(d *Description) *string { return &d.Copyright })},
			{smil1("abstract"), anywhere, descriptionReader(func(d *Description) *string { return &d.Abstract })},
			{smil1("longdesc"), anywhere, descriptionReader(func(d *Description) *string { return &d.Longdesc })},
			{smil1("xml:space xml:link"), anywhere, ignore},
			{smil1("alt"), anywhere &^ onMedia, ignore},
			{smil2("class label readIndex xml:lang"), anywhere, ignore},
			{smil2("version baseProfile"), onSMIL, ignore},
		},
	}
}

func readRoot(r *reader, n *node) {
	r.readAttributes(n)
	r.doc.Title, r.doc.Tests = n.title, n.tests
	r.readChildren(n.xml, n)
}

func readHead(r *reader, n *node) {
	if !r.checkUnique(n) {
		return
	}
	r.readAttributes(n)
	// Custom tests go first, since the rest of the head may depend on them.
	var first, rest []xmltree.Node
	for _, child := range n.xml.Children {
		if child.Element != nil && strings.EqualFold(child.Element.Name.Local, "customAttributes") {
			first = append(first, child)
		} else {
			rest = append(rest, child)
		}
	}
	n.xml.Children = append(first, rest...)
	r.readChildren(n.xml, n)
}

func readBody(r *reader, n *node) {
	if r.checkUnique(n) {
		r.doc.Body = r.addElement(n, Seq)
		r.readBodyElement(n)
	}
}

// addElement makes n the next element of the body.
func (r *reader) addElement(n *node, kind Kind) *Element {
	e := &Element{Kind: kind, Name: n.name, Pos: Pos(n.xml.Pos), Index: len(r.doc.Elements), Parent: n.element, attrs: n.xml.Attrs}
	if e.Parent != nil {
		e.Parent.Children = append(e.Parent.Children, e)
	}
	r.doc.Elements = append(r.doc.Elements, e)
	n.element = e
	return e
}

// readBodyElement reads the attributes and content of an added element.
func (r *reader) readBodyElement(n *node) {
	r.readAttributes(n)
	e := n.element
	e.ID, e.Title, e.Tests = n.id, n.title, n.tests
	r.applyTimingDefaults(n)
	if signageFunction.MatchString(e.Expr) {
		r.dialect.noteSignage()
	}
	if e.Media != nil {
		e.Media.Src = joinBase(n.base, e.Media.Src)
	}
	if e.Link != nil {
		e.Link.Href = joinBase(n.base, e.Link.Href)
	}
	r.readChildren(n.xml, n)
}

// descriptionReader returns a rule that stores one field of a timed element's Description.
func descriptionReader(field func(*Description) *string) func(*node, *value) error {
	return func(n *node, v *value) error {
		text := v.verbatim()
		if n.elementType&onTimed != 0 {
			if n.element.Description == nil {
				n.element.Description = &Description{}
			}
			*field(n.element.Description) = text
		}
		return nil
	}
}

func readID(n *node, v *value) error {
	if !xmltree.IsName(v.text) {
		v.loose = "an id should start with a letter and hold only letters, digits and . - _"
	}
	if v.text == "" || v.text == n.id {
		return nil
	}
	// Of id and xml:id, SMIL 3.0 has the latter win. Both can be referred to.
	if n.id == "" || v.attributeSite.attr.Name.Space == xmltree.XMLNamespace {
		n.id = v.text
	}
	v.reader.declare(n, v)
	return nil
}

func readXMLBase(n *node, v *value) error {
	if n.elementType == onSMIL {
		v.reader.doc.Base = v.text
		return nil
	}
	// Every src below the element gets a copy of the base, so a long one could exhaust memory.
	const maxBase = 2048
	base := joinBase(n.base, v.text)
	if len(base) > maxBase {
		return fmt.Errorf("the base is longer than %d bytes", maxBase)
	}
	n.base = base
	return nil
}

// joinBase applies an inner xml:base, which may itself be relative, to ref.
func joinBase(base, ref string) string {
	if base == "" || ref == "" || ref[0] == '#' {
		return ref
	}
	if i := strings.IndexAny(ref, ":/?#"); i > 0 && ref[i] == ':' {
		return ref
	}
	if absolute, err := url.Parse(base); err == nil && absolute.Host != "" {
		if joined, err := absolute.Parse(ref); err == nil {
			return joined.String()
		}
	}
	if ref[0] == '/' {
		return ref
	}
	return base[:strings.LastIndex(base, "/")+1] + ref
}

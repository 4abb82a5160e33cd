package smil

import (
	"fmt"
	"strings"

	"smilplay/media/redact"
	"smilplay/player/internal/smil/xmltree"
)

// node is an element while it is being read.
type node struct {
	xml         *xmltree.Element
	name        string // in the spec's letter case
	elementType elementType
	parent      *node

	id, title string
	tests     *Tests
	timing    timingContext
	// base is the xml:base in force below the root.
	base string

	// These are the results of reading this element, or else its nearest ancestor of the kind.
	element   *Element
	layout    *Layout
	region    *Region
	topLayout *TopLayout
	regPoint  *RegPoint

	// These are the results of reading this element itself, in the head.
	state      *State
	submission *Submission
	customTest *CustomTest
	// chosen is set on a switch of the head once a child has passed its tests.
	chosen bool

	// seen holds the children met so far, of those that may come only once.
	seen elementType
}

// outsideSwitches returns the nearest of n and its ancestors that is not a switch.
func (n *node) outsideSwitches() *node {
	for n.elementType == onSwitch {
		n = n.parent
	}
	return n
}

// namespaceOf returns what a prefix stands for at n, or "".
func (n *node) namespaceOf(prefix string) string {
	for ; n.xml != nil; n = n.parent {
		if space, ok := n.xml.Prefixes[prefix]; ok && prefix != "" {
			return space
		}
	}
	return ""
}

// attribute returns the trimmed value of an attribute with no prefix.
func attribute(x *xmltree.Element, name string) (string, bool) {
	for _, attr := range x.Attrs {
		if attr.Name.Prefix == "" && strings.EqualFold(attr.Name.Local, name) {
			return strings.TrimSpace(attr.Value), true
		}
	}
	return "", false
}

// readChildren reads the content of x as that of parent.
func (r *reader) readChildren(x *xmltree.Element, parent *node) {
	strayText := false
	for _, child := range x.Children {
		if child.Element != nil {
			r.readElement(child.Element, parent)
		} else if text := strings.TrimSpace(child.Text); text != "" && !strayText && x == parent.xml {
			strayText = true
			r.report(child.Pos, Warning, CodeMisplaced, "the text %.40q in <%s> is ignored", redact.Markup(text), parent.name)
		}
	}
}

func (r *reader) readElement(x *xmltree.Element, parent *node) {
	if parent.elementType != onDocument && !r.dialect.isSMILName(x.Name) {
		r.ignoreElement(x, parent)
		return
	}
	spellings := r.vocabulary.elements.find(x.Name.Local)
	for _, s := range spellings {
		if s.rule.in&parent.outsideSwitches().elementType == 0 {
			continue
		}
		r.checkCase(x.Pos, x.Name.Local, s.name)
		r.dialect.noteVersion(s.version)
		if s.rule.read == nil {
			r.unsupported(x.Pos, "<"+s.name+">", fmt.Sprintf("<%s> in <%s>", s.name, parent.name))
			r.skip(x)
			return
		}
		n := &node{
			xml: x, name: s.name, elementType: s.rule.is, parent: parent,
			timing: parent.timing.inherit(), base: parent.base,
			element: parent.element, layout: parent.layout, topLayout: parent.topLayout,
		}
		if r.passesHeadTests(n) {
			s.rule.read(r, n)
		} else {
			r.skip(x)
		}
		return
	}
	if len(spellings) > 0 {
		r.report(x.Pos, Warning, CodeMisplaced, "<%s> may not stand in <%s>, and is ignored", x.Name, parent.name)
	} else {
		r.report(x.Pos, Warning, CodeUnknownElement, "unknown element <%s> in <%s>%s", x.Name, parent.name, r.suggestElement(x.Name.Local, parent))
	}
	r.ignoreElement(x, parent)
}

func keepsContent(x *xmltree.Element) bool {
	skip, _ := attribute(x, "skip-content")
	return strings.EqualFold(skip, "false")
}

// ignoreElement ignores an element, and its content too unless skip-content is false
// (SMIL 3.0 §6.6).
func (r *reader) ignoreElement(x *xmltree.Element, parent *node) {
	if keepsContent(x) {
		r.readChildren(x, parent)
	} else {
		r.skip(x)
	}
}

// readEmptyContent reads the content of an element that is empty in SMIL 1.0.
func (r *reader) readEmptyContent(n *node) {
	if keepsContent(n.xml) {
		r.readChildren(n.xml, n.parent)
	} else {
		r.readChildren(n.xml, n)
	}
}

// checkUnique reports whether n is the first of its type in its parent. If not, it reports
// an error and skips n.
func (r *reader) checkUnique(n *node) bool {
	if n.parent.seen&n.elementType == 0 {
		n.parent.seen |= n.elementType
		return true
	}
	r.report(n.xml.Pos, Error, CodeDuplicateElement, "<%s> may hold only one <%s>; this one is ignored", n.parent.name, n.name)
	r.skip(n.xml)
	return false
}

func (r *reader) readAttributes(n *node) {
	for i := range n.xml.Attrs {
		attr := &n.xml.Attrs[i]
		switch {
		case attr.Name.Space == xmltree.XMLNamespace:
			r.readAttribute(n, attr, "xml:"+attr.Name.Local)
		case r.dialect.isSMILName(attr.Name):
			r.readAttribute(n, attr, attr.Name.Local)
		}
	}
}

func (r *reader) readAttribute(n *node, attr *xmltree.Attr, name string) {
	v := &value{reader: r, attributeSite: attributeSite{n.name, attr}, text: strings.TrimSpace(attr.Value)}
	for _, s := range r.vocabulary.attributes.find(name) {
		if s.rule.on&n.elementType == 0 {
			continue
		}
		r.checkCase(attr.Pos, name, s.name)
		r.dialect.noteVersion(s.version)
		if s.rule.read == nil {
			r.unsupported(attr.Pos, s.name, v.attributeSite.String())
		} else if !r.addToTemplate(n, attr, name, s.rule.read) {
			v.reportResult(s.rule.read(n, v))
		}
		return
	}
	r.report(attr.Pos, Warning, CodeUnknownAttribute, "%s: unknown attribute%s", v.attributeSite, r.suggestAttribute(name, n))
}

func (r *reader) require(n *node, name string) {
	if _, ok := attribute(n.xml, name); !ok {
		r.afterReading(func() {
			severity := Warning
			if r.doc.Version == SMIL10 && name != "src" { // Its text requires href, name and content.
				severity = Error
			}
			r.report(n.xml.Pos, severity, CodeMissingAttribute, "<%s> has no %s", n.name, name)
		})
	}
}

func (r *reader) checkCase(pos xmltree.Pos, written, name string) {
	if written != name && r.firstTime("case "+written) {
		r.report(pos, Error, CodeXMLSlip, "%s must be written %s: letter case matters in XML", written, name)
	}
}

// unsupported warns of the first use of a feature.
func (r *reader) unsupported(pos xmltree.Pos, feature, use string) {
	if r.firstTime("unsupported " + feature) {
		r.report(pos, Warning, CodeUnsupported, "%s is not supported", use)
	}
}

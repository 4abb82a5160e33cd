package xmltree

import (
	"fmt"
	"strings"
)

type parser struct {
	scanner
	doc      Document
	entities map[string]entity
	// defaults holds the DTD's default attributes by element name.
	defaults map[string][]Attr
	// bindings holds the namespaces of each prefix, innermost last.
	bindings map[string][]string

	start     Pos // where the XML declaration belongs
	elements  int
	nodeCount int // nodes, against MaxNodes
	depth     int
	expanding []string // the entities being expanded, innermost last
	expanded  int      // bytes counted against MaxExpansion

	// Scratch space, so that each element's slices are allocated once.
	attrs []Attr
	nodes []Node
}

func (p *parser) slip(pos Pos, format string, args ...any) {
	// Everything in an entity shares one place, and one report serves it.
	if n := len(p.doc.Slips); p.inEntity && n > 0 && p.doc.Slips[n-1].Pos == pos {
		return
	}
	switch n := len(p.doc.Slips); {
	case n < MaxSlips:
		p.doc.Slips = append(p.doc.Slips, Slip{pos, fmt.Sprintf(format, args...)})
	case n == MaxSlips:
		p.doc.Slips = append(p.doc.Slips, Slip{pos, fmt.Sprintf("there are more than %d XML slips; the rest are not listed", MaxSlips)})
	}
}

// countNodes refuses the document once it has more than MaxNodes.
func (p *parser) countNodes(pos Pos, nodes int) error {
	p.nodeCount += nodes
	if p.nodeCount > MaxNodes {
		return pastLimit(pos, "the document has more than %d elements, attributes and runs of text", MaxNodes)
	}
	return nil
}

func malformed(pos Pos, format string, args ...any) error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

func pastLimit(pos Pos, format string, args ...any) error {
	return &Error{Pos: pos, Message: fmt.Sprintf(format, args...), Limit: true}
}

func (p *parser) document() error {
	if err := p.outsideRoot("before"); err != nil {
		return err
	}
	if p.done() {
		return malformed(p.pos(), "there is no root element")
	}
	p.doc.Root = &Element{}
	if err := p.element(p.doc.Root); err != nil {
		return err
	}
	if err := p.outsideRoot("after"); err != nil {
		return err
	}
	pos := p.pos()
	if p.consume("<") {
		return malformed(pos, "<%.80s> stands after the end of the root element <%s>", p.name(), p.doc.Root.Name)
	}
	return nil
}

// outsideRoot reads what stands on one side of the root, up to a start tag.
func (p *parser) outsideRoot(side string) error {
	reported := false
	for p.skipSpace(); !p.done() && !p.atStartTag(); p.skipSpace() {
		pos := p.pos()
		var err error
		switch {
		case p.consume("<!--"):
			err = p.comment(pos)
		case p.consume("<?"):
			err = p.instruction(pos)
		case p.consume("<!DOCTYPE"):
			err = p.doctype(pos)
		case p.consume("</"):
			err = malformed(pos, "</%.80s> closes no element", p.name())
		default:
			p.consume("<")
			p.readUntil("<")
			if !reported {
				p.slip(pos, "text %s the root element is ignored", side)
			}
			reported = true
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) comment(start Pos) error {
	text, closed := p.readThrough("-->")
	if !closed {
		return malformed(start, "the comment is never closed")
	}
	if strings.Contains(text, "--") || strings.HasSuffix(text, "-") {
		p.slip(start, `a comment may not contain "--"`)
	}
	return nil
}

func (p *parser) instruction(start Pos) error {
	target := p.name()
	if strings.EqualFold(target, "xml") {
		return p.xmlDeclaration(start)
	}
	_, closed := p.readThrough("?>")
	if !closed {
		return malformed(start, "<?%.80s is never closed", target)
	}
	return nil
}

func (p *parser) xmlDeclaration(start Pos) error {
	text, closed := p.readThrough(">")
	switch {
	case !closed:
		return malformed(start, "the XML declaration is never closed")
	case !strings.HasSuffix(text, "?"):
		p.slip(start, `the XML declaration must end with "?>"`)
	case start != p.start:
		p.slip(start, "the XML declaration must be the first thing in the file")
	}
	return nil
}

// element reads from the "<" of a start tag to the end of its element.
func (p *parser) element(e *Element) error {
	e.Pos = p.pos()
	p.consume("<")
	tag := p.name()
	e.Name = splitName(tag)
	if len(tag) > MaxName {
		return pastLimit(e.Pos, "the name of <%.40s…> is longer than %d bytes", tag, MaxName)
	}
	if p.depth == MaxDepth {
		return pastLimit(e.Pos, "<%s> is nested more than %d elements deep", tag, MaxDepth)
	}
	p.elements++
	if p.elements > MaxElements {
		return pastLimit(e.Pos, "<%s>: the document has more than %d elements", tag, MaxElements)
	}
	empty, err := p.attributes(e, tag)
	if err != nil {
		return err
	}
	if err := p.countNodes(e.Pos, 1+len(p.attrs)); err != nil {
		return err
	}
	p.bind(e)
	defer p.unbind(e)
	if empty {
		return nil
	}

	first := len(p.nodes)
	p.depth++
	if err := p.content(); err != nil {
		return err
	}
	p.depth--
	e.Children = append(e.Children, p.nodes[first:]...)
	p.nodes = p.nodes[:first]
	return p.endTag(e, tag)
}

func (p *parser) endTag(e *Element, tag string) error {
	pos := p.pos()
	if !p.consume("</") {
		return malformed(pos, "the text ends while <%s> from line %d is still open", tag, e.Pos.Line)
	}
	name := p.name()
	if !strings.EqualFold(name, tag) {
		return malformed(pos, "</%.80s> does not close <%s>, which is open since line %d", name, tag, e.Pos.Line)
	}
	if name != tag {
		p.slip(pos, "</%s> closes <%s> in another letter case", name, tag)
	}
	p.skipSpace()
	if !p.consume(">") {
		return malformed(p.pos(), `</%s lacks its ">"`, name)
	}
	return nil
}

// content adds to p.nodes, up to an end tag or the end of the text.
func (p *parser) content() error {
	for !p.done() && !p.hasPrefix("</") {
		pos := p.pos()
		var err error
		switch {
		case p.atStartTag():
			child := &Element{}
			err = p.element(child)
			p.nodes = append(p.nodes, Node{Element: child, Pos: pos})
		case p.consume("<!--"):
			err = p.comment(pos)
		case p.consume("<?"):
			err = p.instruction(pos)
		case p.consume("<![CDATA["):
			err = p.cdata(pos)
		case p.hasPrefix("<"):
			err = malformed(pos, `"<" starts no tag; in text, write it as "&lt;"`)
		case p.hasPrefix("&"):
			err = p.reference(func(text string) { p.text(pos, text) }, p.content)
		default:
			p.text(pos, p.readUntil("<&"))
		}
		if err == nil {
			err = p.countNodes(pos, 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) cdata(start Pos) error {
	text, closed := p.readThrough("]]>")
	if !closed {
		return malformed(start, "the CDATA section is never closed")
	}
	p.text(start, text)
	return nil
}

func (p *parser) text(pos Pos, text string) {
	p.nodeCount++
	p.nodes = append(p.nodes, Node{Text: text, Pos: pos})
}

// Package xmltree reads XML, as people really save it, into an ordered tree with the
// position of every element and attribute. Start at Parse, which is safe for concurrent
// use.
//
// A departure from XML that has only one reading is read that way and reported as a slip,
// which is the word that the code "xml-slip" shows to users. Any other is an error.
// Nothing outside the given bytes is ever read, and time and memory are linear in their
// number.
package xmltree

import (
	"fmt"
	"strings"
)

// The limits past which a document is refused.
const (
	// MaxSize bounds the bytes of a document.
	MaxSize = 64 << 20
	// MaxElements bounds the elements of a document.
	MaxElements = 1_000_000
	// MaxAttributes bounds the attributes of one element.
	MaxAttributes = 1000
	// MaxNodes bounds the elements, attributes and runs of text together.
	MaxNodes = 4_000_000
	// MaxDepth bounds the nesting of elements.
	MaxDepth = 1000
	// MaxExpansion bounds the bytes that entities and attribute defaults add.
	MaxExpansion = 8 << 20
	// MaxEntityDepth bounds the nesting of entities within entities.
	MaxEntityDepth = 32
	// MaxName bounds the bytes in the name of an element, attribute or namespace.
	MaxName = 512
)

// MaxSlips is how many slips are listed. One more says that there are others.
const MaxSlips = 1000

// XMLNamespace is the namespace of the prefix "xml".
const XMLNamespace = "http://www.w3.org/XML/1998/namespace"

// Pos is a place in the source. Both counts start at 1; columns count characters.
type Pos struct {
	Line, Column int
}

// Document is an XML document.
type Document struct {
	// Doctype is the public and the system identifier, joined by a space.
	Doctype string
	// Subset is where the DOCTYPE first declares something of its own, or zero.
	Subset Pos
	Root   *Element
	// Slips are the departures from XML that were forgiven.
	Slips []Slip
}

// Name is the name of an element or attribute, in the letter case written.
type Name struct {
	// Space is the namespace: empty without one, and for an unbound prefix.
	Space, Prefix, Local string
}

// String returns the name as written.
func (n Name) String() string {
	if n.Prefix == "" {
		return n.Local
	}
	return n.Prefix + ":" + n.Local
}

// Element is an element with its content.
type Element struct {
	Name Name
	Pos  Pos
	// Attrs are in source order, without the namespace declarations.
	Attrs    []Attr
	Children []Node
	// Prefixes holds the namespaces that the element itself declares.
	Prefixes map[string]string
}

// Attr is an attribute. Pos is where its name starts.
type Attr struct {
	Name  Name
	Value string
	Pos   Pos
}

// Node is a child element or, when Element is nil, a run of text. Runs may
// adjoin, as on either side of a comment.
type Node struct {
	Element *Element
	Text    string
	Pos     Pos
}

// Slip is a departure from XML that has only one reading.
type Slip struct {
	Pos     Pos
	Message string
}

// Error is why a document cannot be read.
type Error struct {
	Pos     Pos
	Message string
	// Limit is set when the document is past a limit rather than malformed.
	Limit bool
}

func (e *Error) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Pos.Line, e.Pos.Column, e.Message)
}

// Parse reads a document. Charset is the encoding that its transport named, if
// any. The error is an *Error, and comes with as much as was read: Root is nil
// if no element began.
func Parse(data []byte, charset string) (*Document, error) {
	if len(data) > MaxSize {
		return &Document{}, TooLarge()
	}
	p := parser{
		entities: map[string]entity{},
		defaults: map[string][]Attr{},
		bindings: map[string][]string{"xml": {XMLNamespace}},
	}
	text, slip := decode(data, charset)
	p.scanner = scanner{src: normalizeLineEnds(text), markPos: Pos{1, 1}}
	if slip != "" {
		p.slip(Pos{1, 1}, "%s", slip)
	}
	if strings.HasPrefix(p.src, quickTimePrefix) {
		p.slip(p.pos(), "QuickTime's %q before the root element is not XML, and is ignored", quickTimePrefix)
		p.consume(quickTimePrefix)
		p.skipSpace()
	}
	p.start = p.pos()
	err := p.document()
	return &p.doc, err
}

const quickTimePrefix = "SMILtext"

// TooLarge returns the refusal of a document past MaxSize.
func TooLarge() error {
	return pastLimit(Pos{1, 1}, "the document is larger than %d MiB", MaxSize>>20)
}

// Text returns data as Parse reads it: in UTF-8, with line feeds for line ends.
func Text(data []byte, charset string) string {
	text, _ := decode(data, charset)
	return normalizeLineEnds(text)
}

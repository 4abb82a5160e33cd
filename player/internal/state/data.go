package state

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/antchfx/xpath"

	"smilplay/player/internal/smil/xmltree"
)

const (
	// MaxSize bounds a data model, in bytes of names and text plus itemSize for each item.
	MaxSize  = 4 << 20
	itemSize = 64
)

var errTooLarge = fmt.Errorf("the data model would pass its limit of %d MB or %d levels", MaxSize>>20, xmltree.MaxDepth)

// Data is a data model: a small XML document (SMIL 3.0 §13.6.5). It never
// changes, so goroutines may share it. An edit makes a new one, which shares the
// items that were not edited.
type Data struct{ root *item }

// item is a node of a data model.
type item struct {
	kind            xpath.NodeType
	name            xmltree.Name
	text            string
	attrs, children []*item
	size, height    int
}

// withSize returns a copy of the item with its size and height worked out.
func (it item) withSize() *item {
	it.size, it.height = itemSize+len(it.name.Local)+len(it.text), 0
	for _, list := range [...][]*item{it.attrs, it.children} {
		for _, part := range list {
			it.size, it.height = it.size+part.size, max(it.height, part.height+1)
		}
	}
	return &it
}

func textItems(text string) []*item {
	if text == "" {
		return nil
	}
	return []*item{item{kind: xpath.TextNode, text: text}.withSize()}
}

func dataOf(root *item) (Data, error) {
	if root.size > MaxSize || root.height > xmltree.MaxDepth {
		return Data{}, errTooLarge
	}
	return Data{root}, nil
}

// NewData returns the data model whose root is the one element given. None, or
// several, are put inside a <data> element.
func NewData(elements ...*xmltree.Element) (Data, error) {
	var items []*item
	for _, x := range elements {
		items = append(items, itemOf(x))
	}
	if len(items) != 1 {
		items = []*item{item{kind: xpath.ElementNode, name: xmltree.Name{Local: "data"}, children: items}.withSize()}
	}
	return dataOf(item{kind: xpath.RootNode, children: items}.withSize())
}

// ParseData reads a data model from an XML document.
func ParseData(text []byte, charset string) (Data, error) {
	if len(text) > MaxSize {
		return Data{}, errTooLarge
	}
	tree, err := xmltree.Parse(text, charset)
	if err != nil {
		return Data{}, fmt.Errorf("it is not XML: %w", err)
	}
	if tree.Root == nil {
		return Data{}, errors.New("it is not XML")
	}
	return NewData(tree.Root)
}

func itemOf(x *xmltree.Element) *item {
	it := item{kind: xpath.ElementNode, name: x.Name}
	if space := strings.ToLower(x.Name.Space); x.Name.Prefix == "" && strings.Contains(space, "w3.org/") && strings.Contains(space, "smil") {
		it.name.Space = "" // The author forgot xmlns="", and the data inherited SMIL's namespace.
	}
	for _, attr := range x.Attrs {
		it.attrs = append(it.attrs, item{kind: xpath.AttributeNode, name: attr.Name, text: attr.Value}.withSize())
	}
	nested := slices.ContainsFunc(x.Children, func(c xmltree.Node) bool { return c.Element != nil })
	var run strings.Builder
	endRun := func() {
		if !nested || strings.TrimSpace(run.String()) != "" { // Indentation is not data.
			it.children = append(it.children, textItems(run.String())...)
		}
		run.Reset()
	}
	for _, child := range x.Children {
		run.WriteString(child.Text)
		if child.Element != nil {
			endRun()
			it.children = append(it.children, itemOf(child.Element))
		}
	}
	endRun()
	return it.withSize()
}

// value returns XPath's string-value.
func (it *item) value() string {
	if len(it.children) == 0 {
		return it.text
	}
	var all strings.Builder
	for _, child := range it.children {
		all.WriteString(child.value())
	}
	return all.String()
}

func (it *item) equal(other *item) bool {
	return it == other || it.size == other.size && it.kind == other.kind && it.name == other.name && it.text == other.text &&
		slices.EqualFunc(it.attrs, other.attrs, (*item).equal) && slices.EqualFunc(it.children, other.children, (*item).equal)
}

// Equal reports whether two data models have the same content.
func (d Data) Equal(other Data) bool { return d.root.equal(other.root) }

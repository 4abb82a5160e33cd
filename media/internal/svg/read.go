package svg

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"strings"
)

const (
	maxDepth    = 200
	maxElements = 200_000
	// maxExpansion bounds the text that entities may add.
	maxExpansion = 16 << 20
)

// node is an element or, with no name, character data.
type node struct {
	name     string
	attrs    map[string]string // With the properties that style sets.
	text     string
	children []*node
}

type document struct {
	root *node
	ids  map[string]*node
	// skipped names what is not drawn.
	skipped map[string]bool
}

func read(source string) (*document, error) {
	in := xml.NewDecoder(strings.NewReader(source))
	in.Strict, in.Entity = false, maps.Clone(xml.HTMLEntity)
	in.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	doc := &document{ids: map[string]*node{}, skipped: map[string]bool{}}
	var open, all []*node
	for doc.root == nil || len(open) > 0 {
		token, err := in.Token()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("there is no svg element")
		} else if err != nil {
			return nil, err
		}
		switch t := token.(type) {
		case xml.Directive:
			err = declare(in.Entity, string(t), source)
		case xml.StartElement:
			n := doc.element(t)
			if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, n)
			}
			doc.root, open, all = cmp.Or(doc.root, n), append(open, n), append(all, n)
			if len(open) > maxDepth || len(all) > maxElements {
				err = errTooComplex
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, &node{text: string(t)})
			}
		}
		if err != nil {
			return nil, err
		}
	}
	if doc.root.name != "svg" {
		return nil, fmt.Errorf("the root element is %s, not svg", doc.root.name)
	}
	return doc, doc.applyStyles(all)
}

// declare takes a DOCTYPE's internal entities, whose values are plain text: they
// never refer to others, or to files.
func declare(entities map[string]string, directive, source string) error {
	if !strings.Contains(directive, "<!ENTITY") {
		return nil
	}
	const maxEntities = 1000
	references, longest := strings.Count(source, "&"), 0
	for _, m := range regexp.MustCompile(`<!ENTITY\s+(\S+)\s+(?:"([^"]*)"|'([^']*)')`).FindAllStringSubmatch(directive, maxEntities) {
		entities[m[1]] = m[2] + m[3]
		longest = max(longest, len(entities[m[1]]))
	}
	if longest > 0 && references > maxExpansion/longest {
		return errors.New("its entities expand to too much text")
	}
	return nil
}

func (doc *document) element(t xml.StartElement) *node {
	n := &node{name: t.Name.Local, attrs: map[string]string{}}
	if space := t.Name.Space; space != "" && space != "svg" && !strings.HasPrefix(space, "http://www.w3.org/2000/svg") && doc.root != nil {
		n.name = "metadata" // An editor's own notes.
	}
	for _, a := range t.Attr {
		if a.Name.Space == "" || a.Name.Local == "href" || a.Name.Local == "id" {
			n.attrs[a.Name.Local] = strings.TrimSpace(a.Value)
		}
	}
	if id := n.attrs["id"]; id != "" && doc.ids[id] == nil {
		doc.ids[id] = n
	}
	return n
}

// target finds the element of "#id" or "url(#id)". Nothing outside the document is found.
func (doc *document) target(reference string) *node {
	if inner, ok := strings.CutPrefix(reference, "url("); ok {
		inner, _, _ = strings.Cut(inner, ")")
		reference = strings.Trim(inner, `"' `)
	}
	if id, ok := strings.CutPrefix(reference, "#"); ok {
		return doc.ids[id]
	}
	return nil
}

package svg

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const (
	maxDepth    = 200
	maxElements = 200_000
	// maxExpansion bounds the text that entities may add.
	maxExpansion = 16 << 20
	// maxMatches bounds the work of applying style sheets.
	maxMatches = 5_000_000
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
	return doc, doc.cascade(all)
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

// cascade applies rules for *, name, .class, name.class and #id, and then style attributes.
func (doc *document) cascade(all []*node) error {
	sheet := doc.rules(all)
	matches := 0
	for _, n := range all {
		classes := strings.Fields(n.attrs["class"])
		var byClass, byBoth []rule
		for _, class := range classes {
			byClass, byBoth = append(byClass, sheet["."+class]...), append(byBoth, sheet[n.name+"."+class]...)
			if len(byClass)+len(byBoth) > maxMatches {
				return errTooComplex
			}
		}
		for _, rules := range [][]rule{sheet["*"], sheet[n.name], byClass, byBoth, sheet["#"+n.attrs["id"]], {{body: n.attrs["style"]}}} {
			slices.SortFunc(rules, func(a, b rule) int { return a.order - b.order })
			for _, r := range rules {
				if matches += 1 + len(r.body)/16; matches > maxMatches {
					return errTooComplex
				}
				n.declare(r.body)
			}
		}
	}
	return nil
}

func (n *node) declare(declarations string) {
	for declaration := range strings.SplitSeq(declarations, ";") {
		if name, value, ok := strings.Cut(declaration, ":"); ok {
			value, _, _ = strings.Cut(value, "!")
			n.attrs[strings.ToLower(strings.TrimSpace(name))] = strings.TrimSpace(value)
		}
	}
}

type rule struct {
	order int
	body  string
}

func (doc *document) rules(all []*node) map[string][]rule {
	var css strings.Builder
	for _, n := range all {
		if n.name == "style" {
			for _, c := range n.children {
				css.WriteString(c.text)
			}
		}
	}
	sheet := map[string][]rule{}
	// Comments and at-rules, with any rules inside them, go first.
	plain := regexp.MustCompile(`(?s)/\*.*?\*/|@[^{;]*(;|\{([^{}]|\{[^{}]*\})*\})`).ReplaceAllString(css.String(), "")
	for order, block := range strings.Split(plain, "}") {
		selectors, body, _ := strings.Cut(block, "{")
		for selector := range strings.SplitSeq(selectors, ",") {
			if selector = strings.TrimSpace(selector); strings.ContainsAny(selector, " >+~[:") {
				doc.skipped["complex style selectors"] = true
			}
			sheet[selector] = append(sheet[selector], rule{order, body})
		}
	}
	return sheet
}

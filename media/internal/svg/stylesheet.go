package svg

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"smilplay/media/css"
)

// styleBudget bounds the work of applying style sheets, as css.Cascade counts it.
const styleBudget = 10_000_000

// applyStyles sets the properties from style sheets and style attributes in each
// element's attrs, over its presentation attributes. all lists the elements in order.
func (doc *document) applyStyles(all []*node) error {
	cascade := css.Cascade{Budget: styleBudget}
	rules := css.ParseSheet(styleText(all), nil)
	for _, rule := range rules {
		for _, selector := range rule.Selectors {
			if !cascade.Add(selector, rule.Declarations) {
				doc.skipped["complex style selectors"] = true
			}
		}
	}
	styleTree(&cascade, doc.root, &html.Node{Type: html.DocumentNode}, len(rules) > 0)
	if cascade.Budget <= 0 {
		return errTooComplex
	}
	return nil
}

func styleText(all []*node) string {
	var text strings.Builder
	for _, n := range all {
		if n.name == "style" {
			for _, c := range n.children {
				text.WriteString(c.text)
			}
		}
	}
	return text.String()
}

// styleTree styles n and what is in it. If there are rules, it copies each element under
// parent first, so that selectors see the attributes as they were written.
func styleTree(cascade *css.Cascade, n *node, parent *html.Node, hasRules bool) {
	element := parent
	if hasRules {
		element = selectable(n)
		parent.AppendChild(element)
	}
	for _, d := range cascade.Style(element, css.ParseDeclarations(n.attrs["style"])) {
		n.attrs[d.Property] = d.Value
	}
	for _, c := range n.children {
		if c.name != "" {
			styleTree(cascade, c, element, hasRules)
		}
	}
}

// selectable returns an element in the form that selectors match.
func selectable(n *node) *html.Node {
	element := &html.Node{Type: html.ElementNode, Data: strings.ToLower(n.name), DataAtom: atom.Lookup([]byte(n.name))}
	for name, value := range n.attrs {
		element.Attr = append(element.Attr, html.Attribute{Key: strings.ToLower(name), Val: value})
	}
	return element
}

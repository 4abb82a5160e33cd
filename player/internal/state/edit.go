package state

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/antchfx/xpath"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/smil/xmltree"
)

// Apply returns the data model after a setvalue, newvalue or delvalue (SMIL 3.0 §13.6.3).
func (c Context) Apply(a *smil.Action) (Data, error) {
	ref, text := a.Ref, ""
	if a.Operation == smil.NewValue {
		ref = cmp.Or(ref, "/*")
	}
	at, err := c.selectOne("ref", ref)
	if err != nil {
		return Data{}, err
	}
	if a.Value != "" && a.Operation != smil.DelValue {
		text, err = c.Text(a.Value)
		if err != nil {
			return Data{}, AttributeError("value", a.Value, err)
		}
	}
	at = at.orRootElement()
	switch a.Operation {
	case smil.SetValue:
		return at.set(text)
	case smil.NewValue:
		return at.add(a.Name, text, a.Where)
	}
	return at.replaceWith()
}

// Replace returns the data model with the root element of reply in place of the
// element that target selects (SMIL 3.0 §13.7.3). An attribute or a text gets the
// reply's text. With no target, the reply replaces the whole data model.
func (c Context) Replace(target string, reply Data) (Data, error) {
	if target == "" {
		return reply, nil
	}
	at, err := c.selectOne("target", target)
	if err != nil {
		return Data{}, err
	}
	at = at.orRootElement()
	if at.kind != xpath.ElementNode {
		return at.set(reply.root.value())
	}
	return at.replaceWith(reply.root.children[0])
}

// orRootElement returns the root element in place of the document node, "/".
func (p *location) orRootElement() *location {
	if p.parent == nil {
		return &location{p.children[0], p, 0}
	}
	return p
}

func (p *location) set(text string) (Data, error) {
	changed := *p.item
	switch p.kind {
	case xpath.TextNode:
		return p.replaceWith(textItems(text)...)
	case xpath.AttributeNode:
		changed.text = text
	default:
		changed.children = textItems(text)
	}
	return p.replaceWith(changed.withSize())
}

// add makes an element, or for a name that starts with @ an attribute.
func (p *location) add(name, text string, where smil.Where) (Data, error) {
	local, isAttribute := strings.CutPrefix(name, "@")
	added := item{kind: xpath.ElementNode, name: xmltree.Name{Local: local}, children: textItems(text)}
	changed, inside := *p.item, isAttribute || where == smil.WhereChild
	switch {
	case local == "":
		return Data{}, errors.New("the new item has no name")
	case p.kind == xpath.AttributeNode || inside && p.kind != xpath.ElementNode:
		return Data{}, errors.New("ref must select an element")
	case isAttribute:
		added.kind, added.text, added.children = xpath.AttributeNode, text, nil
		changed.attrs = slices.DeleteFunc(slices.Clone(p.attrs), func(a *item) bool { return a.name == added.name })
		changed.attrs = append(changed.attrs, added.withSize())
	case inside:
		changed.children = append(slices.Clip(p.children), added.withSize())
	case where == smil.WhereBefore:
		return p.replaceWith(added.withSize(), p.item)
	default:
		return p.replaceWith(p.item, added.withSize())
	}
	return p.replaceWith(changed.withSize())
}

// replaceWith returns the data model with items in place of p. It copies each of p's ancestors.
func (p *location) replaceWith(items ...*item) (Data, error) {
	if p.parent == nil {
		if len(items[0].children) != 1 {
			return Data{}, errors.New("the data model must keep exactly one root element")
		}
		return dataOf(items[0])
	}
	parent := *p.parent.item
	list := &parent.children
	if p.kind == xpath.AttributeNode {
		list = &parent.attrs
	}
	*list = slices.Concat((*list)[:p.index], items, (*list)[p.index+1:])
	return p.parent.replaceWith(parent.withSize())
}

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

// Apply returns the data model after a setvalue, newvalue or delvalue.
func (c Context) Apply(a *smil.Action) (Data, error) {
	ref, text := a.Ref, ""
	if a.Operation == smil.NewValue {
		ref = cmp.Or(ref, "/*")
	}
	at, err := c.one("ref", ref)
	if err != nil {
		return Data{}, err
	}
	if a.Value != "" && a.Operation != smil.DelValue {
		if text, err = c.Text(a.Value); err != nil {
			return Data{}, Fault("value", a.Value, err)
		}
	}
	switch at = at.belowRoot(); a.Operation {
	case smil.SetValue:
		return at.set(text)
	case smil.NewValue:
		return at.add(a.Name, text, a.Where)
	}
	return at.splice()
}

// Replace returns the data model with the root element of reply in place of the
// element that target selects. An empty target is the whole.
func (c Context) Replace(target string, reply Data) (Data, error) {
	if target == "" {
		return reply, nil
	}
	at, err := c.one("target", target)
	if err != nil {
		return Data{}, err
	}
	if at = at.belowRoot(); at.kind != xpath.ElementNode {
		return at.set(reply.root.value())
	}
	return at.splice(reply.root.children[0])
}

// belowRoot takes "/" to mean the root element.
func (p *place) belowRoot() *place {
	if p.parent == nil {
		return &place{p.children[0], p, 0}
	}
	return p
}

func (p *place) set(text string) (Data, error) {
	changed := *p.item
	switch p.kind {
	case xpath.TextNode:
		return p.splice(textItems(text)...)
	case xpath.AttributeNode:
		changed.text = text
	default:
		changed.children = textItems(text)
	}
	return p.splice(changed.measured())
}

// add makes an element, or for a name that starts with @ an attribute.
func (p *place) add(name, text string, where smil.Where) (Data, error) {
	local, isAttribute := strings.CutPrefix(name, "@")
	added := item{kind: xpath.ElementNode, name: xmltree.Name{Local: local}, children: textItems(text)}
	holder, inside := *p.item, isAttribute || where == smil.WhereChild
	switch {
	case local == "":
		return Data{}, errors.New("the new item has no name")
	case p.kind == xpath.AttributeNode || inside && p.kind != xpath.ElementNode:
		return Data{}, errors.New("ref must select an element")
	case isAttribute:
		added.kind, added.text, added.children = xpath.AttributeNode, text, nil
		holder.attrs = slices.DeleteFunc(slices.Clone(p.attrs), func(a *item) bool { return a.name == added.name })
		holder.attrs = append(holder.attrs, added.measured())
	case inside:
		holder.children = append(slices.Clip(p.children), added.measured())
	case where == smil.WhereBefore:
		return p.splice(added.measured(), p.item)
	default:
		return p.splice(p.item, added.measured())
	}
	return p.splice(holder.measured())
}

// splice returns the data model with items in place of p.
func (p *place) splice(items ...*item) (Data, error) {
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
	return p.parent.splice(parent.measured())
}

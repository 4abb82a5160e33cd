package smil

import (
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// Written is an attribute as it stands in the source.
type Written struct {
	Name, Value string
	Pos         Pos
}

// Written returns the first of the named attributes that e was written with. If
// there is none, the result has only e's own position.
func (e *Element) Written(names ...string) Written {
	for _, name := range names {
		for _, attr := range e.attrs {
			if attr.Name.Prefix == "" && strings.EqualFold(attr.Name.Local, name) {
				return Written{attr.Name.Local, attr.Value, Pos(attr.Pos)}
			}
		}
	}
	return Written{Pos: e.Pos}
}

// attributePos returns where an attribute of x is, or else x itself.
func attributePos(x *xmltree.Element, name string) xmltree.Pos {
	e := Element{Pos: Pos(x.Pos), attrs: x.Attrs}
	return xmltree.Pos(e.Written(name).Pos)
}

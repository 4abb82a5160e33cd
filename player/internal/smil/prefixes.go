package smil

import (
	"bytes"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// declaredPrefixes returns the namespaces that each element declares, by its
// position and their prefix. The tree leaves declarations out, so the document
// is read again with them disguised as ordinary attributes.
func declaredPrefixes(data []byte, charset string) map[xmltree.Pos]map[string]string {
	data = bytes.ReplaceAll(data, []byte("xmlns:"), []byte("xmlns-"))
	data = bytes.ReplaceAll(data, []byte("x\x00m\x00l\x00n\x00s\x00:"), []byte("x\x00m\x00l\x00n\x00s\x00-")) // UTF-16
	declared := map[xmltree.Pos]map[string]string{}
	var visit func(*xmltree.Element)
	visit = func(x *xmltree.Element) {
		if x == nil {
			return
		}
		for _, attr := range x.Attrs {
			if prefix, ok := strings.CutPrefix(attr.Name.Local, "xmlns-"); ok {
				if declared[x.Pos] == nil {
					declared[x.Pos] = map[string]string{}
				}
				declared[x.Pos][prefix] = attr.Value
			}
		}
		for _, child := range x.Children {
			visit(child.Element)
		}
	}
	tree, _ := xmltree.Parse(data, charset) // The first reading has reported any error.
	visit(tree.Root)
	return declared
}

// namespaceOf returns what a prefix stands for at n, or "".
func (r *reader) namespaceOf(n *node, prefix string) string {
	for ; n.xml != nil; n = n.parent {
		if space, ok := r.prefixes()[n.xml.Pos][prefix]; ok {
			return space
		}
	}
	return ""
}

package smil

// namespaceOf returns what a prefix stands for at n, or "".
func (*reader) namespaceOf(n *node, prefix string) string {
	for ; n.xml != nil; n = n.parent {
		if space, ok := n.xml.Prefixes[prefix]; ok && prefix != "" {
			return space
		}
	}
	return ""
}

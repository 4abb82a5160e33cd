package timing

import "smilplay/player/internal/smil"

// passesTests applies the test attributes of e and of what stands between it and
// its time container, switches included (SMIL 3.0 §6.3.2).
func (g *Graph) passesTests(e *element) bool {
	for el := e.node.source; ; el = el.Parent {
		id := e.scope.idOf(el)
		if el.Parent != nil && el.Parent.Kind == smil.Switch {
			if g.switchChoice(g.tree.at(e.scope.idOf(el.Parent))) != id {
				return false
			}
		} else if !g.host.Accepts(id) {
			return false
		}
		if el.Parent == nil || index(el.Parent.Index) == e.node.parent {
			return true
		}
	}
}

// exprHolds evaluates the expr of e and of what stands between it and its time
// container (SMIL 3.0 §13.5.3).
func (g *Graph) exprHolds(e *element) bool {
	for el := e.node.source; el != nil && index(el.Index) != e.node.parent; el = el.Parent {
		if el.Dynamic && !g.host.ExprHolds(e.scope.idOf(el)) {
			return false
		}
	}
	return true
}

// switchChoice returns the first acceptable child of a switch, or None. The choice
// holds for one pass of the time container.
func (g *Graph) switchChoice(sw *element) ID {
	pass := g.tree.parent(sw).pass.serial
	if sw.parentPass == pass {
		return sw.chosen
	}
	sw.parentPass, sw.chosen = pass, None
	for _, el := range sw.node.source.Children {
		id := sw.scope.idOf(el)
		if el.Dynamic {
			g.tree.markIrregular(sw)
		}
		if g.host.Accepts(id) && (!el.Dynamic || g.host.ExprHolds(id)) && (el.Kind != smil.MediaObject || g.host.Decodable(id)) {
			sw.chosen = id
			break
		}
	}
	return sw.chosen
}

package timing

import "smilplay/player/internal/smil"

// passesTests applies the test attributes of e and of what stands between it and
// its time container, switches included (SMIL 3.0 §6.3.2).
func (g *Graph) passesTests(e *element) bool {
	for el := e.node.source; ; el = el.Parent {
		if el.Parent != nil && el.Parent.Kind == smil.Switch {
			if !g.switchAdmits(g.tree.at(e.scope.idOf(el.Parent)), el) {
				return false
			}
		} else if !g.host.Accepts(e.scope.idOf(el)) {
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

// wouldBegin reports whether the test attributes and the expr of an element would let it begin now.
func (g *Graph) wouldBegin(id ID) bool {
	e := g.tree.at(id)
	for el := e.node.source; el != nil && index(el.Index) != e.node.parent; el = el.Parent {
		if !g.host.Accepts(e.scope.idOf(el)) {
			return false
		}
	}
	return g.exprHolds(e)
}

// passOver cancels the interval of an element that has come due, and that State keeps from beginning.
func (g *Graph) passOver(e *element) {
	g.notePassedOver(e)
	g.cancelInterval(e)
	if parent := g.tree.parent(e); parent != nil {
		parent.dropFromEndsync(e)
	}
}

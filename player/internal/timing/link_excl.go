package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// A link reaches its target whatever has interrupted that in an excl (SMIL 3.0 §5.4.5,
// "Implications of beginElement() and hyperlinking for seq and excl time containers").

// dropInterruptions is called on a link's way forward to e. It forgets the input that is due
// next if that would begin a sibling in an excl which stops an ancestor of e. The spec keeps
// every resolved begin, but a menu that the user had called up would then hide the target.
func (g *Graph) dropInterruptions(e *element) {
	for g.history.nextTime() <= g.body().due.at && len(g.history.ahead) > 0 && g.stopsAncestor(&g.history.ahead[0], e) {
		g.history.takeNext()
	}
}

func (g *Graph) stopsAncestor(in *input, e *element) bool {
	for c := g.tree.parent(e); c != nil; c = g.tree.parent(c) {
		if !c.node.inExcl {
			continue
		}
		for _, i := range g.tree.parent(c).node.children {
			id := c.scope.id(i)
			if rival := c.scope.node(id); id != c.id && c.node.class.interruptedBy(rival.class) == smil.Stop && in.begins(c.scope, id) {
				return true
			}
		}
	}
	return false
}

// begins reports whether the input gives an element a begin time.
func (in *input) begins(s *scope, id ID) bool {
	if in.kind != inputEvent {
		return in.id == id
	}
	matches := matchEvent(in.event, in.name)
	return slices.ContainsFunc(s.node(id).begin, func(c condition) bool {
		return c.kind == smil.TimeEvent && matches(c.value) && (in.id == None || in.id == s.id(c.base))
	})
}

// interrupterOf returns the active child of the outermost excl in which e is deferred or an
// ancestor of e is paused, or nil.
func interrupterOf(tree *elementTree, e *element) (found *element) {
	for parent := tree.parent(e); parent != nil; e, parent = parent, tree.parent(parent) {
		if id := parent.pass.activeChild; e.parentPass == parent.pass.serial && (e.paused || e.phase == deferred) && id != None {
			found = tree.at(id)
		}
	}
	return found
}

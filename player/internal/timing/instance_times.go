package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// instanceTime is an entry of the begin or end list of SMIL 3.0 §5.4.5, "The
// instance times lists". Offsets and wallclock values have none: their times are
// worked out from the conditions when they are needed.
type instanceTime struct {
	conditionRef
	// baseInterval names the syncbase's interval. It is 0 for an event or a link, whose
	// time is the parent's and has the offset in it.
	baseInterval serial
	// commonPass is the pass of the common ancestor, in whose time a syncbase's is kept.
	commonPass serial
	at         Time
}

// maxInstances bounds the instance times that one element keeps.
const maxInstances = 1024

func (g *Graph) addInstanceTime(e *element, in instanceTime) {
	if len(e.instances) >= maxInstances+len(e.node.begin)+len(e.node.end) {
		e.instances = slices.Delete(e.instances, 0, 1)
	}
	e.instances = append(e.instances, in)
	g.updates.add(e)
}

// inParentTime returns an instance time of e in its parent's simple time. It returns
// false once the common ancestor has repeated or restarted (SMIL 3.0 §5.4.3,
// "Resetting element state").
func (in instanceTime) inParentTime(tree *elementTree, e *element) (Time, bool) {
	if in.baseInterval == 0 {
		return in.at, true
	}
	c := e.node.condition(in.conditionRef)
	common := e.scope.id(c.common)
	if tree.passOf(common) != in.commonPass {
		return Unresolved, false
	}
	return tree.fromAncestor(common, tree.parent(e), in.at).Plus(c.offset), true
}

// firstBegin returns the first begin instance time from a time on, or Unresolved.
func (g *Graph) firstBegin(e *element, from Time) Time {
	if at, ok := e.signage().beginInstance(g, from); ok {
		return at
	}
	return g.firstInstance(e, false, from)
}

// firstInstance returns the first time from a time on in the begin or end list,
// or Unresolved.
func (g *Graph) firstInstance(e *element, isEnd bool, from Time) Time {
	first := Unresolved
	for _, c := range e.node.list(isEnd) {
		if at := e.offsetTime(c); c.kind == smil.TimeOffset && at >= from {
			first = min(first, at)
		} else if c.kind == smil.TimeWallclock {
			first = min(first, g.wallclockInstance(e, c, isEnd, from))
		}
	}
	for _, in := range e.instances {
		if in.isEnd != isEnd {
			continue
		}
		if at, ok := in.inParentTime(&g.tree, e); ok && e.inTurn(at) >= from {
			first = min(first, e.inTurn(at))
		}
	}
	return first
}

// endFor returns the end instance time for an interval that begins at begin. It
// returns false when every end lies before that and no other can come. used says
// that an end at begin itself has ended the interval before.
func (g *Graph) endFor(e *element, begin Time, used bool) (Time, bool) {
	if len(e.node.end) == 0 {
		return Unresolved, true
	}
	if used {
		begin++
	}
	if end := g.firstInstance(e, true, begin); end != Unresolved {
		return end, true
	}
	listIsEmpty := true
	for _, c := range e.node.end {
		if !c.isScheduled() && !c.isSyncbase() {
			return Unresolved, true
		}
		listIsEmpty = listIsEmpty && !c.isScheduled()
	}
	for _, in := range e.instances {
		if !in.isEnd {
			continue
		}
		at, ok := in.inParentTime(&g.tree, e)
		if ok && at == Unresolved {
			return Unresolved, true
		}
		listIsEmpty = listIsEmpty && !ok
	}
	return Unresolved, listIsEmpty
}

// forgetOldInstances drops the times that can no longer matter, but for a few that
// a repeat of the parent may bring back. The spec keeps them all, which an element
// that restarts for weeks cannot.
func (e *element) forgetOldInstances(tree *elementTree) {
	const kept = 8
	excess := len(e.instances) - kept - len(e.node.begin) - len(e.node.end)
	e.instances = slices.DeleteFunc(e.instances, func(in instanceTime) bool {
		at, ok := in.inParentTime(tree, e)
		if ok && (excess <= 0 || at >= e.previous.begin) {
			return false
		}
		excess--
		return true
	})
}

// clearEventTimes is the first rule of SMIL 3.0 §5.4.3, "Resetting element state".
func (e *element) clearEventTimes() {
	e.instances = slices.DeleteFunc(e.instances, func(in instanceTime) bool { return in.baseInterval == 0 })
}

// findInstance returns the place of the time that a condition has from an interval
// of its syncbase, or -1.
func (e *element) findInstance(ref conditionRef, baseInterval serial) int {
	for i := len(e.instances) - 1; i >= 0; i-- {
		if in := &e.instances[i]; in.baseInterval == baseInterval && in.conditionRef == ref {
			return i
		}
	}
	return -1
}

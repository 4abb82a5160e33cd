package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// instance is an entry of an instance times list. Offsets have none: they are
// read from the node.
type instance struct {
	conditionRef
	// serial names the syncbase's interval. It is 0 for an event or a link, whose
	// time is the parent's and has the offset in it.
	serial stamp
	// validIn is the pass of the common ancestor, in whose time a syncbase's is kept.
	validIn stamp
	at      Time
}

// maxInstances bounds the history that one element keeps.
const maxInstances = 1024

func (g *Graph) addInstance(e *element, in instance) {
	if len(e.instances) >= maxInstances+len(e.node.begin)+len(e.node.end) {
		e.instances = slices.Delete(e.instances, 0, 1)
	}
	e.instances = append(e.instances, in)
	g.touch(e)
}

// instanceTime returns an instance time in the parent's simple time, and whether
// it still counts.
func (g *Graph) instanceTime(e *element, in instance) (Time, bool) {
	if in.serial == 0 {
		return in.at, true
	}
	c := e.node.condition(in.conditionRef)
	common := e.scope.id(c.common)
	if g.stampOf(common) != in.validIn {
		return Unresolved, false
	}
	return g.fromAncestor(common, g.parent(e), in.at).Plus(c.offset), true
}

func (g *Graph) stampOf(id ID) stamp {
	if id == None {
		return 0
	}
	return g.at(id).stamp
}

// firstInstance returns the first time from `from` on in the begin or end list,
// or Unresolved.
func (g *Graph) firstInstance(e *element, isEnd bool, from Time) Time {
	if e.node.gated && !isEnd {
		return g.nextTest(e, from)
	}
	first := Unresolved
	for _, c := range e.node.list(isEnd) {
		if at := e.origin.Plus(c.offset); c.kind == smil.TimeOffset && at >= from {
			first = min(first, at)
		} else if c.kind == smil.TimeWallclock {
			first = min(first, g.wallclockInstance(e, c, isEnd, from))
		}
	}
	for _, in := range e.instances {
		if in.isEnd != isEnd {
			continue
		}
		if at, ok := g.instanceTime(e, in); ok && at >= from {
			first = min(first, at)
		}
	}
	return first
}

// endInstance returns the end instance time for an interval, and false when
// every end lies before its begin. An end that has been used is passed over.
func (g *Graph) endInstance(e *element, begin Time, used bool) (Time, bool) {
	if len(e.node.end) == 0 {
		return Unresolved, true
	}
	if used {
		begin++
	}
	if end := g.firstInstance(e, true, begin); end != Unresolved {
		return end, true
	}
	empty := true
	for _, c := range e.node.end {
		if !c.isScheduled() && !c.isSyncbase() {
			return Unresolved, true
		}
		empty = empty && !c.isScheduled()
	}
	for _, in := range e.instances {
		if !in.isEnd {
			continue
		}
		at, ok := g.instanceTime(e, in)
		if ok && at == Unresolved {
			return Unresolved, true
		}
		empty = empty && !ok
	}
	return Unresolved, empty
}

// nextInterval is getFirstInterval and getNextInterval of "Element life-cycle".
func (g *Graph) nextInterval(e *element) (interval, bool) {
	inSeq := g.inSeq(e)
	if e.rejected || e.spent || !e.origin.Definite() || e.played && (inSeq || e.node.restart == smil.RestartNever) {
		return interval{}, false
	}
	if e.pinned.Definite() {
		span := interval{e.pinned, e.deadline}
		return interval{span.begin, e.activeEnd(g.newRun(e, span.begin, e.node.needsEnd), span)}, span.begin < span.end
	}
	if e.node.perPass {
		return g.openInterval(e)
	}
	last, hasLast := e.previous, e.played
	for {
		from := e.notBefore
		if hasLast {
			from = max(from, last.end, last.begin+1) // two empty intervals never share an instant
		}
		begin := g.firstInstance(e, false, from)
		if !begin.Definite() {
			return interval{}, false
		}
		if inSeq && begin < e.origin {
			end, _ := g.endInstance(e, begin, false)
			if len(e.node.end) == 0 && e.node.recurs() {
				end = e.activeEnd(g.newRun(e, begin, true), interval{begin, end})
			}
			if end < e.origin {
				last, hasLast = interval{begin, end}, true // over before its turn
				continue
			}
			begin = e.origin
		}
		limit, ok := g.endInstance(e, begin, hasLast && last.end == begin)
		if !ok {
			return interval{}, false
		}
		early := begin < 0 && !e.played
		next := interval{begin, e.activeEnd(g.newRun(e, begin, early || e.node.needsEnd), interval{begin, limit})}
		if !early || next.end > 0 || e.node.loops || e.isBody() {
			return next, true
		}
		last, hasLast = next, true // over before the parent began
	}
}

// pruneInstances forgets the times that can no longer matter, bar a few that a
// repeat of the parent may bring back.
func (g *Graph) pruneInstances(e *element) {
	const kept = 8
	excess := len(e.instances) - kept - len(e.node.begin) - len(e.node.end)
	e.instances = slices.DeleteFunc(e.instances, func(in instance) bool {
		at, ok := g.instanceTime(e, in)
		if ok && (excess <= 0 || at >= e.previous.begin) {
			return false
		}
		excess--
		return true
	})
}

// clearEvents is the first rule of "Resetting element state".
func (e *element) clearEvents() {
	e.instances = slices.DeleteFunc(e.instances, func(in instance) bool { return in.serial == 0 })
}

// awaitsInput reports whether a begin may yet come from outside the schedule.
func (n *node) awaitsInput() bool {
	return slices.ContainsFunc(n.begin, func(c condition) bool { return !c.isScheduled() })
}

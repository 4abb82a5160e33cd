package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// A switch (SMIL 3.0 §6.3.2) chooses as its time container schedules it. But an expr is
// evaluated when its element would begin (SMIL 3.0 §13.5.3), so a switch with one chooses
// late: all its children are scheduled as candidates, and the first to come due makes it choose.

// switchChoice is what a switch has chosen in a pass of its time container.
type switchChoice struct {
	// chosen is a child of the switch, or None.
	chosen ID
	// at is the container's simple time of a late choice.
	at Time
}

// markLateSwitches finds the switches that choose late, and their candidates.
func (p *Plan) markLateSwitches() {
	for i := range p.nodes {
		sw := &p.nodes[i]
		if sw.source.Kind != smil.Switch || !slices.ContainsFunc(sw.source.Children, func(el *smil.Element) bool { return el.Dynamic }) {
			continue
		}
		candidates := p.timedIn(sw.source)
		sw.earliestOffset = p.earliestOffset(candidates)
		// The candidates in a seq take turns, so only the first can wait for an event before the choice.
		sw.choosesLate = !slices.ContainsFunc(candidates, func(c index) bool {
			n := &p.nodes[c]
			waitsAlone := sw.earliestOffset == Unresolved && !slices.EqualFunc(n.begin, p.nodes[candidates[0]].begin, condition.equal)
			return n.tiedToDocumentTime || n.inSeq && waitsAlone
		})
		for _, c := range candidates {
			p.nodes[c].dynamic = p.nodes[c].dynamic || sw.choosesLate
		}
	}
}

// earliestOffset returns the least begin of the candidates, or Unresolved unless each is one offset.
func (p *Plan) earliestOffset(candidates []index) Time {
	earliest := Unresolved
	for _, c := range candidates {
		offset, ok := soleOffset(p.nodes[c].begin)
		if !ok {
			return Unresolved
		}
		earliest = min(earliest, offset)
	}
	return earliest
}

// choiceMilestone returns when a switch around e, whose turn it is in a seq, must choose for
// the sake of a later candidate that would begin sooner.
func (g *Graph) choiceMilestone(e *element) milestone {
	next := never()
	if !e.node.dynamic || !e.node.inSeq {
		return next
	}
	for el := e.node.source.Parent; index(el.Index) != e.node.parent; el = el.Parent {
		if sw := g.tree.at(e.scope.idOf(el)); sw.node.choosesLate && sw.parentPass != e.parentPass {
			next = earlier(next, milestone{e.implicitSyncbase.Plus(sw.node.earliestOffset), rankBegin, doChoose})
		}
	}
	return next
}

func (c condition) equal(o condition) bool {
	return c.kind == o.kind && c.offset == o.offset && (c.kind == smil.TimeOffset || c.value == o.value || c.value != nil && o.value != nil && *c.value == *o.value)
}

// switchAdmits reports whether a switch lets a child be scheduled.
func (g *Graph) switchAdmits(sw *element, child *smil.Element) bool {
	parent, id := g.tree.parent(sw), sw.scope.idOf(child)
	hasChosen := sw.parentPass == parent.pass.serial
	switch {
	case sw.node.choosesLate && (!hasChosen || parent.node.container != smil.Seq):
		return sw.node.source.Order != smil.AsWritten || g.host.Accepts(id)
	case !hasChosen:
		g.choose(sw)
	}
	return sw.choice.chosen == id
}

// choose makes a switch choose its first acceptable child.
func (g *Graph) choose(sw *element) {
	parent := g.tree.parent(sw)
	sw.parentPass, sw.choice = parent.pass.serial, switchChoice{None, parent.pass.cursor}
	for _, el := range sw.node.source.Children {
		id := sw.scope.idOf(el)
		if el.Dynamic {
			g.tree.markIrregular(sw)
		}
		if g.host.Accepts(id) && (!el.Dynamic || g.host.ExprHolds(id)) && (el.Kind != smil.MediaObject || g.host.Decodable(id)) {
			sw.choice.chosen = id
			return
		}
	}
}

// switchAgainst has the late switches around el choose, now that e has come due. el is e or
// stands between it and its time container. It returns the switch that has not chosen e, or nil.
func (g *Graph) switchAgainst(e *element, el *smil.Element) *element {
	if el.Parent == nil || index(el.Parent.Index) == e.node.parent {
		return nil
	}
	if outer := g.switchAgainst(e, el.Parent); outer != nil {
		return outer
	}
	sw, parent := g.tree.at(e.scope.idOf(el.Parent)), g.tree.parent(e)
	if !sw.node.choosesLate {
		return nil
	}
	// Outside a seq, each new occasion to begin is one to choose again.
	_, beginsOnce := soleOffset(e.node.begin)
	again := parent.node.container != smil.Seq && sw.choice.at != parent.pass.cursor && (sw.choice.chosen == None || !beginsOnce)
	if sw.parentPass != parent.pass.serial || again {
		g.choose(sw)
		g.dismissCandidates(sw, e)
	}
	if sw.choice.chosen != e.scope.idOf(el) {
		return sw
	}
	return nil
}

// dismissCandidates takes away what a switch in a par or an excl has not chosen. due has made it choose.
func (g *Graph) dismissCandidates(sw, due *element) {
	parent := g.tree.parent(sw)
	if sw.choice.chosen == None || parent.node.container == smil.Seq {
		return
	}
	// Only a child that may begin again leaves the others a chance.
	plan := sw.scope.plan
	final := plan.earliestOffset(plan.timedIn(sw.scope.node(sw.choice.chosen).source)) != Unresolved
	for _, el := range sw.node.source.Children {
		if sw.scope.idOf(el) == sw.choice.chosen {
			continue
		}
		for _, i := range plan.timedIn(el) {
			e := g.tree.at(sw.scope.id(i))
			if e.ignored {
				continue
			}
			if e.phase == active {
				g.cutOff(parent, e, parent.pass.cursor)
				g.childEnded(parent, e)
			}
			g.remove(e)
			parent.dropFromEndsync(e)
			if _, beginsOnce := soleOffset(e.node.begin); final || beginsOnce && e != due {
				e.ignored = true
			}
			g.updates.add(e)
		}
	}
}

// losesSwitch cancels the interval of a candidate that has come due and is not chosen,
// and reports whether it did.
func (g *Graph) losesSwitch(e *element) bool {
	sw := g.switchAgainst(e, e.node.source)
	if sw == nil {
		return false
	}
	syncbase := e.implicitSyncbase
	g.passOver(e)
	if sw.choice.chosen != None { // In a seq, the one that is chosen counts from the same time.
		e.implicitSyncbase = syncbase
	}
	return true
}

// inheritBegin gives the child of a seq that a late switch has chosen the begin that made
// it choose, which may have been an event.
func (g *Graph) inheritBegin(e *element) {
	if !e.node.dynamic || !e.node.inSeq || e.ignored || !e.node.hasUnscheduledBegin() {
		return
	}
	for el := e.node.source.Parent; index(el.Index) != e.node.parent; el = el.Parent {
		if sw := g.tree.at(e.scope.idOf(el)); sw.node.choosesLate && sw.parentPass == e.parentPass && sw.choice.at >= e.implicitSyncbase {
			g.addInstanceTime(e, instanceTime{at: sw.choice.at})
		}
	}
}

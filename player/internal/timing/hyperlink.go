package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// Link follows a hyperlink to an element of the document that from is in, by the rules
// of SMIL 3.0 §5.4.5, "Hyperlinks and timing".
func (g *Graph) Link(from ID, target *smil.Element) {
	g.body()
	switch s := g.tree.scopeOf(from); {
	case s.embedder == None:
		g.followLink(target)
	case g.presentationOf(s) != nil:
		g.takeInput(input{kind: inputLinkInside, id: s.embedder, target: target})
	}
}

func (g *Graph) followLink(target *smil.Element) {
	g.seekAroundIndependent(func(g *Graph) { g.seekToElement(target) })
}

func (g *Graph) seekToElement(target *smil.Element) {
	path := g.pathTo(target)
	forward := func() {
		g.seekForwardAlong(path)
		g.Advance(g.now)
	}
	switch point, open := g.returnPointOf(path); {
	case !open:
	case point.at == Unresolved:
		forward()
	default:
		g.recordOutcomeOf(func() {
			g.goBack(point)
			forward()
		})
	}
}

// linkPath holds the timed elements from the body down to a link's target. Each step has
// one, but for a target that is not timed itself, such as a switch, which has all that are in it.
type linkPath [][]ID

// pathTo returns the path of a link, which is empty if nothing in the target is timed. A
// link into a switch goes to the outermost switch instead (SMIL 3.0 §9.5.2).
func (g *Graph) pathTo(target *smil.Element) linkPath {
	for el := target.Parent; el != nil; el = el.Parent {
		if el.Kind == smil.Switch {
			target = el
		}
	}
	s := g.tree.scopeOf(g.root)
	var targets []ID
	for _, i := range s.plan.timedIn(target) {
		targets = append(targets, s.id(i))
	}
	if len(targets) == 0 {
		return nil
	}
	path := linkPath{targets}
	for i := s.node(targets[0]).parent; i != noIndex; i = s.plan.nodes[i].parent {
		path = append(path, []ID{s.id(i)})
	}
	slices.Reverse(path)
	return path
}

func hasBegun(tree *elementTree, e *element) bool {
	return tree.inCurrentPass(e) && (e.phase == active || e.hasPlayed)
}

// linkSeek is the forward seek of a link. What it passes over is in the past.
type linkSeek struct {
	from, to Time
	// open is set until the seek has come to its target, which may be partway through the instant to.
	open bool
}

// seekForwardAlong seeks forward until an element of each step has begun. It leaves the rest
// of that instant to come.
func (g *Graph) seekForwardAlong(path linkPath) {
	from := g.now
	g.applyInput(input{kind: inputLinkSeek, amount: Indefinite})
	g.loops.target = Indefinite
	for _, ids := range path {
		if begun, _ := latestVisit(&g.tree, ids); begun == nil && !slices.ContainsFunc(ids, g.seekUntilBegun) {
			break
		}
	}
	g.history.endLinkSeek(from, g.now)
	g.applyInput(input{kind: inputLinkSeekEnd})
}

// seekUntilBegun walks forward until an element has begun, and reports whether it did so before
// its parent's pass was over. It resolves a begin that is unresolved. It ends what would never
// end and stands in the way: an earlier child of a seq, or what has paused or deferred it in an
// excl (SMIL 3.0 §5.4.5, "Implications of beginElement() and hyperlinking for seq and excl
// time containers").
func (g *Graph) seekUntilBegun(id ID) bool {
	const endlessAfter = 1 << 20 // milestones in one sibling
	g.turnSkipper.sought = id
	defer func() { g.turnSkipper.sought = 0 }()
	e := g.tree.at(id)
	parent := g.tree.parent(e)
	pass := g.tree.passOf(e.parentID)
	resolved, turn, steps := false, 0, 0
	passedOver := e.linkTimes.passedOver
	if !g.tree.inCurrentPass(e) {
		passedOver = Unresolved
	}
	for !hasBegun(&g.tree, e) {
		if parent != nil && (parent.pass.serial != pass || !parent.clockRunning) || steps%stepsPerPoll == stepsPerPoll-1 && g.host.Interrupted() {
			return false
		}
		steps++
		if parent != nil && parent.pass.turn != turn {
			turn, steps = parent.pass.turn, 0
		}
		switch interrupter, sibling := interrupterOf(&g.tree, e), siblingBefore(&g.tree, e); {
		case e.phase == deferred && resolved:
			return false // The link has only added it to the queue.
		case interrupter != nil:
			if g.blocksForEver(interrupter) || steps == endlessAfter {
				g.applyInput(input{kind: inputEnd, id: interrupter.id})
			}
		case sibling != nil:
			if g.blocksForEver(sibling) || steps == endlessAfter {
				g.applyInput(input{kind: inputEnd, id: sibling.id})
				if parent.pass.turn != turn {
					continue
				}
			}
		case e.phase != idle:
		case e.ignored || resolved || e.linkTimes.passedOver != passedOver:
			return false
		default:
			resolved = true
			kind := inputBegin
			if parent != nil && parent.pass.beganAt == g.now && !e.node.inSeq { // A seq waits for it.
				kind = inputBeginWithParent
			}
			g.applyInput(input{kind: kind, id: e.id})
			continue
		}
		g.dropInterruptions(e)
		if steps > 2*endlessAfter || !g.step(Indefinite-1) {
			return false
		}
	}
	return true
}

// siblingBefore returns the child of e's seq that has the turn, if e's may come
// after it, and else nil.
func siblingBefore(tree *elementTree, e *element) *element {
	if !e.node.inSeq {
		return nil
	}
	seq := tree.parent(e)
	if seq.pass.turn >= seq.turns() {
		return nil
	}
	_, reordered := seq.signage().pickedChildren()
	if sibling := tree.childInTurn(seq, seq.pass.turn); sibling != e && (seq.pass.turn < e.node.position || reordered) {
		return sibling
	}
	return nil
}

// blocksForEver reports whether the child of a seq or an excl would keep its place for ever.
// What begins in it at this instant does so first, so that a link back can stop before its end.
func (g *Graph) blocksForEver(e *element) bool {
	if e.phase != active {
		return e.phase == idle
	}
	settled := g.tree.toDocument(g.tree.parent(e), e.due.at) > g.now
	return settled && !e.expectedEnd.Definite() && (e.node.openEnded || !e.due.at.Definite())
}

// markOpenEnds finds the elements that may never end by themselves.
func (p *Plan) markOpenEnds() {
	for i := len(p.nodes) - 1; i >= 0; i-- {
		n := &p.nodes[i]
		if !n.timed {
			continue
		}
		byChild := n.openEnded && n.dur == Unresolved
		byItself := n.dur == Indefinite || n.repeatsUncounted() || n.endsync == smil.EndSyncAll
		limited := n.repeatDur.Definite() || n.max.clock.Definite() || slices.ContainsFunc(n.end, condition.isScheduled)
		n.openEnded = (byChild || byItself) && !limited && !n.smil1.endsAtBegin
		if n.openEnded && n.parent != noIndex {
			p.nodes[n.parent].openEnded = true
		}
	}
}

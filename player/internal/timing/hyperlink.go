package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// Link follows a hyperlink to an element of the outermost document, by the rules
// of SMIL 3.0 §5.4.5, "Hyperlinks and timing".
func (g *Graph) Link(target *smil.Element) {
	g.body()
	g.seekAroundIndependent(func(g *Graph) { g.seekToElement(target) })
}

func (g *Graph) seekToElement(target *smil.Element) {
	path := g.pathTo(target)
	if len(path) == 0 {
		return
	}
	last, beganAt := lastBegun(&g.tree, path)
	if beganAt == Unresolved {
		g.seekForwardAlong(path)
		return
	}
	g.recordOutcomeOf(func() {
		g.rewind(beganAt, true)
		g.loops.target = beganAt
		for g.step(beganAt - 1) {
		}
		g.catchUpLoops(anyLoop)
		// What happens at the target's own instant is no longer a replay.
		g.host.SeekEnded()
		for g.step(beganAt) {
			if e := g.tree.at(last); e.beganAt == beganAt && hasBegun(&g.tree, e) {
				break
			}
		}
		g.moveTo(beganAt)
		g.seekForwardAlong(path)
	})
}

// pathTo returns the timed elements from the body down to a link's target. A link
// into a switch goes to the outermost switch instead (SMIL 3.0 §9.5.2).
func (g *Graph) pathTo(target *smil.Element) []ID {
	for el := target.Parent; el != nil; el = el.Parent {
		if el.Kind == smil.Switch {
			target = el
		}
	}
	plan := g.tree.outermost()
	candidates := plan.timedIn(target)
	if len(candidates) == 0 {
		return nil
	}
	chosen := max(0, slices.IndexFunc(candidates, func(i index) bool { return g.passesTests(g.tree.at(ID(i))) }))
	var path []ID
	for i := candidates[chosen]; i != noIndex; i = plan.nodes[i].parent {
		path = append(path, ID(i))
	}
	slices.Reverse(path)
	return path
}

func hasBegun(tree *elementTree, e *element) bool {
	return tree.inCurrentPass(e) && (e.phase == active || e.hasPlayed)
}

// lastBegun returns the innermost element of path that has begun, and the time
// to go back to for it: Unresolved if the target can be reached going forward.
func lastBegun(tree *elementTree, path []ID) (ID, Time) {
	for i, id := range slices.Backward(path) {
		e := tree.at(id)
		switch {
		case !hasBegun(tree, e):
		case e.clockRunning && i < len(path)-1:
			return id, Unresolved
		case e.phase == active:
			return id, e.beganAt
		default:
			return id, e.firstBeganAt
		}
	}
	return None, Unresolved
}

// seekForwardAlong seeks forward until each element of path has begun.
func (g *Graph) seekForwardAlong(path []ID) {
	from := g.now
	g.applyInput(input{kind: inputLinkSeek, amount: Indefinite})
	g.loops.target = Indefinite
	for _, id := range path {
		if !g.seekUntilBegun(g.tree.at(id)) {
			break
		}
	}
	g.linkSeekEnd = g.now
	g.history.endLinkSeek(from, g.now)
	g.Advance(g.now)
}

// seekUntilBegun walks forward until e has begun, and reports whether it did so before
// its parent's pass was over. It resolves a begin that is unresolved. In a seq, it ends
// each earlier child that would never end (SMIL 3.0 §5.4.5, "Implications of
// beginElement() and hyperlinking for seq and excl time containers").
func (g *Graph) seekUntilBegun(e *element) bool {
	const endlessAfter = 1 << 20 // milestones in one sibling
	parent := g.tree.parent(e)
	pass := g.tree.passOf(e.parentID)
	resolved, turn, steps := false, 0, 0
	for !hasBegun(&g.tree, e) {
		if parent != nil && (parent.pass.serial != pass || !parent.clockRunning) || steps%stepsPerPoll == stepsPerPoll-1 && g.host.Interrupted() {
			return false
		}
		steps++
		if parent != nil && parent.pass.turn != turn {
			turn, steps = parent.pass.turn, 0
		}
		switch sibling := siblingBefore(&g.tree, e); {
		case sibling != nil:
			if sibling.hasNoEndInSight() || steps == endlessAfter {
				g.applyInput(input{kind: inputEnd, id: sibling.id})
				if parent.pass.turn != turn {
					continue
				}
			}
		case e.phase == deferred:
			return false
		case e.phase == waiting:
		case e.ignored || resolved:
			return false
		default:
			resolved = true
			kind := inputBegin
			if parent != nil && parent.pass.beganAt == g.now {
				kind = inputBeginWithParent
			}
			g.applyInput(input{kind: kind, id: e.id})
			continue
		}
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

// hasNoEndInSight reports whether the child of a seq would keep the turn for ever.
func (e *element) hasNoEndInSight() bool {
	if e.phase != active {
		return e.phase == idle
	}
	return !e.expectedEnd.Definite() && (e.node.openEnded || !e.due.at.Definite())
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

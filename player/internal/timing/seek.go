package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// Seek puts the graph in the state it would have after playing to t with the
// input it has had so far.
func (g *Graph) Seek(t Time) {
	t = max(t, 0)
	g.jump(func() {
		back := t < g.now
		if back {
			g.rewind(t, false)
		}
		g.passedUntil = t
		g.Advance(t)
		if g.passedUntil = g.now; back {
			g.host.Landed()
		}
	})
}

// Replay goes back to before time 0 with the input so far ahead, less the seeks of links.
func (g *Graph) Replay() {
	g.rewind(g.now, false)
	g.pending = slices.DeleteFunc(g.pending, func(in input) bool { return in.kind == inputSkip })
}

// jump makes a move of which only the outcome is recorded.
func (g *Graph) jump(move func()) {
	recording, before := g.recording, []*element(nil)
	if recording {
		before = g.Clone(g.host).elements
	}
	g.recording = false
	move()
	if g.recording = recording; recording {
		g.recordJump(before)
	}
}

// Link follows a hyperlink to an element of the outermost document, by the rules
// of "Hyperlinks and timing".
func (g *Graph) Link(target *smil.Element) {
	g.body()
	g.keepIndependent(func(g *Graph) { g.link(target) })
}

func (g *Graph) link(target *smil.Element) {
	path := g.pathTo(target)
	if len(path) == 0 {
		return
	}
	last, since := g.lastBegun(path)
	if since == Unresolved {
		g.approach(path)
		return
	}
	g.jump(func() {
		g.rewind(since, true)
		// What happens at the target's own instant is no longer a replay.
		g.target = since
		for g.tick(since - 1) {
		}
		g.wakeWhere(func(*element) bool { return true })
		g.host.Landed()
		for g.tick(since) {
			if e := g.at(last); e.since == since && g.hasBegun(e) {
				break
			}
		}
		g.moveTo(since)
		g.approach(path)
	})
}

// pathTo returns the timed elements from the body down to a link's target.
func (g *Graph) pathTo(target *smil.Element) []ID {
	for el := target.Parent; el != nil; el = el.Parent {
		if el.Kind == smil.Switch {
			target = el // 9.5.2 of the Linking chapter
		}
	}
	plan := g.scopes[0].plan
	candidates := plan.timedIn(target)
	if len(candidates) == 0 {
		return nil
	}
	chosen := max(0, slices.IndexFunc(candidates, func(i index) bool { return g.admits(g.at(ID(i))) }))
	var path []ID
	for i := candidates[chosen]; i != noIndex; i = plan.nodes[i].parent {
		path = append(path, ID(i))
	}
	slices.Reverse(path)
	return path
}

func (g *Graph) hasBegun(e *element) bool {
	return g.armed(e) && (e.phase == active || e.played)
}

// lastBegun returns the innermost element of path that has begun, and the time
// to go back to for it: Unresolved if the target can be reached going forward.
func (g *Graph) lastBegun(path []ID) (ID, Time) {
	for i, id := range slices.Backward(path) {
		e := g.at(id)
		switch {
		case !g.hasBegun(e):
		case e.ticking && i < len(path)-1:
			return id, Unresolved
		case e.phase == active:
			return id, e.since
		default:
			return id, e.firstSince
		}
	}
	return None, Unresolved
}

// approach seeks forward until each element of path has begun.
func (g *Graph) approach(path []ID) {
	from := g.now
	g.apply(input{kind: inputSkip, amount: Indefinite})
	g.target = Indefinite
	for _, id := range path {
		if !g.reach(g.at(id)) {
			break
		}
	}
	g.skipUntil = g.now
	for i, in := range slices.Backward(g.log) {
		if in.kind == inputSkip && in.at == from {
			g.log[i].amount = g.now
			break
		}
	}
	g.Advance(g.now)
}

// reach walks forward until e has begun, and reports whether it did so before
// its parent's pass was over.
func (g *Graph) reach(e *element) bool {
	const patience = 1 << 20 // milestones in one sibling before it counts as endless
	parent := g.parent(e)
	in := g.stampOf(e.parentID)
	resolved, turn, steps := false, 0, 0
	for !g.hasBegun(e) {
		if parent != nil && (parent.stamp != in || !parent.ticking) || steps%4096 == 4095 && g.host.Interrupted() {
			return false
		}
		if steps++; parent != nil && parent.turn != turn {
			turn, steps = parent.turn, 0
		}
		switch {
		case g.inSeq(e) && turn < parent.turns() && g.childAt(parent, turn) != e && (turn < e.node.position || parent.node.picks()):
			if blocker := g.childAt(parent, turn); blocker.isStuck() || steps == patience {
				g.apply(input{kind: inputEnd, id: blocker.id})
				if parent.turn != turn {
					continue
				}
			}
		case e.phase == deferred:
			return false
		case e.phase == waiting:
		case e.rejected || resolved:
			return false
		default:
			resolved = true
			kind := inputBegin
			if parent != nil && parent.passSince == g.now {
				kind = inputSummon
			}
			g.apply(input{kind: kind, id: e.id})
			continue
		}
		if steps > 2*patience || !g.tick(Indefinite-1) {
			return false
		}
	}
	return true
}

// isStuck reports whether the child of a seq has no end in sight.
func (e *element) isStuck() bool {
	if e.phase != active {
		return e.phase == idle
	}
	return !e.expectedEnd.Definite() && (e.node.openEnded || !e.due.at.Definite())
}

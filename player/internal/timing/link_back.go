package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// This file is the part of a link that seeks backwards. The graph plays again from the
// start, and stops just before the target begins. Many children of a seq may begin at that
// instant, since a link forwards ends those with no end in sight as soon as they begin.

// linkTimes are where links to an element go back to, in the time of its own document.
type linkTimes struct {
	firstBegin, latestBegin Time
	// passedOver is when it first came due without beginning, or Unresolved.
	passedOver Time
}

func (g *Graph) noteBegin(e *element) {
	e.linkTimes.latestBegin = g.timeInDocumentOf(e)
	if !e.hasPlayed {
		e.linkTimes.firstBegin = e.linkTimes.latestBegin
	}
}

func (g *Graph) notePassedOver(e *element) {
	e.linkTimes.passedOver = min(e.linkTimes.passedOver, g.timeInDocumentOf(e))
}

// returnPoint is the point in an instant just before any of some elements begins.
type returnPoint struct {
	// at is Unresolved for a link that need not go back.
	at     Time
	before []ID
}

// returnPointOf returns where a link must go back to. It returns false if the link leads
// to what was passed over, and would be again.
func (g *Graph) returnPointOf(path linkPath) (returnPoint, bool) {
	if at, skipped := g.skippedBegin(path); skipped {
		return returnPoint{at, path[len(path)-1]}, true
	}
	for depth, ids := range slices.Backward(path) {
		var inner *element
		if depth+1 < len(path) {
			inner = g.tree.at(path[depth+1][0])
		}
		e, at := latestVisit(&g.tree, ids)
		switch {
		case e == nil:
			if at := passedOverAt(&g.tree, ids); at.Definite() {
				return returnPoint{at, ids}, slices.ContainsFunc(ids, g.wouldBegin)
			}
			continue
		case inner == nil:
		case e.clockRunning:
			return returnPoint{at: Unresolved}, true
		case e.clock.iteration == 0:
			// A seq that was cut short goes on from the child that it had come to.
			if last := lastChildPlayed(&g.tree, e); last != e && siblingBefore(&g.tree, inner) != nil {
				return returnPoint{last.linkTimes.latestBegin, []ID{last.id}}, true
			}
		}
		if outer := outermostBegunWith(&g.tree, e, at); outer != e {
			ids = []ID{outer.id}
		}
		return returnPoint{at, ids}, true
	}
	return returnPoint{at: Unresolved}, true
}

// latestVisit returns the one of ids that is active and when it began, or else the first
// to have played and its first begin. It returns nil if none has begun.
func latestVisit(tree *elementTree, ids []ID) (found *element, at Time) {
	at = Unresolved
	for _, id := range ids {
		switch e := tree.at(id); {
		case !hasBegun(tree, e):
		case e.phase == active:
			return e, e.linkTimes.latestBegin
		case e.linkTimes.firstBegin < at:
			found, at = e, e.linkTimes.firstBegin
		}
	}
	return found, at
}

// passedOverAt returns when the first of ids was passed over, if it is too late for any
// of them to begin. Otherwise it returns Unresolved.
func passedOverAt(tree *elementTree, ids []ID) Time {
	at := Unresolved
	for _, id := range ids {
		e := tree.at(id)
		switch parent := tree.parent(e); {
		case !tree.inCurrentPass(e) || parent == nil:
			return Unresolved
		case e.node.inSeq && e.turn >= parent.pass.turn, !e.node.inSeq && parent.clockRunning:
			return Unresolved
		}
		at = min(at, e.linkTimes.passedOver)
	}
	return at
}

// lastChildPlayed returns the child that a seq was playing when it stopped, or that child's
// if it is a seq too. It returns e itself if there is none.
func lastChildPlayed(tree *elementTree, e *element) *element {
	for e.node.container == smil.Seq && e.pass.turn < e.turns() {
		child := tree.childInTurn(e, e.pass.turn)
		if !hasBegun(tree, child) {
			break
		}
		e = child
	}
	return e
}

// outermostBegunWith returns the outermost container that began together with e at a time, or
// else e. A link to e begins all of that anew, so that it shows the State as it is now. It
// stops short of what would run an action before e again.
func outermostBegunWith(tree *elementTree, e *element, at Time) *element {
	for parent := tree.parent(e); parent != nil; e, parent = parent, tree.parent(parent) {
		_, scheduled := soleOffset(e.node.begin)
		if !scheduled || e.node.inSeq && e.turn > 0 || parent.clock.iteration > 0 || parent.linkTimes.latestBegin != at ||
			followsAction(tree, e, at) {
			break
		}
	}
	return e
}

// followsAction reports whether a State action that is written before e in its parent ran at a time.
func followsAction(tree *elementTree, e *element, at Time) bool {
	for id := e.parentID + 1; id < e.id && tree.parent(e).node.passesVary; id++ {
		if e.scope.node(id).source.Kind == smil.StateAction && hasBegun(tree, tree.at(id)) && tree.at(id).linkTimes.latestBegin == at {
			return true
		}
	}
	return false
}

// goBack seeks back to a point. The State of the document stays as it is: the replay has
// one of its own, so that each expr comes out as it did the first time.
func (g *Graph) goBack(to returnPoint) {
	saved := g.host.SaveState(g.root)
	g.noteEndsAfter(to.at)
	g.rewind(to.at, true)
	g.skipToCheckpoint(to.at)
	g.seekEnd, g.replaying, g.loops.target = Indefinite, true, to.at
	for g.step(to.at - 1) {
	}
	g.moveTo(to.at - 1)
	g.catchUpLoops(anyLoop)
	for !g.isAt(to) && g.step(to.at) {
	}
	g.moveTo(to.at)
	g.seekEnd, g.replaying = to.at, false
	g.history.keepOnlyBegins()
	g.applyInput(input{kind: inputState, state: saved})
}

// isAt reports whether the next step would begin or pass over an element of the point.
func (g *Graph) isAt(point returnPoint) bool {
	if due := g.dueBy(point.at); (due.action == doBegin || due.action == doChoose) && slices.Contains(point.before, due.id) {
		return true
	}
	return slices.ContainsFunc(point.before, func(id ID) bool {
		e := g.tree.at(id)
		return g.history.nextEnds(id) && g.tree.inCurrentPass(e) && g.tree.hasTurn(e) && e.phase == idle
	})
}

// noteEndsAfter raises the endEvents of what a seek back to a time turns off. They bear
// the time before the seek, and resolve no ends (SMIL 3.0 §5.4.5, "Hyperlinks and timing").
func (g *Graph) noteEndsAfter(to Time) {
	for _, e := range g.tree.elements {
		if e != nil && e.reported == reportedPlaying && e.beganAt > to && e.node.hasListeners(smil.EndEvent) && g.presentationOf(e.scope) == nil {
			g.history.add(input{kind: inputEvent, id: e.id, event: smil.EndEvent}, g.now)
		}
	}
}

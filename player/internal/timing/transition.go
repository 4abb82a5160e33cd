package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// This file is the timing of transitions: SMIL 3.0 §11.6.3, "The transIn and
// transOut attributes".

// transInDuration returns the duration of a media object's transIn, or Unresolved.
func (n *node) transInDuration() Time {
	if t := n.source.Transitions; t != nil && t.In != nil && t.In.Effect != smil.NoEffect && n.isMedia() {
		return TimeOf(t.In.Dur)
	}
	return Unresolved
}

// findScreenTransOut returns the duration of the longest transOut with scope="screen", or 0.
func findScreenTransOut(doc *smil.Document) (longest Time) {
	for _, el := range doc.Elements {
		if t := el.Transitions; t != nil && t.Out != nil && t.Out.Screen && el.Kind == smil.MediaObject {
			longest = max(longest, TimeOf(t.Out.Dur))
		}
	}
	return longest
}

// outDuration returns how long before a media object goes a transOut may begin on it. One
// with no transitions of its own takes part in those of the screen (SMIL 3.0 §11.6.7).
func (e *element) outDuration() Time {
	switch t := e.node.source.Transitions; {
	case t == nil:
		return e.scope.plan.screenTransOut
	case t.Out == nil:
		return 0
	default:
		return TimeOf(t.Out.Dur)
	}
}

// hasTimedTransition reports whether e has a transition that depends on when it goes.
func (e *element) hasTimedTransition() bool {
	return e.node.isMedia() && (e.node.source.Transitions != nil || e.scope.plan.screenTransOut > 0)
}

// fadesWhereItStops reports whether n's sound fades out before n freezes. Sound is silent
// while frozen (SMIL 3.0 §11.6.6), so only a fill that the author asks for delays the fade.
func (n *node) fadesWhereItStops() bool {
	t, fill := n.source.Transitions, n.source.Timing.Fill
	return t != nil && t.Out != nil && t.Out.Audio && (fill == smil.FillAuto || fill == smil.FillRemove)
}

// transInMilestone returns when e's transIn ends.
func (e *element) transInMilestone() milestone {
	if !e.inTransIn || e.paused {
		return never()
	}
	return milestone{e.clock.origin.Plus(e.node.transInDuration()), rankEnd, doEndTransIn}
}

// transitionFilterTarget returns the media object that e filters, or None.
func (e *element) transitionFilterTarget() ID {
	el := e.node.source
	if el.Kind != smil.TransitionFilter || el.Animation == nil || el.Animation.Target == nil || el.Animation.Target.Kind != smil.MediaObject {
		return None
	}
	return e.scope.idOf(el.Animation.Target)
}

// transitionFills lists the elements that fill="transition" has frozen.
type transitionFills []ID

// awaitTransition lists an element that has ended, if it has that fill and still shows.
func (g *Graph) awaitTransition(e *element) {
	if e.node.fill != smil.FillTransition || !e.shown {
		return
	}
	// The next transition may be in a loop that is being skipped.
	for _, id := range slices.Clone(g.loops.skipped) {
		if loop := g.tree.at(id); g.tree.freezesOnceFor(e, loop) {
			g.catchUpLoopsIn(loop, true)
		}
	}
	g.transitionFills = append(g.transitionFills, e.id)
}

// frozeDuringPass reports whether the next pass of a loop may end a fill that the last did not.
func (f transitionFills) frozeDuringPass(tree *elementTree, loop *element) bool {
	return slices.ContainsFunc(f, func(id ID) bool {
		e := tree.at(id)
		return tree.freezesOnceFor(e, loop) && tree.toDocument(tree.parent(e), e.previous.end) >= loop.pass.beganAt
	})
}

// freezesOnceFor reports whether e is outside a loop, and in no loop beside it. Slide shows
// that play side by side must not keep each other from being skipped.
func (t *elementTree) freezesOnceFor(e, loop *element) bool {
	for above := t.parent(e); above != nil && above != loop; above = t.parent(above) {
		if t.within(loop, above) {
			return true
		}
		if above.node.repeats() {
			break
		}
	}
	return false
}

func (f *transitionFills) remove(e *element) {
	if e.node.fill == smil.FillTransition {
		*f = slices.DeleteFunc(*f, func(id ID) bool { return id == e.id })
	}
}

// endTransition removes what was frozen only for a transition on target to play over.
func (g *Graph) endTransition(target *element) {
	g.endTransitionFills(target, func(e *element) bool { return e.beganAt <= target.beganAt })
}

// endTransOut removes what was frozen before the transOut of target, which has just gone, began.
func (g *Graph) endTransOut(target *element) {
	t := target.node.source.Transitions
	if len(g.transitionFills) == 0 || t == nil || t.Out == nil || t.Out.Effect == smil.NoEffect || !target.node.isMedia() {
		return
	}
	parent := g.tree.parent(target)
	begin := g.localNow(parent).Minus(TimeOf(t.Out.Dur))
	if room := begin.Minus(target.clock.origin); room < 0 || target.node.transInDuration().Definite() && room < target.node.transInDuration() {
		return // It did not fit, and was left out.
	}
	begin = g.tree.toDocument(parent, begin)
	g.endTransitionFills(target, func(e *element) bool { return g.tree.toDocument(g.tree.parent(e), e.previous.end) <= begin })
}

// endTransitionFills removes those frozen elements under target that have waited for its transition.
func (g *Graph) endTransitionFills(target *element, waited func(*element) bool) {
	for _, id := range slices.Clone(g.transitionFills) {
		e := g.tree.at(id)
		if e.shown && e.scope == target.scope && e != target && waited(e) && g.host.Overlaps(id, target.id) {
			g.remove(e)
			g.updates.add(e)
		}
	}
}

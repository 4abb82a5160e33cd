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

// add lists an element that has ended, if it has that fill and still shows.
func (f *transitionFills) add(e *element) {
	if e.node.fill == smil.FillTransition && e.shown {
		*f = append(*f, e.id)
	}
}

func (f *transitionFills) remove(e *element) {
	if e.node.fill == smil.FillTransition {
		*f = slices.DeleteFunc(*f, func(id ID) bool { return id == e.id })
	}
}

// endTransition removes what was frozen only for a transition on target to play over.
func (g *Graph) endTransition(target *element) {
	for _, id := range slices.Clone(g.transitionFills) {
		e := g.tree.at(id)
		if e.shown && e.scope == target.scope && e.beganAt <= target.beganAt && e != target && g.host.Overlaps(id, target.id) {
			g.remove(e)
			g.updates.add(e)
		}
	}
}

// markEndsForTransOut asks for the ends that decide when an element with a transOut
// is removed, since the transition has to begin before that.
func (p *Plan) markEndsForTransOut() {
	for i := range p.nodes {
		t := p.nodes[i].source.Transitions
		if t == nil || t.Out == nil || !p.nodes[i].isMedia() {
			continue
		}
		p.hasScreenTransOut = p.hasScreenTransOut || t.Out.Screen
		for n, frozen := &p.nodes[i], true; n.parent != noIndex; n = &p.nodes[n.parent] {
			parent := &p.nodes[n.parent]
			n.needsEnd = n.needsEnd || frozen
			_, removedBySuccessor := p.fillUntilSuccessor(n)
			frozen = frozen && n.fill != smil.FillRemove && !removedBySuccessor
			parent.needsEnd = parent.needsEnd || frozen || parent.endsync == smil.EndSyncFirst || parent.endsync == smil.EndSyncID
		}
	}
}

// fillUntilSuccessor returns how long after its end a child of a seq is removed for
// the next. It returns false if no sibling removes it.
func (p *Plan) fillUntilSuccessor(n *node) (Time, bool) {
	if n.parent == noIndex {
		return 0, false
	}
	parent := &p.nodes[n.parent]
	if parent.container != smil.Seq || n.position+1 == len(parent.children) || n.fill == smil.FillHold {
		return 0, false
	}
	next := &p.nodes[parent.children[n.position+1]]
	delay, scheduled := soleOffset(next.begin)
	if !scheduled {
		delay = Unresolved
	}
	if n.fill == smil.FillTransition {
		return delay.Plus(next.transInDuration()), next.transInDuration().Definite()
	}
	return delay, true
}

// expectedRemoval returns the document time at which e's fill period is expected to end.
func expectedRemoval(tree *elementTree, e *element) Time {
	end := e.previous.end
	if e.phase == active {
		end = e.expectedEnd
	}
	parent := tree.parent(e)
	if parent == nil {
		return end
	}
	own := Unresolved
	if e.node.fill == smil.FillRemove {
		own = end
	} else if wait, ok := e.scope.plan.fillUntilSuccessor(e.node); ok {
		own = end.Plus(wait)
	}
	limit := parent.cutOffTime()
	switch {
	case !parent.clockRunning:
	case own <= limit && own.Definite():
		return min(tree.toDocument(parent, own), expectedRemoval(tree, parent))
	case limit.Definite() && parent.toParent(limit) < parent.expectedEnd && parent.node.repeats():
		return min(tree.toDocument(parent, limit), expectedRemoval(tree, parent))
	}
	return expectedRemoval(tree, parent)
}

package timing

import (
	"slices"

	"smilplay/player/internal/smil"
)

// transIn returns the duration of a media object's transIn, or Unresolved.
func (n *node) transIn() Time {
	if t := n.source.Transitions; t != nil && t.In != nil && t.In.Effect != smil.NoEffect && n.isMedia() {
		return TimeOf(t.In.Dur)
	}
	return Unresolved
}

// markRemovals asks for the ends that decide when an element with a transOut is removed.
func (p *Plan) markRemovals() {
	for i := range p.nodes {
		t := p.nodes[i].source.Transitions
		if t == nil || t.Out == nil || !p.nodes[i].isMedia() {
			continue
		}
		p.fadesScreen = p.fadesScreen || t.Out.Screen
		for n, frozen := &p.nodes[i], true; n.parent != noIndex; n = &p.nodes[n.parent] {
			parent := &p.nodes[n.parent]
			n.needsEnd = n.needsEnd || frozen
			_, handsOver := p.handover(n)
			frozen = frozen && n.fill != smil.FillRemove && !handsOver
			parent.needsEnd = parent.needsEnd || frozen || parent.endsync == smil.EndSyncFirst || parent.endsync == smil.EndSyncID
		}
	}
}

// handover returns how long after its end a child of a seq is removed for the next.
func (p *Plan) handover(n *node) (Time, bool) {
	if n.parent == noIndex {
		return 0, false
	}
	parent := &p.nodes[n.parent]
	if parent.order != smil.Seq || n.position+1 == len(parent.children) || n.fill == smil.FillHold {
		return 0, false
	}
	next := &p.nodes[parent.children[n.position+1]]
	delay, scheduled := soleOffset(next.begin)
	if !scheduled {
		delay = Unresolved
	}
	if n.fill == smil.FillTransition {
		return delay.Plus(next.transIn()), next.transIn().Definite()
	}
	return delay, true
}

// removal returns the document time at which e's fill period is expected to end.
func (g *Graph) removal(e *element) Time {
	end := e.previous.end
	if e.phase == active {
		end = e.expectedEnd
	}
	parent := g.parent(e)
	if parent == nil {
		return end
	}
	own := Unresolved
	if e.node.fill == smil.FillRemove {
		own = end
	} else if wait, ok := e.scope.plan.handover(e.node); ok {
		own = end.Plus(wait)
	}
	limit := parent.passLimit()
	switch {
	case !parent.ticking:
	case own <= limit && own.Definite():
		return min(g.toDocument(parent, own), g.removal(parent))
	case limit.Definite() && parent.toParent(limit) < parent.expectedEnd && parent.node.repeats():
		return min(g.toDocument(parent, limit), g.removal(parent))
	}
	return g.removal(parent)
}

// transitionMilestone returns when e's transIn ends.
func (e *element) transitionMilestone() milestone {
	if !e.transiting || e.paused {
		return never()
	}
	return milestone{e.zero.Plus(e.node.transIn()), rankEnd, doEndTransition}
}

// awaitTransition freezes an element with fill="transition".
func (g *Graph) awaitTransition(e *element) {
	if e.node.fill == smil.FillTransition && e.shown {
		g.inTransition = append(g.inTransition, e.id)
	}
}

// endTransition removes what was frozen only for a transition on target to play over.
func (g *Graph) endTransition(target *element) {
	for _, id := range slices.Clone(g.inTransition) {
		if e := g.at(id); e.shown && e.scope == target.scope && e.since <= target.since && e != target && g.host.Overlaps(id, target.id) {
			g.hide(e)
			g.touch(e)
		}
	}
}

// endFilter is endTransition for the end of a transitionFilter.
func (g *Graph) endFilter(filter *element) {
	if a := filter.node.source.Animation; a != nil && a.Target != nil && a.Target.Kind == smil.MediaObject {
		g.endTransition(g.at(filter.scope.id(index(a.Target.Index))))
	}
}

package timing

import "smilplay/player/internal/smil"

// This file is SMIL 3.0 §5.4.3, "The syncBehavior, syncTolerance, and syncMaster attributes".

// Slip says that the media of an element have fallen behind by a further amount.
// The nearest element around it that can slip lags by that, and its end with it.
// Under a syncMaster nothing does, and the media must catch up.
func (g *Graph) Slip(id ID, amount Time) {
	if e, _ := slipsWith(&g.tree, g.tree.at(id)); e != nil {
		g.takeInput(input{kind: inputSlip, id: e.id, amount: amount})
	}
}

func (e *element) slip(amount Time) {
	if e.playing && !e.paused {
		e.clock.origin, e.clock.slipped = e.clock.origin.Plus(amount), e.clock.slipped.Plus(amount)
	}
}

// slipsWith returns the element that takes up a stall of e's media, if any, and
// whether the stall need not hold up the whole presentation.
func slipsWith(tree *elementTree, e *element) (*element, bool) {
	for at := e; at != nil; at = tree.parent(at) {
		if at.signage().slipsAlone() { // That is e, or what embeds e's presentation in a playlist.
			return at, true
		}
		t := &at.node.source.Timing
		if at != e && followsOtherMaster(tree, at, e) {
			return nil, true
		}
		if t.SyncBehavior != smil.SyncLocked || at.clock.slipped < TimeOf(t.SyncTolerance) {
			return at, true
		}
	}
	return nil, false
}

// followsOtherMaster reports whether the clock of c is that of a syncMaster which e
// is no part of.
func followsOtherMaster(tree *elementTree, c, e *element) bool {
	for _, i := range c.node.syncMasters {
		if master := tree.elements[c.scope.id(i)]; master != nil && master.playing && !master.paused && tree.inCurrentPass(master) {
			return !tree.within(e, tree.at(master.id))
		}
	}
	return false
}

// markSyncMasters lists each syncMaster with the containers whose clock it can be:
// up to the nearest that can slip. Of several, the first to close its tag wins.
func (p *Plan) markSyncMasters(el *smil.Element) {
	for _, child := range el.Children {
		p.markSyncMasters(child)
	}
	if el.Timing.SyncBehavior == smil.SyncIndependent {
		p.independent = append(p.independent, index(el.Index))
	}
	if !el.Timing.SyncMaster {
		return
	}
	for n := &p.nodes[el.Index]; n.parent != noIndex && n.source.Timing.SyncBehavior == smil.SyncLocked; {
		n = &p.nodes[n.parent]
		n.syncMasters = append(n.syncMasters, index(el.Index))
	}
}

// seekAroundIndependent makes a link's seek. An element with
// syncBehavior="independent" that plays before and after it ignores the seek, by
// slipping as far as the seek goes. A trial finds that distance.
func (g *Graph) seekAroundIndependent(seek func(*Graph)) {
	var playing []element
	s := g.tree.scopeOf(g.root)
	for _, i := range s.plan.independent {
		e := g.tree.at(s.id(i))
		if parent := g.tree.parent(e); e.playing && parent != nil && parent.node.source.Timing.SyncBehavior != smil.SyncIndependent {
			playing = append(playing, *e)
		}
	}
	if len(playing) == 0 {
		seek(g)
		return
	}
	// The trial runs on g itself, since the host asks g about the elements that it embeds on the way.
	before := g.Clone(g.host)
	g.host = silentHost{g.host}
	seek(g)
	target := g.now
	*g = *before
	distance := target - g.now
	slipAll := func() {
		for _, was := range playing {
			if e := g.tree.at(was.id); e.playing && e.beganAt == was.beganAt && e.beganAt < target && !e.node.inSeq {
				g.applyInput(input{kind: inputSlip, id: e.id, amount: distance})
			}
		}
	}
	if distance > 0 {
		slipAll() // This comes first, so that they do not end on the way.
		seek(g)
		return
	}
	seek(g)
	slipAll()
	g.Advance(g.now)
}

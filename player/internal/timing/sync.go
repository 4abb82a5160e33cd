package timing

import "smilplay/player/internal/smil"

// Slip says that the media of an element have fallen behind by a further amount.
// The nearest element around it that can slip lags by that, and its end with it.
// Under a syncMaster nothing does, and the media must catch up.
func (g *Graph) Slip(id ID, amount Time) {
	if e, _ := g.slipping(g.at(id)); e != nil {
		g.input(input{kind: inputSlip, id: e.id, amount: amount})
	}
}

// slipping returns the element that takes up a stall of e's media, if any, and
// whether the stall need not hold up the whole presentation.
func (g *Graph) slipping(e *element) (*element, bool) {
	for at := e; at != nil; at = g.parent(at) {
		t := &at.node.source.Timing
		if at != e && g.hasOtherMaster(at, e) {
			return nil, true
		}
		if t.SyncBehavior != smil.SyncLocked || at.slipped < TimeOf(t.SyncTolerance) {
			return at, true
		}
	}
	return nil, false
}

// hasOtherMaster reports whether the clock of c is that of a syncMaster which e
// is no part of.
func (g *Graph) hasOtherMaster(c, e *element) bool {
	for _, i := range c.node.masters {
		if master := g.elements[c.scope.id(i)]; master != nil && master.playing && !master.paused && g.armed(master) {
			return !g.within(e, g.at(master.id))
		}
	}
	return false
}

// markMasters lists each syncMaster with the containers whose clock it can be:
// up to the nearest that can slip. Of several, the first to close its tag wins.
func (p *Plan) markMasters(el *smil.Element) {
	for _, child := range el.Children {
		p.markMasters(child)
	}
	if el.Timing.SyncBehavior == smil.SyncIndependent {
		p.independent = append(p.independent, index(el.Index))
	}
	if !el.Timing.SyncMaster {
		return
	}
	for n := &p.nodes[el.Index]; n.parent != noIndex && n.source.Timing.SyncBehavior == smil.SyncLocked; {
		n = &p.nodes[n.parent]
		n.masters = append(n.masters, index(el.Index))
	}
}

// keepIndependent makes a link's seek, which elements with
// syncBehavior="independent" that play before and after it ignore.
func (g *Graph) keepIndependent(seek func(*Graph)) {
	var playing []element
	for _, i := range g.scopes[0].plan.independent {
		e := g.at(ID(i))
		if parent := g.parent(e); e.playing && parent != nil && parent.node.source.Timing.SyncBehavior != smil.SyncIndependent {
			playing = append(playing, *e)
		}
	}
	if len(playing) == 0 {
		seek(g)
		return
	}
	trial := g.Clone(silentHost{g.host})
	seek(trial)
	distance := trial.now - g.now
	shift := func() {
		for _, was := range playing {
			if e := g.at(was.id); e.playing && e.since == was.since && e.since < trial.now && !g.inSeq(e) {
				g.apply(input{kind: inputSlip, id: e.id, amount: distance})
			}
		}
	}
	if distance > 0 {
		shift() // first, lest they end on the way
		seek(g)
		return
	}
	seek(g)
	shift()
	g.Advance(g.now)
}

// silentHost is a host for a run that only looks ahead, and must change nothing.
type silentHost struct{ Host }

func (silentHost) Enter(ID)     {}
func (silentHost) Began(ID)     {}
func (silentHost) Rewound(bool) {}
func (silentHost) Landed()      {}

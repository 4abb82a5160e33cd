package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// dependencies say who relies on an element's times, and so how far ahead they
// must be worked out. The spec resolves every time as early as it can. Here, what
// nothing relies on is left until it begins, so that a long show starts as fast as
// a short one.
type dependencies struct {
	// dependents have this element as their syncbase, and listeners as their event base.
	dependents, listeners []arc
	// listenedFor has a bit for each smil.Event that has listeners.
	listenedFor uint16
	// needsMarkers is set when a dependent names a point in the media.
	needsMarkers bool
	// marksEachPass is set when one of them wants that point in every pass.
	marksEachPass bool
	// beginsLast makes the element begin after the others of an instant, which may
	// yet cancel its begin or change the State that it shows.
	beginsLast bool
	// needsEnd is set when the active end must be known before it comes.
	needsEnd bool
	// schedulesEarly is set when the children must be scheduled before the element begins.
	schedulesEarly bool
	// tiedToDocumentTime is set when the element's begins go by document time,
	// although none of its conditions says so.
	tiedToDocumentTime bool
	// tiedOutside lists the descendants at either end of an arc that leaves this
	// element. Their times change whenever this element's do.
	tiedOutside []index
	// lookahead is the position of the last child of a seq that is scheduled before its turn.
	lookahead int
}

// arc points at one condition of a dependent element.
type arc struct {
	dependent index
	conditionRef
}

func (n *node) hasListeners(event smil.Event) bool { return n.listenedFor&(1<<event) != 0 }

// repeatsAreObserved reports whether another element gets a time from each of n's passes.
func (n *node) repeatsAreObserved() bool { return n.marksEachPass || n.hasListeners(smil.RepeatEvent) }

// linkConditions registers each condition with what gives its times.
func (p *Plan) linkConditions() {
	for i := range p.nodes {
		n := &p.nodes[i]
		if n.tiedToDocumentTime {
			p.markTiedOutside(index(i), noIndex)
		}
		for _, isEnd := range []bool{false, true} {
			for entry, c := range n.list(isEnd) {
				switch a := (arc{index(i), conditionRef{isEnd, int32(entry)}}); {
				case c.isSyncbase():
					p.linkSyncbase(a, c)
				case c.kind == smil.TimeEvent:
					p.linkEvent(a, c)
				case c.kind == smil.TimeWallclock:
					n.usesWallclock, p.wallclocks = true, append(p.wallclocks, c.value)
					p.markTiedOutside(a.dependent, noIndex)
				}
			}
		}
	}
}

func (p *Plan) linkSyncbase(a arc, c condition) {
	base := &p.nodes[c.base]
	base.dependents = append(base.dependents, a)
	base.needsEnd = base.needsEnd || c.kind != smil.TimeSyncBegin
	base.needsMarkers = base.needsMarkers || c.kind == smil.TimeMarker
	base.marksEachPass = base.marksEachPass || c.marksEachPass()
	if base.dynamic || base.parent != noIndex && p.nodes[base.parent].container == smil.Excl {
		p.nodes[a.dependent].beginsLast = true
	}
	p.markTiedOutside(a.dependent, c.common)
	p.markTiedOutside(c.base, c.common)
	for n := base; n.parent != noIndex; n = &p.nodes[n.parent] {
		parent := &p.nodes[n.parent]
		// Inside one seq, a base that comes first is scheduled in time without lookahead.
		if n.parent != c.common || parent.container != smil.Seq || a.dependent <= index(n.source.Index) {
			parent.lookahead = max(parent.lookahead, n.position)
		}
		if n.parent == c.common {
			break
		}
		parent.schedulesEarly = true
	}
}

func (p *Plan) linkEvent(a arc, c condition) {
	event := c.value.Event
	if event >= smil.AccessKeyEvent {
		p.listeners = append(p.listeners, a)
	} else {
		base := &p.nodes[c.base]
		base.listeners, base.listenedFor = append(base.listeners, a), base.listenedFor|1<<event
	}
	// A loop may not be skipped if the document raises an event into it or out of it.
	switch {
	case event <= smil.RepeatEvent:
		p.markTiedOutside(a.dependent, c.common)
		p.markTiedOutside(c.base, c.common)
	case event == smil.StateChangeEvent:
		p.markTiedOutside(a.dependent, noIndex)
		p.nodes[a.dependent].beginsLast = true
	}
}

// markTiedOutside lists an element with each of its ancestors below common.
func (p *Plan) markTiedOutside(from, common index) {
	for i := p.nodes[from].parent; i != common; i = p.nodes[i].parent {
		n := &p.nodes[i]
		if len(n.tiedOutside) == 0 || n.tiedOutside[len(n.tiedOutside)-1] != from {
			n.tiedOutside = append(n.tiedOutside, from)
		}
	}
}

// markLookahead passes the need to know an end down to the children that decide it.
func (p *Plan) markLookahead() {
	for i := range p.nodes {
		n := &p.nodes[i]
		if !n.timed {
			continue
		}
		if n.parent != noIndex {
			parent := &p.nodes[n.parent]
			n.needsEnd = n.needsEnd || parent.predictsDuration() || parent.container == smil.Seq && n.position < parent.lookahead
		}
		// A part of a pass can only be measured against a whole one.
		if n.repeatCount != math.Floor(n.repeatCount) {
			n.needsEnd = true
		}
		if n.predictsDuration() {
			n.schedulesEarly, n.lookahead = true, len(n.children)
		}
		if n.hasDynamicSwitch { // Scheduling a child would make the switch choose too soon.
			n.schedulesEarly, n.lookahead = false, 0
		}
		n.schedulesEarly = n.schedulesEarly && !n.backwards && !n.dynamic
	}
}

// predictsDuration reports whether the implicit duration is worked out from the
// children's schedule before they have played.
func (n *node) predictsDuration() bool {
	return n.needsEnd && !n.backwards && n.dur == Unresolved && n.endsync != smil.EndSyncMedia && !n.durMedia
}

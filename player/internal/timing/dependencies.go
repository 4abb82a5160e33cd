package timing

import (
	"math"

	"smilplay/player/internal/smil"
)

// dependencies say who relies on an element's times, and so how far ahead they
// must be worked out. What nothing relies on is left until it begins, which is
// why a long show starts as fast as a short one.
type dependencies struct {
	dependents []arc
	listeners  []arc
	// raises has a bit for each smil.Event that has listeners.
	raises uint16
	// needsMarkers is set when a dependent names a point in the media.
	needsMarkers bool
	// follows makes the element begin after the others of an instant, which may
	// yet call its begin off or change the State that it shows.
	follows bool
	// crossing lists the descendants at either end of an arc that leaves this
	// element. Their times change whenever this element's do.
	crossing []index
	// needsEnd is set when the active end must be known before it comes.
	needsEnd bool
	// primes is set when the children must be scheduled before the element begins.
	primes bool
	// foresight is the last child of a seq that is scheduled ahead of its turn.
	foresight int
}

// arc points at one condition of a dependent element.
type arc struct {
	dependent index
	conditionRef
}

// conditionRef names an entry of an element's begin or end list.
type conditionRef struct {
	isEnd bool
	entry int32
}

func (n *node) list(isEnd bool) []condition {
	if isEnd {
		return n.end
	}
	return n.begin
}

func (n *node) condition(ref conditionRef) condition { return n.list(ref.isEnd)[ref.entry] }

func (p *Plan) linkConditions() {
	for i := range p.nodes {
		for _, isEnd := range []bool{false, true} {
			for entry, c := range p.nodes[i].list(isEnd) {
				switch a := (arc{index(i), conditionRef{isEnd, int32(entry)}}); {
				case c.isSyncbase():
					p.link(a, c)
				case c.kind == smil.TimeEvent:
					p.listen(a, c)
				case c.kind == smil.TimeWallclock:
					p.nodes[i].onWallclock, p.wallclocks = true, append(p.wallclocks, c.value)
					p.markCrossing(a.dependent, noIndex)
				case p.nodes[i].gated:
					p.markCrossing(a.dependent, noIndex)
				}
			}
		}
	}
}

func (p *Plan) link(a arc, c condition) {
	base := &p.nodes[c.base]
	base.dependents = append(base.dependents, a)
	base.needsEnd = base.needsEnd || c.kind != smil.TimeSyncBegin
	base.needsMarkers = base.needsMarkers || c.kind == smil.TimeMarker
	if base.dynamic || base.parent != noIndex && p.nodes[base.parent].order == smil.Excl {
		p.nodes[a.dependent].follows = true
	}
	p.markCrossing(a.dependent, c.common)
	p.markCrossing(c.base, c.common)
	for n := base; n.parent != noIndex; n = &p.nodes[n.parent] {
		parent := &p.nodes[n.parent]
		// Inside one seq, a base that comes first is in time without foresight.
		if n.parent != c.common || parent.order != smil.Seq || a.dependent <= index(n.source.Index) {
			parent.foresight = max(parent.foresight, n.position)
		}
		if n.parent == c.common {
			break
		}
		parent.primes = true
	}
}

func (p *Plan) markCrossing(from, common index) {
	for i := p.nodes[from].parent; i != common; i = p.nodes[i].parent {
		n := &p.nodes[i]
		if len(n.crossing) == 0 || n.crossing[len(n.crossing)-1] != from {
			n.crossing = append(n.crossing, from)
		}
	}
}

// markForesight passes the need to know an end down to the children that decide it.
func (p *Plan) markForesight() {
	for i := range p.nodes {
		n := &p.nodes[i]
		if !n.timed {
			continue
		}
		if n.parent != noIndex {
			parent := &p.nodes[n.parent]
			n.needsEnd = n.needsEnd || parent.forecasts() || parent.order == smil.Seq && n.position < parent.foresight
		}
		// A part of a pass can only be measured against a whole one.
		if n.repeatCount != math.Floor(n.repeatCount) {
			n.needsEnd = true
		}
		if n.forecasts() {
			n.primes, n.foresight = true, len(n.children)
		}
		if n.chooses {
			n.primes, n.foresight = false, 0
		}
		n.primes = n.primes && !n.backwards && !n.dynamic
	}
}

// forecasts reports whether the implicit duration is worked out from the
// children's schedule before they have played.
func (n *node) forecasts() bool {
	return n.needsEnd && !n.backwards && n.dur == Unresolved && n.endsync != smil.EndSyncMedia && !n.durMedia
}

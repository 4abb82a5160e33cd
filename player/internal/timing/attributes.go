package timing

import (
	"math"
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// attributes are an element's timing attributes in SMIL 3.0's terms, with the
// few additions that SMIL 1.0 needs.
type attributes struct {
	begin, end []condition
	// dur is the explicit simple duration, or Unresolved for the implicit one.
	dur         Time
	durMedia    bool
	repeatCount float64 // 0 when absent
	repeatDur   Time    // Unresolved when absent
	min, max    bound
	restart     smil.Restart
	fill        smil.Fill // never FillAuto
	endsync     smil.EndSync
	manipulations
	// decisive is set on the child that its parent's endsync names.
	decisive bool
	// openEnded is set when the element may never end by itself.
	openEnded bool

	// smil1 lets what repeats indefinitely, and anchors, run on while frozen.
	smil1 bool
	// freezesStillsOnly is the draft's default fill: continuous media are removed.
	freezesStillsOnly bool
	// gap comes between passes, since SMIL 1.0 repeats the begin offset too.
	gap Time
	// loops repeats the element for as long as it would otherwise be frozen.
	loops bool
	// weightless is a loop whose desired end is its begin.
	weightless bool
}

// bound is the value of min or max.
type bound struct {
	clock Time
	media bool
}

// condition is one value of a begin or end list.
type condition struct {
	kind   smil.TimeKind
	offset Time
	value  *smil.TimeValue
	base   index
	// common is the nearest time container around both the base and the element.
	common index
}

func (p *Plan) lower(n *node) {
	t := &n.source.Timing
	n.smil1 = p.doc.Version <= smil.SMIL10
	n.begin, n.end = p.conditions(n, t.Begin), p.conditions(n, t.End)
	if t.Begin == nil && (n.parent == noIndex || n.aside || p.nodes[n.parent].order != smil.Excl) {
		n.begin = []condition{{kind: smil.TimeOffset}}
	}
	n.dur, n.durMedia = explicit(t.Dur), t.Dur.Kind == smil.DurationMedia && n.isMedia()
	n.repeatCount, n.repeatDur = t.RepeatCount, explicit(t.RepeatDur)
	n.min, n.max = n.bound(t.Min, 0), n.bound(t.Max, Indefinite)
	n.restart, n.fill, n.manipulations = t.Restart, n.resolveFill(), manipulationsOf(t)
	if n.aside && n.fill == smil.FillFreeze {
		n.fill = smil.FillHold
	}
	n.freezesStillsOnly = p.doc.Version == smil.Draft1998 && t.Fill == smil.FillAuto
	switch {
	case n.dur != Unresolved:
	case n.source.Kind == smil.Animate:
		n.dur = Indefinite
	case n.source.Kind == smil.TransitionFilter:
		n.dur = TimeOf(time.Second)
	}
	if t.Repeat != 0 && !n.repeats() {
		n.lowerRepeat(t.Repeat)
	}
	if len(n.end) > 0 && n.dur == Unresolved && !n.durMedia && !n.repeats() {
		n.dur = Indefinite // "Defining the simple duration", first row
	}
	if n.fill == smil.FillLoop {
		n.loops, n.fill = true, smil.FillFreeze
	}
	p.lowerEndSync(n)
}

func (p *Plan) conditions(n *node, values []smil.TimeValue) []condition {
	if values != nil && len(values) == 0 {
		return []condition{{kind: smil.TimeIndefinite}}
	}
	var list []condition
	for i := range values {
		v := &values[i]
		c := condition{kind: v.Kind, offset: TimeOf(v.Offset), value: v}
		if v.Base == nil {
			list = append(list, c)
			continue
		}
		bases := p.timedIn(v.Base)
		if v.Base.Kind == smil.A && v.Kind == smil.TimeEvent && v.Event >= smil.ActivateEvent {
			bases = []index{index(v.Base.Index)}
		}
		if c.isSyncbase() && p.encloses(n, v.Base) || len(bases) == 0 {
			list = append(list, condition{kind: smil.TimeIndefinite}) // "Syncbase values"
			continue
		}
		for _, c.base = range bases {
			c.common = p.commonAncestor(n.parent, p.nodes[c.base].parent)
			list = append(list, c)
		}
	}
	return list
}

func (c condition) isSyncbase() bool {
	return c.kind == smil.TimeSyncBegin || c.kind == smil.TimeSyncEnd || c.kind == smil.TimeMarker
}

// isScheduled reports whether the condition gives its times with no other element.
func (c condition) isScheduled() bool {
	return c.kind == smil.TimeOffset || c.kind == smil.TimeWallclock
}

func (p *Plan) encloses(n *node, el *smil.Element) bool {
	for above := el.Parent; above != nil; above = above.Parent {
		if above == n.source {
			return true
		}
	}
	return false
}

func (p *Plan) commonAncestor(a, b index) index {
	for a != b {
		if a == noIndex || b == noIndex {
			return noIndex
		}
		if p.nodes[a].depth < p.nodes[b].depth {
			a, b = b, a
		}
		a = p.nodes[a].parent
	}
	return a
}

func explicit(d smil.Duration) Time {
	switch d.Kind {
	case smil.DurationClock:
		return TimeOf(d.Clock)
	case smil.DurationIndefinite:
		return Indefinite
	}
	return Unresolved
}

func (n *node) bound(d smil.Duration, absent Time) bound {
	if d.Kind == smil.DurationClock {
		return bound{clock: TimeOf(d.Clock)}
	}
	return bound{clock: absent, media: d.Kind == smil.DurationMedia && n.isMedia()}
}

func (n *node) resolveFill() smil.Fill {
	fill := n.source.Timing.Fill
	switch {
	case n.parent == noIndex:
		return smil.FillHold // the last picture stays
	case fill != smil.FillAuto && (fill != smil.FillTransition || !n.isTimeContainer()):
		return fill
	case n.dur != Unresolved || n.durMedia || len(n.end) > 0 || n.repeats():
		return smil.FillRemove
	}
	return smil.FillFreeze
}

// lowerRepeat turns SMIL 1.0's seq of copies into passes of one interval.
func (n *node) lowerRepeat(count float64) {
	if count == 1 {
		return
	}
	n.repeatCount = count
	delay, delayed := soleOffset(n.begin)
	n.gap = max(delay, 0)
	if n.smil1 && math.IsInf(count, 1) {
		n.gap = 0
		if len(n.end) == 0 {
			n.loops, n.weightless, n.fill = true, true, smil.FillFreeze
		}
		return
	}
	if end, ok := soleOffset(n.end); ok && delayed && end > delay {
		n.dur, n.end = min(n.dur, end.minus(delay)), nil
	}
}

func soleOffset(list []condition) (Time, bool) {
	if len(list) == 1 && list[0].kind == smil.TimeOffset && list[0].offset.Definite() {
		return list[0].offset, true
	}
	return 0, false
}

func (p *Plan) lowerEndSync(n *node) {
	t := &n.source.Timing
	n.endsync = t.EndSync
	if n.endsync == smil.EndSyncID {
		n.endsync = smil.EndSyncDefault
		for _, i := range p.timedIn(t.EndSyncChild) {
			if child := &p.nodes[i]; child.parent == index(n.source.Index) {
				child.decisive, n.endsync = true, smil.EndSyncID
			}
		}
	}
	if n.endsync == smil.EndSyncDefault || n.endsync == smil.EndSyncMedia || n.isTimeContainer() && n.order == smil.Seq {
		n.endsync = smil.EndSyncMedia
		if n.isTimeContainer() {
			n.endsync = smil.EndSyncLast
		}
	}
}

func (n *node) repeats() bool { return n.repeatCount != 0 || n.repeatDur != Unresolved }

func (n *node) repeatsForEver() bool {
	return n.repeats() && (n.repeatCount == 0 || math.IsInf(n.repeatCount, 1))
}

func (n *node) hasFixedLimit() bool {
	return n.repeatDur.Definite() || n.max.clock.Definite() || slices.ContainsFunc(n.end, condition.isScheduled)
}

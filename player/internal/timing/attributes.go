package timing

import (
	"math"
	"time"

	"smilplay/player/internal/smil"
)

// attributes are an element's timing attributes (SMIL 3.0 §5.4.3), with the
// defaults filled in.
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
	// namedByEndsync is set on the child that its parent's endsync names.
	namedByEndsync bool
	// openEnded is set when the element may never end by itself.
	openEnded bool

	manipulations
	smil1 smil1Rules
}

// bound is the value of min or max.
type bound struct {
	clock Time
	media bool
}

// resolveAttributes must be called on a parent before its children.
func (p *Plan) resolveAttributes(n *node) {
	t := &n.source.Timing
	if n.parent != noIndex && !n.timedLink {
		container := p.nodes[n.parent].container
		n.inSeq, n.inExcl = container == smil.Seq, container == smil.Excl
	}
	n.begin, n.end = p.conditions(n, t.Begin), p.conditions(n, t.End)
	if t.Begin == nil && !n.inExcl { // In an excl, the default is indefinite.
		n.begin = zeroOffset()
	}
	n.dur, n.durMedia = explicitDuration(t.Dur), t.Dur.Kind == smil.DurationMedia && n.isMedia()
	n.repeatCount, n.repeatDur = t.RepeatCount, explicitDuration(t.RepeatDur)
	n.min, n.max = n.bound(t.Min, 0), n.bound(t.Max, Indefinite)
	n.restart, n.fill, n.manipulations = t.Restart, n.resolveFill(), manipulationsOf(t)
	if n.timedLink && n.fill == smil.FillFreeze {
		n.fill = smil.FillHold // The begin of its own content must not remove it.
	}
	switch {
	case n.dur != Unresolved:
	case n.source.Kind == smil.Animate:
		n.dur = Indefinite
	case n.source.Kind == smil.TransitionFilter:
		n.dur = TimeOf(time.Second)
	}
	n.translateSMIL1(p.doc.Version)
	// This is the first row of the table in SMIL 3.0 §5.4.5, "Defining the simple duration".
	if len(n.end) > 0 && n.dur == Unresolved && !n.durMedia && !n.repeats() {
		n.dur = Indefinite
	}
	p.resolveEndsync(n)
}

func explicitDuration(d smil.Duration) Time {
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

func (n *node) repeats() bool { return n.repeatCount != 0 || n.repeatDur != Unresolved }

// repeatsUncounted reports whether the element repeats with no limit to the count.
func (n *node) repeatsUncounted() bool {
	return n.repeats() && (n.repeatCount == 0 || math.IsInf(n.repeatCount, 1))
}

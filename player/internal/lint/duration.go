package lint

import (
	"math"
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// maxTime keeps sums of times from overflowing.
const maxTime = time.Duration(math.MaxInt64 / 4096)

// offsets returns the least and greatest of a list, if it holds only offsets. An absent one counts as 0.
func offsets(list []smil.TimeValue) (least, greatest time.Duration, ok bool) {
	for i, v := range list {
		if v.Kind != smil.TimeOffset || v.Offset.Abs() > maxTime {
			return 0, 0, false
		}
		if i == 0 {
			least, greatest = v.Offset, v.Offset
		}
		least, greatest = min(least, v.Offset), max(greatest, v.Offset)
	}
	return least, greatest, list == nil || len(list) > 0
}

func isZero(d smil.Duration) bool { return d.Kind == smil.DurationClock && d.Clock == 0 }

func frozen(el *smil.Element) bool {
	return el.Timing.Fill != smil.FillAuto && el.Timing.Fill != smil.FillRemove
}

func repeats(el *smil.Element) bool {
	return el.Timing.Repeat != 0 || el.Timing.RepeatCount != 0 || el.Timing.RepeatDur.Kind != smil.DurationAbsent
}

// manipulated reports whether el's clock may run at another pace than its parent's.
func manipulated(el *smil.Element) bool {
	t := &el.Timing
	return t.Speed != 0 || t.Accelerate != 0 || t.Decelerate != 0 || t.AutoReverse
}

// mayBeCut reports whether an attribute may end el before its repeats do.
func mayBeCut(el *smil.Element) bool {
	t := &el.Timing
	return t.End != nil || t.Max.Kind == smil.DurationClock || t.Max.Kind == smil.DurationMedia || t.RepeatDur.Kind == smil.DurationClock
}

// leastLength is a time that el is sure to last.
func leastLength(el *smil.Element) time.Duration {
	t := &el.Timing
	if t.Dur.Kind != smil.DurationClock || mayBeCut(el) || manipulated(el) || repeats(el) || !isContainer(el) && el.Kind != smil.MediaObject {
		return 0
	}
	return min(t.Dur.Clock, maxTime)
}

// ownLimit is where el's own attributes stop its clock.
func ownLimit(el *smil.Element) (l limit) {
	t := &el.Timing
	if !isContainer(el) {
		return l
	}
	lower := func(at time.Duration) {
		if l.owner == nil || at < l.at {
			l = limit{at, el}
		}
	}
	if t.Dur.Kind == smil.DurationClock {
		lower(t.Dur.Clock)
	}
	if manipulated(el) || t.Min.Kind != smil.DurationAbsent {
		return l
	}
	if t.Max.Kind == smil.DurationClock {
		lower(t.Max.Clock)
	}
	firstBegin, _, begins := offsets(t.Begin)
	if _, lastEnd, ends := offsets(t.End); begins && ends && t.End != nil {
		lower(lastEnd - firstBegin)
	}
	return l
}

// waitsFor reports whether the container el cannot end before a child that has
// the property. It needs the answers for el's children.
func (s schedule) waitsFor(el *smil.Element, property []bool) bool {
	t := &el.Timing
	kind := t.Container.Or(el.Kind)
	waitsForAll := t.EndSync == smil.EndSyncDefault || t.EndSync == smil.EndSyncLast || t.EndSync == smil.EndSyncAll
	if kind != smil.Seq && kind != smil.Par && kind != smil.A || !waitsForAll || t.Dur.Kind != smil.DurationAbsent || t.Picking != (smil.Picking{}) {
		return false
	}
	return slices.ContainsFunc(el.Children, func(c *smil.Element) bool {
		first, _, scheduled := offsets(c.Timing.Begin)
		return property[c.Index] && scheduled && first >= 0
	})
}

// takesTime reports whether a pass of el is sure to be longer than zero.
func (s schedule) takesTime(el *smil.Element) bool {
	if conditional(el) || mayBeCut(el) || !isContainer(el) && el.Kind != smil.MediaObject && el.Kind != smil.A {
		return false
	}
	if dur := el.Timing.Dur; dur.Kind == smil.DurationClock || dur.Kind == smil.DurationIndefinite {
		return !isZero(dur)
	}
	if o := s.Objects[el]; o != nil {
		m := el.Media
		return m.ClipBeginMarker+m.ClipEndMarker == "" && m.ClipBegin < min(o.Info().Duration, m.ClipEnd.Or(maxTime))
	}
	return s.waitsFor(el, s.lasting)
}

func (s schedule) neverEnds(el *smil.Element) bool {
	t := &el.Timing
	// In SMIL 1.0 an endless repeat does not hold up what follows.
	if !s.lasting[el.Index] || s.Version <= smil.SMIL10 && t.Repeat != 0 {
		return false
	}
	forEver := math.IsInf(t.RepeatCount, 1) || t.RepeatCount == 0 && (t.RepeatDur.Kind == smil.DurationIndefinite || math.IsInf(t.Repeat, 1))
	// A link into it may skip the part that never ends.
	return forEver || t.Dur.Kind == smil.DurationIndefinite || !s.linked[el.Index] && s.waitsFor(el, s.endless)
}

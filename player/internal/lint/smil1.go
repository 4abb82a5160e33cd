package lint

import (
	"fmt"
	"math"
	"time"

	"smilplay/player/internal/smil"
)

// This file finds the errors of SMIL 1.0's time model: an event whose source is out of scope or
// has ended (§4.2.1), and an explicit begin before the implicit one (§4.2.4.1).

// lengthTolerance allows for decoders, which differ on the lengths of media.
const lengthTolerance = 50 * time.Millisecond

// moment is a time on a container's clock. It counts from a point that need not be known,
// so only moments with the same origin can be compared. Origin 0 is the container's begin.
type moment struct {
	origin int
	offset time.Duration
}

func (m moment) plus(d time.Duration) moment {
	return moment{m.origin, min(m.offset+min(d, maxTime), maxTime)}
}

// since returns how long after earlier m comes, if that is known.
func (m moment) since(earlier moment) smil.Optional[time.Duration] {
	return smil.Optional[time.Duration]{Value: m.offset - earlier.offset, Set: m.origin == earlier.origin}
}

// desired is an element's desired begin and end (SMIL 1.0 §4.2.4.2).
type desired struct {
	begin, end moment
	// container is its time container, and next the child that follows it if that is a seq.
	container, next *smil.Element
}

// smil1Times works out the desired times that hold whatever the preferences.
type smil1Times struct {
	*linter
	desired map[*smil.Element]*desired
	// implicit holds the implicit durations of containers.
	implicit map[*smil.Element]smil.Optional[time.Duration]
	origins  int
}

func (l *linter) checkSMIL1Times() {
	if l.Version != smil.SMIL10 {
		return
	}
	t := smil1Times{linter: l, desired: map[*smil.Element]*desired{}, implicit: map[*smil.Element]smil.Optional[time.Duration]{}}
	t.schedule(l.Body)
	for _, el := range l.Elements {
		t.checkEvent(el, "begin", el.Timing.Begin)
		t.checkEvent(el, "end", el.Timing.End)
	}
}

func (t *smil1Times) unknown() moment {
	t.origins++
	return moment{origin: t.origins}
}

// timedChildren returns the children of a container, with those of an a in its place.
func timedChildren(container *smil.Element) (children []*smil.Element) {
	for _, child := range container.Children {
		if child.Kind == smil.A {
			children = append(children, timedChildren(child)...)
		} else {
			children = append(children, child)
		}
	}
	return children
}

// schedule works out the times of everything in a container, and its implicit duration.
func (t *smil1Times) schedule(container *smil.Element) {
	var implicitBegin moment
	var previous *desired
	longest, known := time.Duration(0), true
	for _, el := range timedChildren(container) {
		if el.Kind != smil.MediaObject {
			t.schedule(el)
		}
		if container.Kind == smil.Switch {
			continue
		}
		d := t.place(container, el, implicitBegin)
		t.desired[el] = d
		end := d.end
		if conditional(el) {
			end = t.unknown()
		}
		longest, known = max(longest, end.offset), known && end.origin == 0
		if container.Kind == smil.Seq {
			if previous != nil {
				previous.next = el
			}
			previous, implicitBegin = d, end
		}
	}
	switch endsync := container.Timing.EndSync; {
	case container.Kind == smil.Seq:
		t.implicit[container] = implicitBegin.since(moment{})
	case container.Kind == smil.Par && (endsync == smil.EndSyncDefault || endsync == smil.EndSyncLast):
		t.implicit[container] = smil.Optional[time.Duration]{Value: longest, Set: known}
	}
}

// place returns el's desired times, and reports a begin that is too early.
func (t *smil1Times) place(container, el *smil.Element, implicitBegin moment) *desired {
	timing := &el.Timing
	d := &desired{begin: implicitBegin, container: container}
	if timing.Begin != nil {
		d.begin = t.resolve(container, timing.Begin, implicitBegin)
	}
	if early := implicitBegin.since(d.begin); early.Set && early.Value > lengthTolerance {
		t.forbid(el, "begin", fmt.Sprintf("this is %s before the element could begin without it (SMIL 1.0 §4.2.4.1)", seconds(early.Value)))
		d.begin = implicitBegin
	}
	length := t.length(el)
	switch {
	case timing.End != nil && timing.Dur.Kind == smil.DurationAbsent && !repeats(el):
		d.end = t.resolve(container, timing.End, implicitBegin)
	case timing.End != nil || !length.Set:
		d.end = t.unknown()
	default:
		d.end = d.begin.plus(length.Value)
	}
	if backwards := d.begin.since(d.end); backwards.Set && backwards.Value > 0 {
		d.end = t.unknown()
	}
	return d
}

// resolve returns the time that a begin or an end names. A later sibling's is not known.
func (t *smil1Times) resolve(container *smil.Element, values []smil.TimeValue, implicitBegin moment) moment {
	if len(values) != 1 {
		return t.unknown()
	}
	switch v, source := values[0], t.desired[values[0].Base]; {
	case v.Kind == smil.TimeOffset:
		return implicitBegin.plus(v.Offset)
	case source == nil || source.container != container:
	case v.Kind == smil.TimeSyncBegin:
		return source.begin.plus(v.Offset)
	case v.Kind == smil.TimeSyncEnd:
		return source.end.plus(v.Offset)
	}
	return t.unknown()
}

// length returns the desired duration of an element that has no end attribute.
func (t *smil1Times) length(el *smil.Element) smil.Optional[time.Duration] {
	timing, o := &el.Timing, t.Objects[el]
	var pass smil.Optional[time.Duration]
	switch {
	case timing.Dur.Kind != smil.DurationAbsent:
		pass = smil.Optional[time.Duration]{Value: timing.Dur.Clock, Set: timing.Dur.Kind == smil.DurationClock}
	case o == nil:
		pass = t.implicit[el]
	case !o.Info().Endless && !o.Info().Outlasts:
		pass = smil.Some(max(min(o.Info().Duration, el.Media.ClipEnd.Or(maxTime))-el.Media.ClipBegin, 0))
	}
	switch {
	case !repeats(el):
		return pass
	case timing.Begin != nil || timing.Repeat == 0 || math.IsInf(timing.Repeat, 1):
		return smil.Optional[time.Duration]{}
	}
	pass.Value = time.Duration(min(float64(pass.Value)*timing.Repeat, float64(maxTime)))
	return pass
}

// effectiveDuration returns the longest that el may last, frozen or not, if that is known.
func (t *smil1Times) effectiveDuration(el *smil.Element) smil.Optional[time.Duration] {
	d := t.desired[el]
	if d == nil {
		return smil.Optional[time.Duration]{}
	}
	var longest smil.Optional[time.Duration]
	switch {
	case isRemoved(el):
		longest = d.end.since(d.begin)
	case d.next != nil && !conditional(d.next):
		longest = t.desired[d.next].begin.since(d.begin)
	}
	if parent := d.container; isRemoved(parent) && parent.Timing.Dur.Kind == smil.DurationClock {
		left := moment{}.plus(parent.Timing.Dur.Clock).since(d.begin)
		if left.Set && (!longest.Set || left.Value < longest.Value) {
			longest = smil.Some(max(left.Value, 0))
		}
	}
	return longest
}

// isRemoved reports whether el's effective end is its desired end.
func isRemoved(el *smil.Element) bool {
	t := &el.Timing
	return !math.IsInf(t.Repeat, 1) &&
		(t.Fill == smil.FillRemove || t.Fill == smil.FillAuto && (t.Dur.Kind != smil.DurationAbsent || t.End != nil))
}

// inScope reports whether el may name source: a sibling, where a is transparent and switch is not.
func inScope(el, source *smil.Element) bool {
	parent := source.Parent
	for parent != nil && parent.Kind == smil.A {
		parent = parent.Parent
	}
	return parent == el.TimeParent() && source.Kind != smil.Switch && source.Kind != smil.A
}

func (t *smil1Times) checkEvent(el *smil.Element, attribute string, values []smil.TimeValue) {
	for _, v := range values {
		if (v.Kind == smil.TimeSyncBegin || v.Kind == smil.TimeSyncEnd) && !inScope(el, v.Base) {
			t.forbid(el, attribute, "the element named must be a sibling, and neither a <switch>, its content nor an <a> (SMIL 1.0 §4.2.1)")
			continue
		}
		if v.Kind != smil.TimeSyncBegin {
			continue
		}
		if lasts := t.effectiveDuration(v.Base); lasts.Set && v.Offset > lasts.Value+lengthTolerance {
			t.forbid(el, attribute, fmt.Sprintf("%s lasts only %s (SMIL 1.0 §4.2.1)", mention(v.Base), seconds(lasts.Value)))
		}
	}
}

func (t *smil1Times) forbid(el *smil.Element, attribute, message string) {
	t.report(el, smil.Error, smil.CodeSMIL1Error, message, attribute)
}

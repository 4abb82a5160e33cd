package lint

import (
	"fmt"
	"slices"
	"time"

	"smilplay/player/internal/smil"
)

// schedule walks the time containers with bounds that hold in every playing.
type schedule struct {
	*linter
	// These are by element index.
	linked, begun, endless, lasting []bool
	// bases are the elements that others take their times from.
	bases map[*smil.Element]bool
}

// limit is a time that a container's clock cannot reach, because owner has ended.
type limit struct {
	at    time.Duration
	owner *smil.Element // nil for no limit
}

func (l *linter) checkTiming() {
	n := len(l.Elements)
	s := schedule{linter: l, linked: l.linked(), endless: make([]bool, n), lasting: make([]bool, n), bases: map[*smil.Element]bool{}}
	s.begun = l.begun(s.linked)
	l.checkBegins(s.begun)
	for _, el := range slices.Backward(l.Elements) {
		s.lasting[el.Index] = s.takesTime(el)
		s.endless[el.Index] = s.neverEnds(el)
		for _, v := range slices.Concat(el.Timing.Begin, el.Timing.End) {
			s.bases[v.Base] = true
		}
	}
	s.visit(l.Body, smil.Some(time.Duration(0)), limit{})
}

// visit checks el, which begins no sooner than start plus its own offset on its parent's clock.
func (s schedule) visit(el *smil.Element, start smil.Optional[time.Duration], outer limit) {
	if !s.begun[el.Index] {
		return
	}
	first, _, scheduled := offsets(el.Timing.Begin)
	scheduled = scheduled && start.Set && !s.linked[el.Index]
	begin := start.Value + first
	if isContainer(el) || el.Kind == smil.MediaObject {
		if scheduled && outer.owner != nil && outer.at > 0 && begin >= outer.at {
			s.warn(el, codeNeverPlays, fmt.Sprintf("never plays, as %s ends %s", mention(outer.owner), before(begin-outer.at)), "begin")
			return
		}
		if s.checkLength(el) {
			return
		}
	}
	inner := ownLimit(el)
	if scheduled && outer.owner != nil && !manipulated(el) && (inner.owner == nil || outer.at-begin < inner.at) {
		inner = limit{outer.at - begin, outer.owner}
	}
	switch kind := el.Timing.Container.Or(el.Kind); {
	case el.Kind == smil.MediaObject: // Its children may run on while it is frozen.
	case kind == smil.Seq && el.Timing.Picking == smil.Picking{}:
		s.visitSeq(el, inner)
	default:
		for _, child := range el.Children {
			s.visit(child, smil.Some(time.Duration(0)), inner)
		}
	}
}

func before(gap time.Duration) string {
	if gap == 0 {
		return "just as it would begin"
	}
	return seconds(gap) + " before it could begin"
}

func (s schedule) visitSeq(seq *smil.Element, end limit) {
	start := smil.Some(time.Duration(0))
	var blocker *smil.Element
	reported := false
	for _, el := range seq.Children {
		if s.linked[el.Index] {
			start, blocker, reported = smil.Some(time.Duration(0)), nil, false
		}
		if blocker != nil {
			if !reported && el.Kind != smil.Prefetch {
				s.warn(el, codeNeverPlays, "never plays, nor does the rest of the sequence, as "+mention(blocker)+" never ends")
				reported = true
			}
			continue
		}
		s.visit(el, start, end)
		if s.endless[el.Index] {
			blocker = el
		}
		first, _, scheduled := offsets(el.Timing.Begin)
		switch {
		case !scheduled || first < 0:
			start = smil.Optional[time.Duration]{}
		case !conditional(el):
			start.Value = min(start.Value+first+leastLength(el), maxTime)
		}
		if start.Set && end.owner != nil && end.at > 0 && start.Value >= end.at && reportedLast(s.findings, el) {
			return // One report serves for the rest.
		}
	}
}

func reportedLast(findings []Finding, el *smil.Element) bool {
	return len(findings) > 0 && findings[len(findings)-1].Element == el
}

// checkLength reports an element with no active duration, and whether it did.
func (s schedule) checkLength(el *smil.Element) bool {
	t := &el.Timing
	// An element of no length may be there to be frozen, to be a syncbase or a link's target, or to hold actions.
	if t.Min.Kind != smil.DurationAbsent || s.linked[el.Index] || s.bases[el] || el.Parent == nil {
		return false
	}
	instant := (el.Name == "audio" || !frozen(el)) && !slices.ContainsFunc(el.Children, func(c *smil.Element) bool { return c.Kind != smil.MediaObject }) &&
		(el.Kind == smil.MediaObject || len(el.Children) > 0) && el.Parent.Timing.EndSync == smil.EndSyncDefault
	firstBegin, lastBegin, begins := offsets(t.Begin)
	_, lastEnd, ends := offsets(t.End)
	ends = ends && begins && len(t.End) > 0
	switch {
	case ends && lastEnd < firstBegin:
		s.warn(el, codeNeverPlays, "never plays, as it ends before it begins", "end")
	case !instant:
		return false
	case ends && lastEnd == firstBegin:
		s.warn(el, codeNeverPlays, "never plays, as it ends when it begins", "end")
	case isZero(t.Dur):
		s.warn(el, codeNeverPlays, "never plays, as its duration is zero", "dur")
	case isZero(t.RepeatDur):
		s.warn(el, codeNeverPlays, "never plays, as its duration is zero", "repeatDur")
	case isZero(t.Max):
		s.warn(el, codeNeverPlays, "never plays, as its duration is zero", "max")
	case begins && leastLength(el) > 0 && !repeats(el) && lastBegin+t.Dur.Clock <= 0:
		s.warn(el, codeNeverPlays, "never plays, as it is over before its parent begins", "begin")
	case s.isStillWithNoDur(el):
		s.warn(el, codeNeverPlays, "never plays, as a still picture or text with no dur takes no time in a seq")
	default:
		return false
	}
	return true
}

// isStillWithNoDur reports whether el is discrete, and the next of its seq replaces it at once.
func (s schedule) isStillWithNoDur(el *smil.Element) bool {
	o, t, parent := s.Objects[el], &el.Timing, el.Parent
	if o == nil || o.Info().Duration > 0 || o.Info().Endless || s.Playlist || len(el.Children) > 0 || el.Transitions != nil ||
		t.Dur.Kind != smil.DurationAbsent || t.End != nil || repeats(el) || t.Fill != smil.FillAuto ||
		parent.Timing.Container.Or(parent.Kind) != smil.Seq || parent.Timing.Picking != (smil.Picking{}) || el.Index+1 == len(s.Elements) {
		return false
	}
	next := s.Elements[el.Index+1]
	return next.Parent == parent && next.Kind == smil.MediaObject && next.Timing.Begin == nil && !conditional(next) &&
		parent.Timing.Dur.Kind == smil.DurationAbsent
}

//go:build linux

package main

import (
	"fmt"
	"slices"
	"time"
)

// takeover is the kind of the incident that a changed playlist is: it restarts every zone.
const takeover = "takeover"

// lapse is a time in which one aspect was wrong.
type lapse struct {
	aspect aspect
	span   span
	// grace is how long it may last without counting.
	grace time.Duration
	text  string
}

func moving(z zone) aspect { return [...]aspect{slidesMove, mixedMoves, liveMoves}[z] }
func filled(z zone) aspect { return [...]aspect{slidesFilled, mixedFilled, liveFilled}[z] }

// judgeLapses checks that each lapse has a fault to excuse it, and is over soon after that fault.
func judgeLapses(v *verdict, r record) {
	restarts := takeovers(r.seen[slideZone])
	incidents := slices.Concat(r.incidents, restarts)
	for _, l := range slices.Concat(pictureLapses(r, restarts), orderLapses(r.seen[slideZone]), omissions(r), silences(r)) {
		excused := excusedSpans(incidents, l.aspect)
		for _, rest := range l.span.without(excused) {
			switch {
			case rest.begin > l.span.begin && l.span.length() > l.grace:
				v.add(rest.begin, recoveryCheck, "%s from %v", l.text, l.span)
			case rest.length() > l.grace:
				v.add(rest.begin, holdCheck, "%s from %v", l.text, l.span)
			}
			for z := range zoneCount {
				if l.aspect == moving(z) && rest.begin == l.span.begin {
					v.worstHold[z] = max(v.worstHold[z], rest.length())
				}
			}
		}
		// An item's absence ends with its turn in the loop, which says little about recovery.
		if l.span.length() > l.grace && l.aspect != mixedComplete {
			timeRecovery(v, incidents, l)
		}
	}
}

// timeRecovery counts a lapse against the last to end of the incidents that excuse some of it.
func timeRecovery(v *verdict, incidents []incident, l lapse) {
	var cause *incident
	for i, in := range incidents {
		if in.excuses&l.aspect != 0 && in.excused().overlaps(l.span) && (cause == nil || in.span.end > cause.span.end) {
			cause = &incidents[i]
		}
	}
	if cause != nil {
		v.recovered(cause.kind, l.span.end-cause.span.end)
	}
}

func (in incident) excused() span { return span{in.span.begin, in.span.end + recoveryLimit} }

func excusedSpans(incidents []incident, a aspect) []span {
	var spans []span
	for _, in := range incidents {
		if in.excuses&a != 0 {
			spans = append(spans, in.excused())
		}
	}
	return spans
}

// takeovers finds where the slides changed shade. The streams are joined anew there.
func takeovers(slides []sighting) []incident {
	var found []incident
	shade := 0
	for _, s := range slides {
		if s.picture.item.isSlide() && s.picture.shade != shade {
			shade = s.picture.shade
			found = append(found, incident{
				kind: takeover, span: span{s.span.begin - logTolerance, s.span.begin},
				excuses: liveMoves | liveFilled | radioHeard | mixedComplete,
			})
		}
	}
	return found
}

// pictureLapses finds the pictures that overstayed, and those that have no place in their zone.
func pictureLapses(r record, restarts []incident) []lapse {
	var found []lapse
	for z := range zoneCount {
		for _, s := range r.seen[z] {
			i, due := s.picture.item, s.picture.item.due()
			// A new playlist begins with poster1, which may be on the screen already.
			if i == poster1 && slices.ContainsFunc(restarts, func(in incident) bool { return s.span.contains(in.span.end) }) {
				due *= 2
			}
			if !i.belongsIn(z) {
				found = append(found, lapse{filled(z), s.span, blackLimit, fmt.Sprintf("the %v zone showed %v", z, i)})
			} else if s.span.length() > due {
				over := span{s.span.begin + due, s.span.end}
				found = append(found, lapse{moving(z), over, holdLimit, fmt.Sprintf("the %v zone held %v too long", z, i)})
			}
		}
	}
	return found
}

// orderLapses finds the slides that came out of turn within one playlist, as after a needless restart.
func orderLapses(slides []sighting) []lapse {
	var found []lapse
	for n := 1; n < len(slides); n++ {
		a, b := slides[n-1].picture, slides[n].picture
		inTurn := b.item == a.item+1 || a.item == slide5 && b.item == slide1
		if a.item.isSlide() && b.item.isSlide() && a.shade == b.shade && !inTurn {
			found = append(found, lapse{slidesFilled, slides[n].span, 0, fmt.Sprintf("%v followed %v", b.item, a.item)})
		}
	}
	return found
}

// omissions finds where a standing item of the mixed zone missed its turn.
func omissions(r record) []lapse {
	var found []lapse
	for i := poster1; i <= clip2; i++ {
		for _, gap := range (span{0, r.length}).without(r.spansOf(i, r.length)) {
			if gap.length() > loopTime {
				found = append(found, lapse{mixedComplete, span{gap.begin + loopTime, gap.end}, holdLimit, fmt.Sprintf("%v was overdue", i)})
			}
		}
	}
	return found
}

// silences finds where the radio was not heard, and where a clip moved without its tone.
func silences(r record) []lapse {
	var found []lapse
	for _, gap := range (span{0, r.length}).without(r.heard[radio]) {
		found = append(found, lapse{radioHeard, gap, holdLimit, "the radio was silent"})
	}
	for i := clip1; i <= clip2; i++ {
		for _, shown := range r.spansOf(i, 2*stepTime) {
			for _, gap := range shown.without(r.heard[i]) {
				found = append(found, lapse{clipsHeard, gap, holdLimit, fmt.Sprintf("%v was silent", i)})
			}
		}
	}
	return found
}

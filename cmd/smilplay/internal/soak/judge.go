//go:build linux

package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

const (
	holdLimit     = time.Second
	blackLimit    = 100 * time.Millisecond
	recoveryLimit = 10 * time.Second
)

// check is one of the conditions for passing.
type check string

const (
	holdCheck      check = "hold"
	recoveryCheck  check = "recovery"
	playLogCheck   check = "play log"
	flatnessCheck  check = "flatness"
	behaviourCheck check = "behaviour"
)

type violation struct {
	at    time.Duration
	check check
	text  string
}

// verdict is the figures of a run, and what was wrong with it.
type verdict struct {
	// worstHold is the most that a picture overstayed with no fault to excuse it.
	worstHold [zoneCount]time.Duration
	// recovery is, for each kind of fault, the longest time from its end until all was back.
	recovery              map[string]time.Duration
	compared, disagreeing int
	unlogged              int
	first, second, last   usage
	violations            []violation
}

func (v *verdict) add(at time.Duration, c check, format string, args ...any) {
	v.violations = append(v.violations, violation{at, c, fmt.Sprintf(format, args...)})
}

func (v *verdict) recovered(kind string, after time.Duration) {
	v.recovery[kind] = max(v.recovery[kind], after, 0)
}

func judge(r record) verdict {
	v := verdict{recovery: map[string]time.Duration{}}
	judgeLapses(&v, r)
	for _, in := range r.incidents {
		judgeAwaited(&v, r, in)
		for _, finding := range in.findings {
			v.add(in.span.end, behaviourCheck, "%s", finding)
		}
	}
	judgePlayLog(&v, r)
	judgeUsage(&v, r)
	slices.SortStableFunc(v.violations, func(a, b violation) int { return cmp.Compare(a.at, b.at) })
	return v
}

// judgeAwaited checks that what a fault published reached the screen in time.
func judgeAwaited(v *verdict, r record, in incident) {
	v.recovered(in.kind, 0)
	for _, a := range in.awaited {
		shown := r.length
		for _, s := range slices.Concat(r.seen[:]...) {
			if s.picture.shade == a.picture.shade && s.span.end > a.from &&
				(s.picture.item == a.picture.item || s.picture.item.isSlide() && a.picture.item.isSlide()) {
				shown = min(shown, s.span.begin)
			}
		}
		wait := shown - a.from - a.turn
		v.recovered(in.kind, wait)
		if wait > recoveryLimit {
			what := a.picture.item.String()
			if a.picture.item.isSlide() {
				what = "the new playlist"
			}
			v.add(a.from+recoveryLimit, recoveryCheck, "%s did not show from %v", what, span{a.from, shown})
		}
	}
}

// faultsAt names the faults that were on at a time, or else the last one before it.
func faultsAt(incidents []incident, t time.Duration) string {
	var during []string
	var last incident
	for _, in := range incidents {
		if in.span.contains(t) {
			during = append(during, in.kind)
		} else if in.span.end < t && in.span.end >= last.span.end {
			last = in
		}
	}
	if len(during) > 0 {
		return "during " + strings.Join(during, " and ")
	}
	return seconds(t-last.span.end) + " after " + last.kind
}

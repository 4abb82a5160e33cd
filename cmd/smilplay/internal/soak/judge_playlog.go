//go:build linux

package main

import (
	"slices"
	"time"
)

const (
	// logTolerance is how far a line and what was observed may differ.
	logTolerance = 500 * time.Millisecond
	// streamTolerance is the same for a stream, whose stall takes a while to notice.
	streamTolerance = 1500 * time.Millisecond
	// glimpse is a time so short that a picture may fall between two frames or two looks.
	glimpse = 60 * time.Millisecond
)

// judgePlayLog checks both ways: each played line was observed, and all that was observed has a line.
func judgePlayLog(v *verdict, r record) {
	for i := slide1; i <= unknown; i++ {
		tolerance := logTolerance
		if i == live || i == radio {
			tolerance = streamTolerance
		}
		var unreadable []span
		if i != radio {
			unreadable = excusedSpans(r.incidents, screenReadable)
		}
		certain, possible := observed(r, i)
		possible = append(possible, unreadable...)
		logged := slices.Clone(unreadable)
		for _, line := range r.lines {
			if line.item != i || !line.played || line.span.begin > r.length-tolerance {
				continue
			}
			claimed := span{line.span.begin, min(line.span.end, r.length)}
			logged = append(logged, claimed)
			v.compared++
			if missing, ok := borneOut(claimed, possible, tolerance); !ok {
				v.disagreeing++
				v.add(claimed.begin, playLogCheck, "%v is logged as played from %v, but was absent for %s", i, claimed, seconds(missing))
			}
		}
		for _, s := range certain {
			if s.length() < glimpse || s.begin > r.length-2*tolerance {
				continue
			}
			if missing, ok := borneOut(s, logged, tolerance); !ok {
				v.unlogged++
				v.add(s.begin, playLogCheck, "%v played from %v, but %s of that is not logged", i, s, seconds(missing))
			}
		}
	}
}

// observed returns when an item must be logged as playing, and when it may be. A clip that
// stands still is on the screen, but need not count. A live picture that stands still is away.
func observed(r record, i item) (certain, possible []span) {
	switch {
	case i == radio:
		return r.heard[i], slices.Clone(r.heard[i])
	case i == live:
		return r.spansOf(i, 2*stepTime), r.spansOf(i, holdLimit)
	case i.isClip():
		return r.spansOf(i, 2*stepTime), r.spansOf(i, r.length)
	}
	return r.spansOf(i, r.length), r.spansOf(i, r.length)
}

// borneOut reports whether evidence covers s, and returns how much it does not. However short
// s is, some evidence must be near it.
func borneOut(s span, evidence []span, tolerance time.Duration) (missing time.Duration, ok bool) {
	near := s.widened(tolerance)
	if s.length() < glimpse {
		near = s.widened(loopTime)
	}
	gaps := s.without(evidence)
	tooLong := func(gap span) bool { return gap.length() > tolerance }
	return totalLength(gaps), !slices.ContainsFunc(gaps, tooLong) && slices.ContainsFunc(evidence, near.overlaps)
}

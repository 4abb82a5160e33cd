//go:build linux

package main

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// span is a stretch of time. All times count from the player's launch.
type span struct{ begin, end time.Duration }

func (s span) length() time.Duration { return s.end - s.begin }

func (s span) contains(t time.Duration) bool { return s.begin <= t && t <= s.end }

func (s span) overlaps(o span) bool { return s.begin <= o.end && o.begin <= s.end }

func (s span) widened(by time.Duration) span { return span{s.begin - by, s.end + by} }

func (s span) String() string { return timestamp(s.begin) + " for " + seconds(s.length()) }

// without returns the parts of s that none of others covers, in order.
func (s span) without(others []span) []span {
	var rest []span
	for _, o := range joined(others) {
		if !s.overlaps(o) {
			continue
		}
		if o.begin > s.begin {
			rest = append(rest, span{s.begin, o.begin})
		}
		s.begin = o.end
	}
	if s.length() > 0 {
		rest = append(rest, s)
	}
	return rest
}

// joined returns spans in order, with those that touch made one.
func joined(spans []span) []span {
	var all []span
	for _, s := range slices.SortedFunc(slices.Values(spans), func(a, b span) int { return cmp.Compare(a.begin, b.begin) }) {
		if n := len(all); n > 0 && s.begin <= all[n-1].end {
			all[n-1].end = max(all[n-1].end, s.end)
		} else {
			all = append(all, s)
		}
	}
	return all
}

func totalLength(spans []span) (total time.Duration) {
	for _, s := range spans {
		total += s.length()
	}
	return total
}

func timestamp(t time.Duration) string {
	t = max(t, 0).Round(100 * time.Millisecond)
	return fmt.Sprintf("%02d:%04.1f", t/time.Minute, (t % time.Minute).Seconds())
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }

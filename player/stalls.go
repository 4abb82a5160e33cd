package player

import (
	"maps"
	"time"

	"smilplay/media"
)

const (
	// maxStall is how long an item of a playlist may stand before it gives way to the next.
	maxStall = 3 * time.Second
	// minStall is how long an object must stand to count as not playing. Less is a hiccup.
	minStall = 500 * time.Millisecond
	// A stall is over once no lag has been reported for stallGap, which is longer than a planStep.
	stallGap = 600 * time.Millisecond
)

// stalls tells, from the lags that decoders report, which owners stand still. Times are
// playing times. The zero value is ready to use.
type stalls struct{ byOwner map[int]stall }

type stall struct {
	since, lastReport time.Duration
	// lag is the sum of what has been reported since.
	lag    time.Duration
	failed bool
}

// add notes a lag, and returns how long its owner has stood.
func (s *stalls) add(lag media.Lag, now time.Duration) time.Duration {
	st, known := s.byOwner[lag.Owner]
	st.lag += lag.By
	// An object that loses under four fifths of its time is slow, but it plays.
	if !known || now-st.lastReport > stallGap || st.lag < (now-st.since)*4/5 {
		st = stall{since: now - lag.By, lag: lag.By}
	}
	st.lastReport = now
	s.put(lag.Owner, st)
	return now - st.since
}

// fail notes a decoder that has given up.
func (s *stalls) fail(owner int, now time.Duration) {
	st, known := s.byOwner[owner]
	if !known {
		st.since = now - planStep // It may have waited that long to be reported.
	}
	st.lastReport, st.failed = now, true
	s.put(owner, st)
}

func (s *stalls) put(owner int, st stall) {
	if s.byOwner == nil {
		s.byOwner = map[int]stall{}
	}
	s.byOwner[owner] = st
}

// standingFor returns how long an owner has stood, or 0 if it plays.
func (s *stalls) standingFor(owner int, now time.Duration) time.Duration {
	st, known := s.byOwner[owner]
	if !known || now-st.lastReport > stallGap || !st.failed && st.lastReport-st.since < minStall {
		return 0
	}
	return max(now-st.since, 1)
}

func (s *stalls) forgetOld(now time.Duration) {
	maps.DeleteFunc(s.byOwner, func(_ int, st stall) bool { return now-st.lastReport > stallGap })
}

package signage

import (
	"math"
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing/wallclock"
)

// series is the times that a wallclock value names, such as R/2026-01-01T09:00/P1D,
// numbered from first to last. A value that does not repeat is a series of one.
type series struct {
	every smil.Period
	// start is number 0.
	start       wallclock.Reading
	first, last int64
}

func seriesOf(w *smil.Wallclock, epoch time.Time) series {
	const endless = 1 << 60
	s := series{every: w.Every, start: wallclock.ReadingOf(w, epoch)}
	if !w.Repeats() {
		return s
	}
	s.last = w.Count - 1
	if w.Count == 0 {
		s.last = endless
	}
	if w.Retroactive {
		s.first, s.last = -endless, endless
	}
	if d := w.LastDay; d != nil {
		dayAfter := wallclock.Reading{Shown: time.Date(d.Year, time.Month(d.Month), d.Day+1, 0, 0, 0, 0, time.UTC), Zone: s.start.Zone}
		s.last = s.search(dayAfter.Time()) - 1
	}
	return s
}

// at returns time number n. Periods go by the calendar, but those of an hour or
// less by elapsed time, so that they go on through an hour that comes twice.
func (s series) at(n int64) time.Time {
	addClock := func(t time.Time) time.Time {
		ms := n * s.every.Clock.Milliseconds() // A time.Duration would overflow.
		return time.Unix(t.Unix()+ms/1000, int64(t.Nanosecond())+ms%1000*1e6).UTC()
	}
	if s.every.Months == 0 && s.every.Days == 0 && s.every.Clock <= time.Hour {
		return addClock(s.start.Time())
	}
	shown := s.start.Shown.AddDate(0, int(n)*s.every.Months, 0)
	if shown.Day() != s.start.Shown.Day() { // A short month has it on its last day.
		shown = shown.AddDate(0, 0, -shown.Day())
	}
	return wallclock.Reading{Shown: addClock(shown.AddDate(0, 0, int(n)*s.every.Days)), Zone: s.start.Zone}.Time()
}

// search returns the number of the first time from t on, or last+1.
func (s series) search(t time.Time) int64 {
	const day, month = 86400, 30.436875 * 86400
	n := s.first
	if seconds := float64(s.every.Months)*month + float64(s.every.Days)*day + s.every.Clock.Seconds(); seconds > 0 {
		n = min(max(int64(math.Floor(float64(t.Unix()-s.at(0).Unix())/seconds)), s.first), s.last+1)
	}
	for n > s.first && !s.at(n-1).Before(t) {
		n--
	}
	for n <= s.last && s.at(n).Before(t) {
		n++
	}
	return n
}

// searchAfter returns the number of the first time that, with an offset added,
// comes after t.
func (s series) searchAfter(t time.Time, offset time.Duration) int64 {
	return s.search(t.Add(1 - offset))
}

// StepPasses reports whether a step of the wall clock, in either direction, passes
// a time that a wallclock value names. A step to another day passes every value
// that has no date, since that takes the date on which the document began.
func StepPasses(v *smil.TimeValue, epoch, from, to time.Time) bool {
	s := seriesOf(v.Wallclock, epoch)
	return s.searchAfter(from, v.Offset) != s.searchAfter(to, v.Offset) || v.Wallclock.Month == 0 && from.YearDay() != to.YearDay()
}

func isWallclock(v smil.TimeValue) bool { return v.Kind == smil.TimeWallclock }

func beginsBySeries(el *smil.Element) bool {
	return slices.ContainsFunc(el.Timing.Begin, func(v smil.TimeValue) bool { return isWallclock(v) && v.Wallclock.Repeats() })
}

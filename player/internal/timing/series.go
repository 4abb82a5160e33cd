package timing

import (
	"math"
	"time"

	"smilplay/player/internal/smil"
)

// series is the moments that a wallclock value names, numbered from first to last.
type series struct {
	every smil.Period
	// start is what the clock on the wall reads at number 0, written as UTC.
	start       time.Time
	zone        *time.Location
	first, last int64
}

// seriesOf is "Wallclock-sync values": a missing date is the epoch's, and a
// missing zone is local.
func seriesOf(w *smil.Wallclock, epoch time.Time) series {
	const endless = 1 << 60
	year, month, day := w.Year, time.Month(w.Month), w.Day
	if month == 0 {
		year, month, day = epoch.Date()
	}
	s := series{every: w.Every, start: time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Add(w.TimeOfDay), zone: epoch.Location()}
	if w.Zone.Set {
		s.zone = time.FixedZone("", int(w.Zone.Value/time.Second))
	}
	if !w.Repeats() {
		return s
	}
	if s.last = w.Count - 1; w.Count == 0 {
		s.last = endless
	}
	if w.Retroactive {
		s.first, s.last = -endless, endless
	}
	if d := w.LastDay; d != nil {
		s.last = s.search(inZone(time.Date(d.Year, time.Month(d.Month), d.Day+1, 0, 0, 0, 0, time.UTC), s.zone)) - 1
	}
	return s
}

// at returns moment number n. Periods go by the calendar, but those of an hour
// or less by elapsed time, so that they go on through an hour that comes twice.
func (s series) at(n int64) time.Time {
	later := func(t time.Time) time.Time {
		ms := n * s.every.Clock.Milliseconds()
		return time.Unix(t.Unix()+ms/1000, int64(t.Nanosecond())+ms%1000*1e6).UTC()
	}
	if s.every.Months == 0 && s.every.Days == 0 && s.every.Clock <= time.Hour {
		return later(inZone(s.start, s.zone))
	}
	reading := s.start.AddDate(0, int(n)*s.every.Months, 0)
	if reading.Day() != s.start.Day() { // a short month has it on its last day
		reading = reading.AddDate(0, 0, -reading.Day())
	}
	return inZone(later(reading.AddDate(0, 0, int(n)*s.every.Days)), s.zone)
}

// search returns the number of the first moment from t on, or last+1.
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

// inZone returns when the clocks of a zone first show a reading. Those that
// summer time skips come at the change, still in order by some nanoseconds.
func inZone(reading time.Time, zone *time.Location) time.Time {
	offset := func(t time.Time) time.Duration {
		_, seconds := t.In(zone).Zone()
		return time.Duration(seconds) * time.Second
	}
	before := offset(reading.Add(-24 * time.Hour))
	t := reading.Add(-before)
	after := offset(t)
	if offset(reading.Add(-after)) == after {
		return reading.Add(-after)
	}
	change, _ := t.In(zone).ZoneBounds()
	return change.Add(reading.Add(-after).Sub(change) / time.Second)
}

package wallclock

import (
	"time"

	"smilplay/player/internal/smil"
)

// Reading is a date and a time of day as the clocks of a zone show them.
type Reading struct {
	// Shown is written as UTC, so that adding to it never meets summer time.
	Shown time.Time
	Zone  *time.Location
}

// ReadingOf returns what a wallclock value spells. A missing date is the epoch's,
// and a missing zone is local (SMIL 3.0 §5.4.3, "Wallclock-sync values").
func ReadingOf(w *smil.Wallclock, epoch time.Time) Reading {
	year, month, day := w.Year, time.Month(w.Month), w.Day
	if month == 0 {
		year, month, day = epoch.Date()
	}
	r := Reading{time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Add(w.TimeOfDay), epoch.Location()}
	if w.Zone.Set {
		r.Zone = time.FixedZone("", int(w.Zone.Value/time.Second))
	}
	return r
}

// Time returns when the clocks first show the reading. Readings that summer time
// skips come at the change, some nanoseconds apart so that they keep their order.
func (r Reading) Time() time.Time {
	offset := func(t time.Time) time.Duration {
		_, seconds := t.In(r.Zone).Zone()
		return time.Duration(seconds) * time.Second
	}
	byOldOffset := r.Shown.Add(-offset(r.Shown.Add(-24 * time.Hour)))
	newOffset := offset(byOldOffset)
	byNewOffset := r.Shown.Add(-newOffset)
	if offset(byNewOffset) == newOffset {
		return byNewOffset
	}
	change, _ := byOldOffset.In(r.Zone).ZoneBounds()
	return change.Add(byNewOffset.Sub(change) / time.Second)
}

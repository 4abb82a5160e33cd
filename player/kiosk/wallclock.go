package kiosk

import "time"

// wallClock gives the time of day that schedules see. The zero value is the system's.
type wallClock struct {
	// location is nil unless Options.Play.Now is given, which puts the clock skew ahead.
	location *time.Location
	skew     time.Duration
}

// newWallClock returns a clock that reads given at this moment, or the system's for a zero time.
func newWallClock(given time.Time) wallClock {
	if given.IsZero() {
		return wallClock{}
	}
	return wallClock{location: given.Location(), skew: time.Until(given.Round(0))}
}

// at returns the reading when the system's clock says now. It has no monotonic part,
// which would hide a step or a suspend.
func (w wallClock) at(now time.Time) time.Time {
	if w.location != nil {
		now = now.In(w.location)
	}
	return now.Round(0).Add(w.skew)
}

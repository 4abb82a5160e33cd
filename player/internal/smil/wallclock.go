package smil

import (
	"errors"
	"strings"
	"time"
)

var errNotWallclock = errors.New("expected a date, a time or both, such as wallclock(2026-03-02T09:30:00+01:00)")

// parseWallclock reads what stands between the brackets of wallclock().
func parseWallclock(text string) (*Wallclock, error) {
	var w Wallclock
	date, clock, both := strings.Cut(strings.ToUpper(strings.TrimSpace(text)), "T")
	if !both && strings.Contains(date, ":") {
		date, clock = "", date
	} else if day, err := time.Parse(time.DateOnly, date); err == nil {
		w.Year, w.Month, w.Day = day.Year(), int(day.Month()), day.Day()
	} else {
		return nil, errNotWallclock
	}
	if (both || date == "") && !w.setTimeOfDay(clock) {
		return nil, errNotWallclock
	}
	return &w, nil
}

func (w *Wallclock) setTimeOfDay(text string) bool {
	for _, zone := range []string{"", "Z07:00"} {
		for _, clock := range []string{"15:04", "15:04:05"} {
			t, err := time.Parse(clock+zone, text)
			if err != nil {
				continue
			}
			w.TimeOfDay = t.Sub(time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, t.Location()))
			if _, offset := t.Zone(); zone != "" {
				w.Zone = Some(time.Duration(offset) * time.Second)
			}
			return true
		}
	}
	return false
}

package timing

import (
	"time"

	"smilplay/player/internal/smil"
)

// wallclockInstance returns the first time from `from` on that a wallclock value
// gives, in the simple time of e's parent.
func (g *Graph) wallclockInstance(e *element, c condition, from Time) Time {
	epoch := g.host.Epoch()
	at := TimeOf(onClock(c.value.Wallclock, epoch).Sub(epoch))
	if at = g.fromAncestor(None, g.parent(e), at).Plus(c.offset); at < from {
		return Unresolved
	}
	return at
}

// onClock is "Wallclock-sync values": a missing date is the epoch's, and a
// missing zone is local.
func onClock(w *smil.Wallclock, epoch time.Time) time.Time {
	year, month, day := w.Year, time.Month(w.Month), w.Day
	if month == 0 {
		year, month, day = epoch.Date()
	}
	zone := epoch.Location()
	if w.Zone.Set {
		zone = time.FixedZone("", int(w.Zone.Value/time.Second))
	}
	// As seconds of the day and not as a duration, so that summer time applies.
	return time.Date(year, month, day, 0, 0, int(w.TimeOfDay/time.Second), int(w.TimeOfDay%time.Second), zone)
}

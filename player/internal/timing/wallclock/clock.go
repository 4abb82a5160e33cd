// Package wallclock converts between the time of day and document time. It never
// reads the system's clock.
//
// Clock is the relation between the two, and Reading is the date and time that
// a wallclock() value spells.
package wallclock

import (
	"slices"
	"time"

	"smilplay/player/internal/timing/smiltime"
)

// Clock relates the wall clock to document time.
//
// SMIL 3.0 §5.4.3, "Wallclock-sync values", notes the wall clock once, as the
// document begins. Over weeks the two drift apart, so a Clock also takes
// corrections.
type Clock struct {
	// Epoch is the wall clock at document time 0, in the local time zone.
	Epoch       time.Time
	Corrections Corrections
}

// Corrections are in order of time. The earlier ones are kept so that what has
// happened stays where it was, and is neither repeated nor missed. They are
// never changed in place, and so may be shared.
type Corrections []correction

// correction says that after a document time, the wall clock is ahead of the
// epoch plus that time.
type correction struct {
	after, ahead smiltime.Time
}

const maxCorrections = 1024

func (c Clock) ahead(at smiltime.Time) smiltime.Time {
	for _, correction := range slices.Backward(c.Corrections) {
		if correction.after <= at {
			return correction.ahead
		}
	}
	return 0
}

// At returns the wall clock at a document time, in the local time zone.
func (c Clock) At(at smiltime.Time) time.Time {
	return c.Epoch.Add(at.Duration()).Add(c.ahead(at).Duration())
}

// Corrected returns the corrections of a clock that is moved by step at a document
// time. It returns false if that takes it too far from the epoch to reckon with.
func (c Clock) Corrected(at smiltime.Time, step time.Duration) (Corrections, bool) {
	ahead := c.ahead(at).Plus(smiltime.Of(step))
	if max(ahead, -ahead) > smiltime.Limit/2 {
		return nil, false
	}
	kept := slices.DeleteFunc(slices.Clone(c.Corrections), func(c correction) bool { return c.after >= at })
	if len(kept) == maxCorrections {
		kept = kept[1:]
	}
	return append(kept, correction{at, ahead}), true
}

// DocumentTime returns the document time at which the wall clock first gets to t.
// A time that a correction jumps over is reached straight after the correction.
func (c Clock) DocumentTime(t time.Time) smiltime.Time {
	wall := smiltime.Of(t.Sub(c.Epoch))
	at := wall
	for _, correction := range c.Corrections {
		if at <= correction.after {
			break
		}
		at = max(wall.Minus(correction.ahead), correction.after+1)
	}
	return at
}

// FirstUnreached returns the earliest wall clock whose DocumentTime is not before at.
func (c Clock) FirstUnreached(at smiltime.Time) time.Time {
	passed, ahead := -smiltime.Limit, smiltime.Time(0)
	for _, correction := range c.Corrections {
		if correction.after+1 >= at {
			break
		}
		passed, ahead = max(passed, correction.after.Plus(ahead)+1), correction.ahead
	}
	return c.Epoch.Add(max(passed, at.Plus(ahead)).Duration())
}

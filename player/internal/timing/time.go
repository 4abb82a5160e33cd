package timing

import (
	"time"

	"smilplay/player/internal/timing/smiltime"
)

// Time is a moment or a duration in nanoseconds, or Indefinite, or Unresolved.
type Time = smiltime.Time

// The two values that are not numbers.
const (
	Indefinite = smiltime.Indefinite
	Unresolved = smiltime.Unresolved
)

// beforeAll is earlier than every other time.
const beforeAll = -smiltime.Limit

// TimeOf converts a duration. One too long to reckon with is Indefinite.
func TimeOf(d time.Duration) Time { return smiltime.Of(d) }

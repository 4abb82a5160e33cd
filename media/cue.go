package media

import (
	"time"
)

// Cue says that a stretch of an object plays over a stretch of playing time.
//
// Cues carry no identity. One that starts where another stops in the same object continues on the same
// decoder, so a clip may be cut into any number of cues.
type Cue struct {
	Object *Object
	// Begin and End are playing times.
	Begin, End time.Duration
	// From and To are the media times at Begin and End. They are equal for a
	// held picture, and To is the smaller when the object plays backwards.
	From, To time.Duration
	// GainFrom and GainTo are the loudness at Begin and End.
	GainFrom, GainTo Gain
	// Scale is how many device pixels one pixel of the picture takes, or zero
	// when it is not shown.
	Scale float64
	// View is how it will be looked at, so that a long text can be laid out ahead, and a picture loaded at
	// the size that it is shown.
	View View
	// CanSlip lets the object fall behind instead of holding everything up. An endless object
	// always may, except in an export.
	CanSlip bool
	// Owner is the caller's number for the cue. It is returned in a Lag or a Failure.
	Owner int
}

// Gain is the amplitude of each channel, where 1 leaves it as it is.
type Gain struct {
	Left, Right float64
}

// HasSound reports whether a Mixer has sound to decode for c, whatever its gain.
func (c *Cue) HasSound() bool {
	return c.Object != nil && c.Object.clip != nil && c.Object.info.Audible && c.From != c.To
}

// mediaTime returns the media time at playing time t.
func (c *Cue) mediaTime(t time.Duration) time.Duration {
	switch {
	case t <= c.Begin:
		return c.From
	case t >= c.End:
		return c.To
	case c.To-c.From == c.End-c.Begin:
		return c.From + t - c.Begin
	}
	return c.From + time.Duration(float64(c.To-c.From)*float64(t-c.Begin)/float64(c.End-c.Begin))
}

func (c *Cue) canSlip() bool { return c.CanSlip || c.Object.info.Endless }

func (c *Cue) backwards() bool { return c.To < c.From && !c.Object.info.Endless }

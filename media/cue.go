package media

import "time"

// Cue says that a stretch of an object plays over a stretch of playing time.
//
// Cues carry no identity. One that takes up an object where another leaves it
// continues on the same decoder, so a clip may be cut into any number of cues.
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
	// CanSlip lets the object fall behind instead of holding everything up.
	CanSlip bool
	// Owner comes back in a Lag or a Failure.
	Owner int
}

// Gain is the amplitude of each channel, where 1 leaves it as it is.
type Gain struct {
	Left, Right float64
}

// Lag reports how much further a cue that can slip has fallen behind.
type Lag struct {
	Owner int
	By    time.Duration
}

// Failure reports that decoding an object broke off.
type Failure struct {
	Owner int
	Err   error
}

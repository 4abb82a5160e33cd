package media

import (
	"slices"
	"time"
)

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

// at returns the media time at playing time t.
func (c *Cue) at(t time.Duration) time.Duration {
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

func (c *Cue) backwards() bool { return c.To < c.From && !c.Object.info.Endless }

// reports gathers what the next call of Reports returns.
type reports struct {
	lags     []Lag
	failures []Failure
}

func (r *reports) lag(owner int, by time.Duration) {
	for i := range r.lags {
		if r.lags[i].Owner == owner {
			r.lags[i].By += by
			return
		}
	}
	r.lags = append(r.lags, Lag{owner, by})
}

// fail reports f, if it holds an error that this owner has not been told of.
func (r *reports) fail(owner int, f *fault) {
	if f.err != nil && !slices.Contains(f.told, owner) {
		f.told = append(f.told, owner)
		r.failures = append(r.failures, Failure{owner, f.err})
	}
}

func (r *reports) drain() ([]Lag, []Failure) {
	lags, failures := r.lags, r.failures
	*r = reports{}
	return lags, failures
}

// fault is why a decoder broke off, and the owners who know.
type fault struct {
	err  error
	told []int
}

package media

import (
	"slices"
	"time"
)

// Lag reports how much further a cue that can slip has fallen behind.
type Lag struct {
	Owner int
	By    time.Duration
}

// Failure reports that decoding an object stopped with an error.
type Failure struct {
	Owner int
	Err   error
}

// reports gathers what the next call of Reports returns. It holds one lag for each owner, and one failure
// for each owner and message, so it does not grow with time even if nobody asks for it.
type reports struct {
	lags     []Lag
	failures []Failure
	listed   map[failureKey]bool // what is in failures
}

type failureKey struct {
	owner   int
	message string
}

func (r *reports) addLag(owner int, by time.Duration) {
	for i := range r.lags {
		if r.lags[i].Owner == owner {
			r.lags[i].By += by
			return
		}
	}
	r.lags = append(r.lags, Lag{owner, by})
}

// addFailure reports f to an owner, unless it holds no error or was reported to that owner before.
func (r *reports) addFailure(owner int, f *decoderFailure) {
	if f.err == nil || slices.Contains(f.reportedTo, owner) {
		return
	}
	f.reportedTo = append(f.reportedTo, owner)
	// Each pass of a loop over a broken clip fails on a decoder of its own.
	key := failureKey{owner, f.err.Error()}
	if r.listed[key] {
		return
	}
	if r.listed == nil {
		r.listed = map[failureKey]bool{}
	}
	r.listed[key] = true
	r.failures = append(r.failures, Failure{owner, f.err})
}

func (r *reports) drain() ([]Lag, []Failure) {
	lags, failures := r.lags, r.failures
	*r = reports{}
	return lags, failures
}

// decoderFailure is why a decoder or a load failed, and the owners that it has been reported to.
type decoderFailure struct {
	err        error
	reportedTo []int
}

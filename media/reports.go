package media

import (
	"maps"
	"time"
)

// failureInterval is the least time between two reports of one failure.
const failureInterval = time.Second

// Lag reports for how much longer a cue that can slip has had nothing to play. The mixer and the projector
// each report their own, so the lags of a video's sound and picture may be for the same stretch of time.
type Lag struct {
	Owner int
	By    time.Duration
}

// Failure reports that an object has been given up. It may be for a cue that is still to come. It is
// repeated about once a second for as long as the plan has cues that cannot be played. A live stream is
// never given up in real time: it lags.
type Failure struct {
	Owner int
	Err   error
}

// reports gathers what the next call of Reports returns. It holds one lag for each owner, and one failure
// for each owner and message, so it does not grow with time even if nobody asks for it.
type reports struct {
	lags     []Lag
	failures []Failure
	// reportedAt has the failures that were lately drained, and the zero time for those in failures.
	reportedAt map[failureKey]time.Time
}

type failureKey struct {
	owner   int
	message string
}

func (r *reports) addLag(owner int, by time.Duration) {
	if by <= 0 {
		return
	}
	for i := range r.lags {
		if r.lags[i].Owner == owner {
			r.lags[i].By += by
			return
		}
	}
	r.lags = append(r.lags, Lag{owner, by})
}

// addFailure reports err to an owner, unless it is nil or has just been reported to that owner.
func (r *reports) addFailure(owner int, err error) {
	if err == nil {
		return
	}
	key := failureKey{owner, err.Error()}
	if at, ok := r.reportedAt[key]; ok && (at.IsZero() || time.Since(at) < failureInterval) {
		return
	}
	if r.reportedAt == nil {
		r.reportedAt = map[failureKey]time.Time{}
	}
	r.reportedAt[key] = time.Time{}
	r.failures = append(r.failures, Failure{owner, err})
}

func (r *reports) drain() ([]Lag, []Failure) {
	lags, failures := r.lags, r.failures
	r.lags, r.failures = nil, nil
	now := time.Now()
	for _, f := range failures {
		r.reportedAt[failureKey{f.Owner, f.Err.Error()}] = now
	}
	maps.DeleteFunc(r.reportedAt, func(_ failureKey, at time.Time) bool { return now.Sub(at) >= failureInterval })
	return lags, failures
}

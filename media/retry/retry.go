// Package retry has the states that a source, a decoder or a device can be in, and the
// one rule for how long its owner waits before it tries a failed one again.
package retry

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

// State is how something that may fail is doing.
type State uint8

// The states. A thing goes from Opening to Playing, and may stall and play again. From
// any of those it may fail. It then goes between Failed and Retrying until it plays.
const (
	Opening State = iota
	Playing
	Stalled
	Failed
	Retrying
)

func (s State) String() string {
	return [...]string{"opening", "playing", "stalled", "failed", "retrying"}[s]
}

const (
	firstWait = 250 * time.Millisecond
	// defaultCeiling leaves time to be back within ten seconds of a fault's end.
	defaultCeiling = 5 * time.Second
	// maxAskedWait bounds what a server may ask for, so that a wrong date cannot stop a screen.
	maxAskedWait = time.Hour
	// After playing for recoveryTime, earlier failures no longer count. Something that fails
	// again sooner keeps backing off.
	recoveryTime = 10 * time.Second
)

// Status is the state of one thing, and its recent failures. The zero value is Opening.
// It is not safe for concurrent use: it belongs to the owner that brings the thing back.
type Status struct {
	// Ceiling is the longest wait between tries. Zero means five seconds.
	Ceiling time.Duration

	state        State
	failures     int
	playingSince time.Time
}

// State returns the present state.
func (s *Status) State() State { return s.state }

// Set notes a state other than Failed.
func (s *Status) Set(state State) {
	if state == Playing && s.playingSince.IsZero() {
		s.playingSince = time.Now()
	}
	s.state = state
}

// Fail notes a failure, and returns how long to wait before the next try. The wait doubles
// from a quarter of a second up to the ceiling. Up to a fifth is taken off at random, so that
// screens which failed together do not try together. It is longer if err has come through [After].
func (s *Status) Fail(err error) time.Duration {
	if !s.playingSince.IsZero() && time.Since(s.playingSince) >= recoveryTime {
		s.failures = 0
	}
	wait := min(firstWait<<min(s.failures, 20), cmp.Or(s.Ceiling, defaultCeiling))
	wait -= rand.N(wait/5 + 1)
	s.state, s.playingSince = Failed, time.Time{}
	s.failures++
	return max(wait, Asked(err))
}

// Wait is Fail for an owner that has nothing else to do. It sleeps, and leaves the state at
// Retrying. It reports false if ctx ends first.
func (s *Status) Wait(ctx context.Context, err error) bool {
	timer := time.NewTimer(s.Fail(err))
	defer timer.Stop()
	select {
	case <-ctx.Done():
		return false
	case <-timer.C:
		s.state = Retrying
		return ctx.Err() == nil
	}
}

// After returns err, marked as not worth another try until a time, as a server's Retry-After asks.
func After(err error, until time.Time) error { return askedWait{err, until} }

// Asked returns how much is left of the wait that err has been marked with, or 0.
func Asked(err error) time.Duration {
	if asked, ok := errors.AsType[askedWait](err); ok {
		return min(max(time.Until(asked.until), 0), maxAskedWait)
	}
	return 0
}

type askedWait struct {
	error
	until time.Time
}

func (e askedWait) Unwrap() error { return e.error }

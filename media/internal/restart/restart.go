// Package restart keeps a decoder going. It notices one that hangs, starts it again after a failure, and
// decides when to give up. Start with Job.Run.
package restart

import (
	"context"
	"errors"
	"time"

	"smilplay/media/retry"
)

const (
	// A job is given up after maxTries failures in a row that got no further, or after a failure once it
	// has got no further for maxFruitlessTime.
	maxTries         = 3
	maxFruitlessTime = 10 * time.Second

	// startTimeout is how long a try may take to give its first data, and stallTimeout to give more.
	startTimeout = 6 * time.Second
	stallTimeout = 4 * time.Second
	// longStartTimeout is for the second try of a file whose first ran out of time before it gave anything.
	longStartTimeout = 10 * time.Second

	// These are the longest waits between tries, for a file that is still waited for and for a live stream.
	fileCeiling = time.Second
	liveCeiling = 3 * time.Second
)

// Job is one decoder's work. Its functions are called by the goroutine that calls Run, except as noted.
type Job struct {
	// Endless marks a live stream, and Remote a file on a server. Either may come back, so it is still
	// tried after it has been given up.
	Endless, Remote bool
	// StartTime is how long the content is known to take to open, or zero.
	StartTime time.Duration

	// Try decodes from where the decoder should be, and returns nil at the content's end. It tells w
	// whenever it waits for data. It must return once ctx ends.
	Try func(ctx context.Context, w *Watchdog) error
	// Known reports whether the content has lately been given up at the place that it has now come to.
	Known func() bool
	// Failed is told of each try that fails, and whether nobody should wait for the next. The watchdog
	// also calls it, from another goroutine, when it lets a try that gives nothing go on, or cannot end one.
	Failed func(err error, givenUp bool)
}

// Run tries the job until it succeeds, ctx ends, or it is given up for good. It returns the last error.
func (j Job) Run(ctx context.Context) error {
	var status retry.Status
	var tries int
	var fruitless time.Duration
	var givenUp bool
	start := startTimeout
	for {
		began := time.Now()
		w, err := j.tryOnce(ctx, start, &status)
		if err == nil || ctx.Err() != nil {
			return err
		}
		if w.gave {
			tries, fruitless, givenUp = 0, 0, false
		}
		tries++
		fruitless += time.Since(w.waitingSince)
		givenUp = givenUp || tries >= maxTries || fruitless >= maxFruitlessTime || j.Known()
		j.Failed(err, givenUp)
		if givenUp && !j.Endless && !j.Remote {
			return err
		}
		start = startTimeout
		if !j.Endless && !givenUp && !w.gave && errors.Is(err, ErrStalled) {
			start = longStartTimeout
		}
		status.Ceiling = j.ceiling(givenUp)
		wait := status.Fail(err)
		if errors.Is(err, ErrStalled) {
			wait -= time.Since(began) // The time-out has spaced the tries already.
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(wait):
			status.Set(retry.Retrying)
		}
	}
}

func (j Job) ceiling(givenUp bool) time.Duration {
	switch {
	case j.Endless:
		return liveCeiling
	case givenUp:
		return 0
	}
	return fileCeiling
}

func (j Job) tryOnce(ctx context.Context, start time.Duration, status *retry.Status) (*Watchdog, error) {
	usual := j.StartTime * 3 / 2
	w := &Watchdog{status: status, startLimit: max(start, usual), stallLimit: stallTimeout}
	if j.Endless { // A stream that is slow to open may be one that seldom sends.
		w.stallLimit = max(stallTimeout, usual)
	}
	ctx = w.start(ctx, func() { j.Failed(ErrStalled, true) })
	defer w.stop()
	err := j.Try(ctx, w)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return w, err
}

package problem

import (
	"time"

	"smilplay/media/retry"
)

// AskedWait returns how long err's server has asked to be left alone from now, or 0.
func AskedWait(err error) time.Duration {
	noWaitOfItsOwn := retry.Status{Ceiling: time.Nanosecond}
	if wait := noWaitOfItsOwn.Fail(err); wait > time.Nanosecond {
		return wait
	}
	return 0
}

// WithAskedWait returns err, which only tells of cause, with any wait that cause asks for.
func WithAskedWait(err, cause error) error {
	if wait := AskedWait(cause); wait > 0 {
		return retry.After(err, time.Now().Add(wait))
	}
	return err
}

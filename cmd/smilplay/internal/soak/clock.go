//go:build linux

package main

import (
	"context"
	"sync/atomic"
	"time"
)

// clock gives the time since the player's launch, and 0 before it. It is safe for concurrent use.
type clock struct{ launch atomic.Pointer[time.Time] }

func (c *clock) start() { c.launch.Store(new(time.Now())) }

func (c *clock) now() time.Duration {
	if launch := c.launch.Load(); launch != nil {
		return time.Since(*launch)
	}
	return 0
}

// sleep reports false if ctx ends first.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
	return ctx.Err() == nil
}

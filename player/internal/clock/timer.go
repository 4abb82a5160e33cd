package clock

import (
	"context"
	"time"

	"smilplay/media/speaker"
)

const (
	// timerPeriod is how much sound the timer takes at a time, and timerLead is how
	// far ahead it stays, so that a late tick does not hold the clock up.
	timerPeriod = 15 * time.Millisecond
	timerLead   = 60 * time.Millisecond
)

// runTimer stands in for a device: it takes the sound at the pace of the
// monotonic clock, until ctx ends.
func (c *Clock) runTimer(ctx context.Context, source speaker.Source) {
	block := make([]float32, 2*timeToFrames(timerPeriod))
	for ctx.Err() == nil && c.awaitPlay(ctx) == nil {
		c.skipWarmUp()
		c.runTimerUntilPaused(ctx, source, block)
	}
}

func (c *Clock) skipWarmUp() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.playback.outputFrames = warmUpFrames
}

// runTimerUntilPaused takes sound until the clock is paused.
func (c *Clock) runTimerUntilPaused(ctx context.Context, source speaker.Source, block []float32) {
	ticker := time.NewTicker(timerPeriod)
	defer ticker.Stop()
	next := time.Now().Add(timerPeriod) // when the next block is heard
	for paused := false; !paused; paused, _ = c.status() {
		select {
		case <-ticker.C:
		case <-ctx.Done():
			return
		}
		if now := time.Now(); next.Before(now) {
			next = now
		}
		// Two blocks a tick catch up without draining the ring.
		for i := 0; i < 2 && time.Until(next) < timerLead; i++ {
			source(block, time.Until(next))
			next = next.Add(timerPeriod)
		}
	}
}

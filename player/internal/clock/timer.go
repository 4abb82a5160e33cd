package clock

import (
	"context"
	"time"

	"smilplay/media/notify"
)

const (
	// timerPeriod is how much sound the timer takes at a time, and timerLead is how
	// far ahead it stays, so that a late tick does not hold the clock up.
	timerPeriod = 15 * time.Millisecond
	timerLead   = 60 * time.Millisecond
)

// runTimer stands in for the device whenever that is missing or late: it takes the sound
// at the pace of the monotonic clock. It returns when ctx ends.
func (c *Clock) runTimer(ctx context.Context) {
	block := make([]float32, 2*timeToFrames(timerPeriod))
	timer := time.NewTimer(timerPeriod)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-c.wakeTimer:
		case <-timer.C:
		}
		if wait, running := c.tick(block); running {
			timer.Reset(wait)
		}
	}
}

// tick takes what sound is due to the timer, and returns how long to wait, unless the clock is paused.
func (c *Clock) tick(block []float32) (wait time.Duration, running bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.paused {
		return 0, false
	}
	o, p, now := &c.output, &c.playback, time.Now()
	if due := c.timerDue(); o.reader != theTimer && now.Before(due) {
		return due.Sub(now), true
	}
	o.reader, o.audible = theTimer, false
	if p.outputEnd().Before(now) {
		p.restartOutput(now)
		if p.mixed == p.consumed {
			// After a pause the ring is empty. Silence taken in its place would hold the clock up for longer.
			return timerPeriod, true
		}
	}
	// Two blocks a tick catch up without draining the ring.
	lead := max(timerLead, o.deviceDelay+2*timerPeriod)
	for i := 0; i < 2 && p.outputEnd().Sub(now) < lead; i++ {
		p.fillOutput(block, now, p.outputEnd().Sub(now), false)
	}
	notify.Send(c.hasSpace)
	return timerPeriod, true
}

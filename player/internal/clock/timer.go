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
	timer := time.NewTimer(timerPeriod)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-c.wakeTimer:
		case <-timer.C:
		}
		c.mu.Lock()
		wait, running := c.tick(time.Now())
		c.mu.Unlock()
		if running {
			timer.Reset(wait)
		}
	}
}

// tick takes what sound is due to the timer, and returns how long to wait, unless the clock is paused.
// The clock's lock is held.
func (c *Clock) tick(now time.Time) (wait time.Duration, running bool) {
	if c.paused {
		return 0, false
	}
	o, p := &c.output, &c.playback
	if due := c.timerDue(); o.reader != theTimer && now.Before(due) {
		return due.Sub(now), true
	}
	o.opening = o.opening && o.reader == theTimer // Else it has been waited for long enough.
	o.reader, o.audible = theTimer, false
	restarts := !p.outputEnd().After(now)
	if restarts {
		p.restartOutput(now)
	}
	// Two blocks a tick catch up without draining the ring.
	lead := max(timerLead, o.deviceDelay+2*timerPeriod)
	for i := 0; i < 2 && p.outputEnd().Sub(now) < lead; i++ {
		block := c.timerBlock
		if o.opening {
			silence := float64(timeToFrames(o.firstSound)-p.consumed) / p.speed
			if silence < 1 {
				o.reader = nobodyYet
				break
			}
			block = block[:2*int(min(silence, float64(len(block)/2)))]
		}
		if restarts && p.mixed == p.consumed {
			break // After a pause the ring is empty. Silence taken in its place would hold the clock up for longer.
		}
		p.fillOutput(block, now, p.outputEnd().Sub(now), false)
	}
	notify.Send(c.hasSpace)
	return timerPeriod, true
}

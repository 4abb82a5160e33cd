package clock

import "time"

// stopwatch tells the time while no sound is planned. It works the time out when it is asked, so nothing
// has to tick. The clock's lock guards it.
type stopwatch struct {
	inUse  bool
	readAt time.Time
}

// timeAt returns the playing time at a moment. It has to be called before the speed, the pause or the end
// of the plan changes.
func (c *Clock) timeAt(wall time.Time) time.Duration {
	p := &c.playback
	if !c.stopwatch.inUse {
		return p.timeAt(wall)
	}
	if !c.paused {
		passed := time.Duration(float64(wall.Sub(c.stopwatch.readAt)) * p.speed)
		p.now = max(p.now, min(p.now+passed, c.plan.end))
	}
	c.stopwatch.readAt = wall
	return p.now
}

// stopAt returns the playing time at a moment, and takes back the sound that was to follow.
func (c *Clock) stopAt(wall time.Time) time.Duration {
	if c.stopwatch.inUse {
		return c.timeAt(wall)
	}
	return c.playback.stopAt(wall)
}

package clock

import (
	"time"

	"smilplay/media"
)

const (
	// idleTime is how much playing time passes after the last sound before the device is closed and
	// mixing stops.
	idleTime = 15 * time.Second
	// cutLead is how far ahead of the time a plan is cut while nothing is mixed. The next plan has that
	// long to be made.
	cutLead = timerLead
)

// plan is what the clock knows of the cues so far. Times are playing times. The clock's lock guards it.
type plan struct {
	end time.Duration
	// cut is the last answer of Cut. The next plan may begin no sooner.
	cut   time.Duration
	sound sound
}

// sound says where cues have sound. An end of zero means nowhere.
type sound struct {
	// mixedUntil also counts sound with no gain, which has to be decoded but needs no device.
	mixedUntil            time.Duration
	heardFrom, heardUntil time.Duration
}

func soundOf(cues []media.Cue) sound {
	var s sound
	for i := range cues {
		c := &cues[i]
		if !c.HasSound() {
			continue
		}
		s.mixedUntil = max(s.mixedUntil, c.End)
		if c.GainFrom == (media.Gain{}) && c.GainTo == (media.Gain{}) {
			continue
		}
		if s.heardUntil == 0 || c.Begin < s.heardFrom {
			s.heardFrom = c.Begin
		}
		s.heardUntil = max(s.heardUntil, c.End)
	}
	return s
}

// Prepare opens the device if the cues need it. It is for a caller that has to wait before it can Extend.
func (c *Clock) Prepare(cues []media.Cue) {
	c.control.Lock()
	defer c.control.Unlock()
	c.startFor(soundOf(cues))
}

// ExpectSound opens the device for sound that is not planned, but that input may soon start.
func (c *Clock) ExpectSound() {
	c.control.Lock()
	defer c.control.Unlock()
	soon := c.Now() + cutLead
	c.startFor(sound{mixedUntil: soon, heardFrom: never, heardUntil: soon})
}

// Extend adds all the cues from the end of the plan up to until, and lets the clock run that far.
func (c *Clock) Extend(until time.Duration, cues []media.Cue) {
	c.control.Lock()
	defer c.control.Unlock()
	c.startFor(soundOf(cues))
	c.mu.Lock()
	now := c.timeAt(time.Now())
	c.plan.end = max(c.plan.end, framesToTime(timeToFrames(until)))
	planned := c.plan.sound
	c.mu.Unlock()
	if now > planned.heardUntil+idleTime {
		c.releaseDevice()
	}
	if now > planned.mixedUntil+idleTime {
		c.stopMixing()
	}
	if c.mixing.running() {
		c.mixer.Extend(until, cues)
	}
}

// Cut drops the plan from the first time at which that causes no gap, and returns that time.
func (c *Clock) Cut() time.Duration {
	c.control.Lock()
	defer c.control.Unlock()
	var at time.Duration
	if c.mixing.running() {
		at = c.mixer.Cut()
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.mixing.running() {
		at = c.settledUntil(time.Now())
	}
	c.dropPlan(at)
	return at
}

// Flush drops the whole plan with what is mixed but unheard, and returns Now. The clock stands there
// until it has a new plan.
func (c *Clock) Flush() time.Duration {
	c.control.Lock()
	defer c.control.Unlock()
	mixing := c.mixing.running()
	c.mixing.stop()
	c.mu.Lock()
	now := c.stopAt(time.Now())
	c.playback.mixed = c.playback.consumed
	c.dropPlan(now)
	c.mu.Unlock()
	if mixing {
		c.mixer.Rewind(now)
		c.mixing.start(c.fillRing)
	}
	return now
}

func (c *Clock) dropPlan(at time.Duration) {
	c.plan.end, c.plan.cut, c.output.firstSound = at, at, never
}

// settledUntil returns the time up to which the plan has to stay as it is, while nothing is mixed.
func (c *Clock) settledUntil(wall time.Time) time.Duration {
	ahead := c.timeAt(wall) + time.Duration(float64(cutLead)*c.playback.speed)
	return min(c.plan.end, max(c.plan.cut, framesToTime(timeToFrames(ahead))))
}

// startFor starts what the sound needs. control is held.
func (c *Clock) startFor(s sound) {
	if c.closed || s.mixedUntil == 0 {
		return
	}
	opens := s.heardUntil > 0 && c.owner != nil && !c.device.running()
	c.mu.Lock()
	planned := &c.plan.sound
	planned.mixedUntil, planned.heardUntil = max(planned.mixedUntil, s.mixedUntil), max(planned.heardUntil, s.heardUntil)
	if opens {
		c.output, c.waitingSince = output{reader: theTimer, opening: true, firstSound: never}, time.Now()
	}
	if s.heardUntil > 0 {
		c.output.firstSound = min(c.output.firstSound, s.heardFrom)
	}
	c.mu.Unlock()
	if opens {
		c.device.start(c.owner.run)
	}
	c.startMixing()
}

// releaseDevice closes the device, if it is open. control is held.
func (c *Clock) releaseDevice() {
	if c.device.running() {
		c.dismissDevice()
		c.device.stop()
	}
}

// startMixing hands the time from the stopwatch to the timer. control is held.
func (c *Clock) startMixing() {
	if c.mixing.running() {
		return
	}
	c.mu.Lock()
	wall := time.Now()
	from, end := c.settledUntil(wall), c.plan.end
	c.playback.restartWithSilence(from)
	c.stopwatch.inUse = false
	c.tick(wall)
	c.mu.Unlock()
	c.mixer.Rewind(from)
	c.mixer.Extend(end, nil)
	c.mixing.start(c.fillRing)
	c.timer.start(c.runTimer)
}

// stopMixing hands the time from the timer to the stopwatch. control is held.
func (c *Clock) stopMixing() {
	if !c.mixing.running() {
		return
	}
	c.mu.Lock()
	wall := time.Now()
	c.playback.timeAt(wall)
	c.stopwatch = stopwatch{inUse: true, readAt: wall}
	c.mu.Unlock()
	c.mixing.stop()
	c.timer.stop()
}

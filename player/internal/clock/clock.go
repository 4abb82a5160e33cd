// Package clock is the master clock: playing time is the sound that has been heard.
//
// A goroutine mixes a little ahead into a ring buffer. The sound device reads from the ring, or gets
// silence when that is empty, and the clock records which playing time each of the device's samples had.
// While no device reads, a timer does. The ring is in playing time at any speed: sound is stretched
// only as it leaves. All of that runs only while sound is planned, and otherwise a stopwatch tells the
// time. Start with Clock, then plan.go and playback.go; output.go changes between device and timer.
package clock

import (
	"context"
	"math"
	"sync"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/media/speaker"
)

const (
	// mixAhead is how many sample frames wait in the ring, mixed mixBlock at a time.
	mixAhead = speaker.Rate * 40 / 1000
	mixBlock = speaker.Rate * 5 / 1000
	// pictureLead is how far the clock runs ahead of a speaker, since a picture takes time to reach the
	// screen: about 5 ms from the software painter, and a refresh from a GPU.
	pictureLead = 12 * time.Millisecond
	// maxDelay bounds Options.Delay either way. Sound must be mixed that much sooner, within the plan.
	maxDelay = time.Second

	never = time.Duration(math.MaxInt64)
)

// mixer is what the clock needs of a media.Mixer.
type mixer interface {
	Mix(ctx context.Context, dst []float32) (int, error)
	Extend(until time.Duration, cues []media.Cue)
	Cut() time.Duration
	Rewind(to time.Duration)
}

// Clock plays a mixer and tells the time. It is safe for concurrent use. While sound is planned it
// owns three goroutines, which Close ends: fillRing, runTimer and the deviceOwner's.
type Clock struct {
	mixer      mixer
	owner      *deviceOwner  // nil for a silent clock
	hasSpace   chan struct{} // signalled when the ring may want more
	wakeTimer  chan struct{} // signalled when the timer may be needed sooner
	wakeDevice chan struct{} // signalled when paused is set

	control               sync.Mutex // orders the changes of the plan, and guards the next two lines
	mixing, timer, device task
	closed                bool

	mu         sync.Mutex // never held while waiting, as the device's callback takes it
	plan       plan
	stopwatch  stopwatch
	playback   playback
	output     output
	paused     bool
	timerBlock []float32 // where the timer puts the sound that it takes
	// waitingSince is when the clock was resumed, the device was opened, or a starting one last called.
	waitingSince time.Time
}

// Options say how a clock uses the sound device.
type Options struct {
	// Delay is how much later than its driver says the sound is heard, from -1 s to 1 s.
	Delay time.Duration
	// SoundLost is called when there is no device or it fails, and SoundBack when one plays again.
	// They are called in turn, from the clock's own goroutine.
	SoundLost func(error)
	SoundBack func()
}

// Start returns a paused clock at time zero, with an empty plan. The sound device is opened in the
// background when the plan needs it. While there is none, or it has failed, the clock runs without
// and keeps trying.
func Start(m *media.Mixer, o Options) *Clock {
	o.Delay = max(-maxDelay, min(o.Delay, maxDelay))
	return start(m, new(speaker.Restartable), pictureLead, o)
}

// StartSilent is Start with no sound device.
func StartSilent(m *media.Mixer) *Clock { return start(m, nil, 0, Options{}) }

// start runs the clock ahead of the device by lead. The device may be nil.
func start(m mixer, d device, lead time.Duration, o Options) *Clock {
	c := &Clock{
		mixer: m, hasSpace: make(chan struct{}, 1), wakeTimer: make(chan struct{}, 1), wakeDevice: make(chan struct{}, 1),
		paused: true, playback: newPlayback(), stopwatch: stopwatch{inUse: true}, output: output{reader: theTimer},
		timerBlock: make([]float32, 2*timeToFrames(timerPeriod)),
	}
	if d != nil {
		c.owner = &deviceOwner{clock: c, device: d, lead: lead, options: o}
	}
	return c
}

// Now returns the playing time being heard. It never goes back, and never passes
// what has been mixed, so it stands while sound starves and at the plan's end.
func (c *Clock) Now() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.timeAt(time.Now())
}

// Taken returns the playing time up to which sound has left for the speaker. It is ahead of Now by the
// device's delay at the present speed, so a plan must reach beyond it.
func (c *Clock) Taken() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.stopwatch.inUse {
		return framesToTime(c.playback.consumed)
	}
	taken := c.timeAt(time.Now())
	if c.owner != nil { // Sound has to be planned as early as if the device were open.
		taken += time.Duration(float64(max(c.owner.options.Delay, 0)) * c.playback.speed)
	}
	return taken
}

// Audible reports whether the mix reaches a sound device, at a volume above zero.
func (c *Clock) Audible() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.output.audible && c.playback.volume > 0
}

// SetPaused stops or restarts the clock. Sound resumes from where Now stopped.
func (c *Clock) SetPaused(paused bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	wall := time.Now()
	if paused != c.paused {
		c.stopAt(wall)
	}
	if c.paused && !paused {
		c.waitingSince = wall
	}
	c.paused = paused
	notify.Send(c.wakeDevice)
	notify.Send(c.wakeTimer)
	notify.Send(c.hasSpace)
}

// SetVolume sets the amplitude of the whole mix, where 1 leaves it as it is.
func (c *Clock) SetVolume(volume float64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.playback.volume = 0
	if volume > 0 {
		c.playback.volume = float32(min(volume, maxVolume))
	}
}

// SetSpeed sets how much playing time passes in a second, from 0.25 to 4. The
// pitch is kept.
func (c *Clock) SetSpeed(speed float64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if speed > 0 {
		c.timeAt(time.Now())
		c.playback.speed = max(minSpeed, min(speed, maxSpeed))
	}
	notify.Send(c.hasSpace)
}

// Close stops the clock and the sound. It leaves the mixer open.
func (c *Clock) Close() {
	c.control.Lock()
	defer c.control.Unlock()
	if c.closed {
		return
	}
	c.closed = true
	c.SetPaused(true)
	c.mixing.stop()
	c.timer.stop()
	c.device.stop()
	if c.owner != nil {
		c.owner.device.Close()
	}
}

// fillRing keeps the ring filled while the clock runs.
func (c *Clock) fillRing(ctx context.Context) {
	block := make([]float32, 2*mixBlock)
	for ctx.Err() == nil {
		c.mu.Lock()
		wanted := !c.paused && c.playback.wantsMore()
		c.mu.Unlock()
		if !wanted {
			select {
			case <-c.hasSpace:
			case <-ctx.Done():
			}
			continue
		}
		n, err := c.mixer.Mix(ctx, block)
		c.mu.Lock()
		c.playback.write(block[:n])
		c.mu.Unlock()
		if err != nil {
			return // cancelled, or the mixer is closed
		}
	}
}

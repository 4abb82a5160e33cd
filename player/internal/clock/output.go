package clock

import (
	"time"

	"smilplay/media/notify"
	"smilplay/media/speaker"
)

const (
	// A device gets warmUpFrames of silence when it starts, or warmUpPeriods if that is more. They are
	// more than its buffers hold, so sound begins only once the device is really running.
	warmUpFrames  = speaker.Rate * 90 / 1000
	warmUpPeriods = 3
	// usualPeriod is the longest take of a device that mixAhead allows for.
	usualPeriod = speaker.Rate * 15 / 1000
	// maxStartWait is how long the clock stands for a device that is starting, so that the first sound
	// is not lost. An idle PulseAudio can take two seconds.
	maxStartWait = 2500 * time.Millisecond
	// maxStallWait is how long it stands for one that is late, before the timer reads in its place.
	maxStallWait = 80 * time.Millisecond
)

// reader is who takes sound from the ring.
type reader uint8

const (
	nobodyYet reader = iota // the clock waits for the device to start
	theDevice
	theTimer
)

// output is the state of the device and of the timer that stands in for it. The clock's lock guards it.
type output struct {
	reader reader
	// audible is set while the device reads, and while it is suspended after that.
	audible   bool
	suspended bool
	calls     int   // counts the device's calls, to tell that it is alive
	warmedUp  int64 // how many frames the device has taken since it started, until that is enough
	// deviceDelay is the delay of a device that waits to take over from the timer.
	deviceDelay time.Duration
	// opening is set from the opening of the device until it reads, fails or has been waited for long enough.
	// Meanwhile the timer reads no further than the playing time firstSound.
	opening    bool
	firstSound time.Duration
}

// fillDevice is the device's source. What it puts in dst is heard after delay.
func (c *Clock) fillDevice(dst []float32, delay time.Duration) {
	clear(dst)
	c.mu.Lock()
	defer c.mu.Unlock()
	defer notify.Send(c.hasSpace)
	o, p, now, frames := &c.output, &c.playback, time.Now(), int64(len(dst)/2)
	o.calls++
	p.extraAhead = max(frames-usualPeriod, p.extraAhead*15/16)
	if o.suspended || o.reader != theDevice && !c.offerDevice(frames, now, delay) {
		return
	}
	p.fillOutput(dst, now, delay, c.paused)
}

// offerDevice makes the device the reader if it is ready, and reports whether it is. To take over from the
// timer with no gap in time, it waits until the timer has read as far ahead as the device's delay.
func (c *Clock) offerDevice(frames int64, now time.Time, delay time.Duration) bool {
	o, heard := &c.output, now.Add(delay)
	o.deviceDelay, c.waitingSince = delay, now
	if o.warmedUp < max(warmUpFrames, warmUpPeriods*frames) {
		o.warmedUp += frames
		return false
	}
	if o.reader == theTimer && !c.paused && c.playback.outputEnd().Before(heard) {
		return false
	}
	c.playback.restartOutput(heard)
	o.reader, o.audible, o.opening, o.deviceDelay = theDevice, true, false, 0
	notify.Send(c.wakeTimer)
	return true
}

// timerDue returns when the timer takes over, unless the device calls first.
func (c *Clock) timerDue() time.Time {
	if c.output.reader == nobodyYet {
		return c.waitingSince.Add(maxStartWait)
	}
	return c.playback.outputEnd().Add(maxStallWait)
}

// dropDevice has the timer read in place of a device that calls no more.
func (c *Clock) dropDevice() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.output, c.playback.extraAhead = output{reader: theTimer}, 0
	notify.Send(c.wakeTimer)
}

// dismissDevice has the timer read in place of a device that is about to be closed, and may call until then.
func (c *Clock) dismissDevice() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.output, c.playback.extraAhead = output{reader: theTimer, suspended: true}, 0
	notify.Send(c.wakeTimer)
}

// suspendOutput notes that the device is to be suspended. It reports false if the clock is not paused.
func (c *Clock) suspendOutput() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.paused {
		return false
	}
	o := &c.output
	o.suspended, o.warmedUp = true, 0
	if o.reader == theDevice {
		o.reader = nobodyYet
	}
	return true
}

func (c *Clock) resumeOutput() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.output.suspended = false
}

// outputStatus is what the device's owner sees of the clock.
type outputStatus struct {
	paused, deviceReads bool
	calls               int
}

func (c *Clock) status() outputStatus {
	c.mu.Lock()
	defer c.mu.Unlock()
	return outputStatus{c.paused, c.output.reader == theDevice, c.output.calls}
}

// delayLine holds samples back by its length.
type delayLine struct {
	samples []float32
	at      int
}

func (l *delayLine) pass(samples []float32) {
	if len(l.samples) == 0 {
		return
	}
	for i := range samples {
		samples[i], l.samples[l.at] = l.samples[l.at], samples[i]
		l.at = (l.at + 1) % len(l.samples)
	}
}

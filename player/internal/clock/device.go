package clock

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"smilplay/media/retry"
	"smilplay/media/speaker"
)

const (
	// checkInterval is how often a running device is checked.
	checkInterval = 250 * time.Millisecond
	// A device has failed once it has done nothing for maxIdleChecks checks. They
	// are counted rather than timed, so that stopping the process is no failure.
	maxIdleChecks = 16
	openTimeout   = maxIdleChecks * checkInterval
	// Sound is back once a device has played for checksToRecover checks in a row. One that
	// fails again at once is not worth a message.
	checksToRecover = 4
	// maxRetryWait leaves time to be back within ten seconds, even after a try that hangs.
	maxRetryWait = 4 * time.Second
)

var errUnresponsive = errors.New("the sound device does not respond")

// device is what the clock needs of a speaker.Restartable.
type device interface {
	Open(ctx context.Context, source speaker.Source) error
	SetSuspended(suspended bool)
	Err() error
	Release()
	Close()
}

// deviceOwner opens the sound device, watches it, suspends it in a pause and brings it back after a
// failure. One goroutine at a time uses it.
type deviceOwner struct {
	clock   *Clock
	device  device
	lead    time.Duration
	options Options

	status retry.Status
	lost   bool // SoundLost was called last, and not SoundBack
	// drainTime is how long sound takes to leave the device's buffers. Its source sets it.
	drainTime atomic.Int64
}

// run releases the device and returns when ctx ends. A paused clock does not try again until it plays.
func (d *deviceOwner) run(ctx context.Context) {
	defer d.device.Release()
	d.status.Ceiling = maxRetryWait
	for {
		err := d.open(ctx)
		opened := err == nil
		if opened {
			err = d.play(ctx)
		}
		if ctx.Err() != nil {
			return
		}
		if opened {
			d.device.Close()
		}
		d.clock.dropDevice()
		if !d.lost {
			d.lost = true
			d.options.SoundLost(fmt.Errorf("playing without sound: %w", err))
		}
		if !d.status.Wait(ctx, err) || d.awaitPlay(ctx) != nil {
			return
		}
	}
}

func (d *deviceOwner) open(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, openTimeout, errUnresponsive)
	defer cancel()
	// The clock cannot tell a time that has yet to be output, so sound that would be early is held back.
	late, early := max(d.options.Delay, 0), max(-d.options.Delay, 0)
	held := delayLine{samples: make([]float32, 2*timeToFrames(early))}
	return d.device.Open(ctx, func(dst []float32, delay time.Duration) {
		d.drainTime.Store(int64(delay + early))
		d.clock.fillDevice(dst, delay+late-d.lead)
		held.pass(dst)
	})
}

// play returns when the open device fails or ctx ends.
func (d *deviceOwner) play(ctx context.Context) error {
	for {
		if err := d.watch(ctx); err != nil {
			return err
		}
		if !d.clock.suspendOutput() {
			continue
		}
		d.device.SetSuspended(true)
		if err := d.awaitPlay(ctx); err != nil {
			return err
		}
		d.clock.resumeOutput()
		d.device.SetSuspended(false)
	}
}

// watch checks a running device. It returns nil once the clock has been paused for long
// enough to empty the device's buffers.
func (d *deviceOwner) watch(ctx context.Context) error {
	ticker := time.NewTicker(checkInterval)
	defer ticker.Stop()
	before, playedAt := d.clock.status(), time.Now()
	for idle, steady := 0, 0; idle < maxIdleChecks; {
		if err := d.device.Err(); err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-d.clock.wakeDevice:
			playedAt = time.Now()
			continue
		case <-ticker.C:
		}
		now := d.clock.status()
		if now.paused && before.paused && time.Since(playedAt) >= max(checkInterval, time.Duration(d.drainTime.Load())) {
			return d.device.Err()
		}
		idle++
		if now.calls != before.calls {
			idle = 0
		}
		steady++
		if !now.deviceReads {
			steady = 0
		}
		d.noteProgress(steady)
		before = now
	}
	return errUnresponsive
}

// noteProgress notes for how many checks in a row the device has played.
func (d *deviceOwner) noteProgress(steady int) {
	if steady > 0 {
		d.status.Set(retry.Playing)
	} else if d.status.State() == retry.Playing {
		d.status.Set(retry.Stalled)
	}
	if d.lost && steady >= checksToRecover {
		d.lost = false
		d.options.SoundBack()
	}
}

// awaitPlay waits until the clock is not paused.
func (d *deviceOwner) awaitPlay(ctx context.Context) error {
	for d.clock.status().paused {
		select {
		case <-d.clock.wakeDevice:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

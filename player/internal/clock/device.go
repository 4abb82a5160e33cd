package clock

import (
	"context"
	"errors"
	"fmt"
	"time"

	"smilplay/media/speaker"
)

const (
	// checkInterval is how often a running device is checked. It also runs on for
	// that long after a pause, which empties its buffers.
	checkInterval = 250 * time.Millisecond
	// A device has failed once it has done nothing for maxIdleChecks checks. They
	// are counted rather than timed, so that stopping the process is no failure.
	maxIdleChecks = 16
	// closeTimeout is how long Close waits for the device.
	closeTimeout = 200 * time.Millisecond
)

var errUnresponsive = errors.New("the sound device does not respond")

// device is what the clock needs of a speaker.Speaker. Any call but Err may hang.
type device interface {
	SetSuspended(suspended bool) error
	Err() error
	Close()
}

type opener func(speaker.Source) (device, error)

// runOutput runs the sound device, and a timer in its place once that fails.
func (c *Clock) runOutput(ctx context.Context, open opener, warn func(error)) {
	err := c.runDevice(ctx, open)
	if ctx.Err() != nil {
		return
	}
	source := c.switchOutput()
	c.mu.Lock()
	c.onTimer = true
	c.mu.Unlock()
	if warn != nil {
		warn(fmt.Errorf("playing without sound: %w", err))
	}
	c.runTimer(ctx, source)
}

// runDevice returns when the device fails or ctx ends.
func (c *Clock) runDevice(ctx context.Context, open opener) error {
	source := c.switchOutput()
	opened := make(chan device, 1)
	finished, closed := make(chan struct{}), make(chan struct{})
	failed := make(chan error, 1)
	// This goroutine outlives the clock only while a driver call hangs.
	go func() {
		defer close(closed)
		d, err := open(source)
		failed <- err
		if err == nil {
			opened <- d
			<-finished
			d.Close()
		}
	}()
	defer func() {
		close(finished)
		select {
		case <-closed:
		case <-time.After(closeTimeout):
		}
	}()
	if err := await(ctx, failed); err != nil {
		return err
	}
	d := <-opened
	for {
		if err := c.monitorDevice(ctx, d); err != nil {
			return err
		}
		if err := c.suspendWhilePaused(ctx, d); err != nil {
			return err
		}
	}
}

// await waits for the result of a call that may hang.
func await(ctx context.Context, result <-chan error) error {
	for range maxIdleChecks {
		select {
		case err := <-result:
			return err
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(checkInterval):
		}
	}
	return errUnresponsive
}

func (c *Clock) status() (paused bool, calls int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.paused, c.outputCalls
}

// monitorDevice checks a running device. It returns nil once the clock has been paused
// for a while.
func (c *Clock) monitorDevice(ctx context.Context, d device) error {
	ticker := time.NewTicker(checkInterval)
	defer ticker.Stop()
	wasPaused, before := c.status()
	for idle := 0; idle < maxIdleChecks; idle++ {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-c.pauseChanged:
			wasPaused, idle = false, idle-1
			continue
		case <-ticker.C:
		}
		paused, calls := c.status()
		if err := d.Err(); err != nil || paused && wasPaused {
			return err
		}
		if calls != before {
			idle = -1
		}
		wasPaused, before = paused, calls
	}
	return errUnresponsive
}

// suspendWhilePaused suspends the device for as long as the clock is paused.
func (c *Clock) suspendWhilePaused(ctx context.Context, d device) error {
	suspend := func(suspended bool) error {
		result := make(chan error, 1)
		go func() { result <- d.SetSuspended(suspended) }()
		return await(ctx, result)
	}
	if err := suspend(true); err != nil {
		return err
	}
	if err := c.awaitPlay(ctx); err != nil {
		return err
	}
	return suspend(false)
}

// awaitPlay waits until the clock is not paused, and prepares for an output that starts afresh.
func (c *Clock) awaitPlay(ctx context.Context) error {
	for paused, _ := c.status(); paused; paused, _ = c.status() {
		select {
		case <-c.pauseChanged:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.playback.stopAt(time.Now())
	c.playback.resetOutput()
	return nil
}

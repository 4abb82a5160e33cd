package restart

import (
	"context"
	"errors"
	"sync"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/retry"
)

const (
	// Time is counted in checks, so a process that was suspended or starved does not blame its decoders.
	checkInterval = 500 * time.Millisecond
	// maxWait bounds a wait for a decoder that is busy and yet gives nothing.
	maxWait = 20 * time.Second
	// cancelTimeout is how long a cancelled try may take to return, before nobody waits for it.
	cancelTimeout = 3 * time.Second
)

// ErrStalled says that a decoder was stopped because it gave nothing.
var ErrStalled = errors.New("no data came for too long")

// Watchdog cancels a try that waits too long for data. Only the try's goroutine may call its methods.
type Watchdog struct {
	status                 *retry.Status
	startLimit, stallLimit time.Duration
	gave                   bool
	waitingSince           time.Time
	cancel                 context.CancelCauseFunc
	hopeless               func()

	mu       sync.Mutex
	timer    *time.Timer
	waiting  bool
	activity track.Activity // what the decoder has been seen to do since the last check, if anything
	left     time.Duration  // how much longer it may be idle
	waited   time.Duration  // not counting polling
	polled   time.Duration
}

// start returns the try's context, and begins the wait for its first data. hopeless is called if a wait
// goes on so long that nobody else should share it.
func (w *Watchdog) start(ctx context.Context, hopeless func()) context.Context {
	ctx, w.cancel = context.WithCancelCause(ctx)
	w.hopeless = hopeless
	w.mu.Lock()
	w.timer = time.AfterFunc(checkInterval, w.check)
	w.mu.Unlock()
	w.Wait()
	return track.WithActivity(ctx, func(a track.Activity) {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.activity = a
	})
}

func (w *Watchdog) stop() {
	w.Rest()
	w.cancel(nil)
}

// Wait says that the try waits for data, from now until Rest or Gave. It does nothing during a wait.
func (w *Watchdog) Wait() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.waiting {
		return
	}
	w.waiting, w.waitingSince, w.waited, w.polled, w.left = true, time.Now(), 0, 0, w.startLimit
	if w.gave {
		w.left = w.stallLimit
	}
	w.timer.Reset(checkInterval)
}

// Rest ends a wait. A try that rests, as it does while the player is paused, is never cancelled.
func (w *Watchdog) Rest() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.waiting = false
	w.timer.Stop()
}

// Gave ends a wait, and says that the try has got further than those before it.
func (w *Watchdog) Gave() {
	w.Rest()
	w.gave = true
	w.status.Set(retry.Playing)
}

func (w *Watchdog) check() {
	if w.countCheck() {
		w.hopeless()
	}
}

// countCheck cancels the try if its time is up, and reports whether it has long ignored that, or
// has long been polling.
func (w *Watchdog) countCheck() (hopeless bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.waiting {
		return false
	}
	activity := w.activity
	w.activity = 0
	if activity == track.Polling && w.left > 0 {
		w.polled += checkInterval
		w.waited, w.left = 0, w.stallLimit
		w.timer.Reset(checkInterval)
		return w.polled == maxFruitlessTime
	}
	w.waited += checkInterval
	if activity != track.Working || w.left <= 0 {
		w.left -= checkInterval
	}
	if w.waited >= maxWait {
		w.left = min(w.left, 0)
	}
	if w.left <= 0 {
		w.cancel(ErrStalled)
	}
	if w.left <= -cancelTimeout {
		return true
	}
	w.timer.Reset(checkInterval)
	return false
}

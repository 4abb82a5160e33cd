package window

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// forever is a wait that needs no end.
const forever = 24 * time.Hour

// sleepBetweenEvents makes Ebitengine's loop wait for input or for wake.
func sleepBetweenEvents() {
	ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum) //nolint:staticcheck // What replaces it polls 60 times a second.
}

func wake() {
	ebiten.ScheduleFrame() //nolint:staticcheck // See sleepBetweenEvents.
}

// alarm wakes the sleeping loop when a wait is over, the presentation changes or the
// program is told to quit. It owns one goroutine, which stop ends.
type alarm struct {
	waits   chan time.Duration
	stop    func()
	stopped <-chan struct{}
	rang    atomic.Bool
}

func startAlarm(quit, changed <-chan struct{}, ring func()) *alarm {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	a := &alarm{waits: make(chan time.Duration), stopped: stopped}
	a.stop = sync.OnceFunc(func() {
		close(stopping)
		<-stopped
	})
	go func() {
		defer close(stopped)
		a.run(stopping, quit, changed, ring)
	}()
	return a
}

// answer is called as a frame begins, and reports whether the alarm asked for it.
func (a *alarm) answer() bool { return a.rang.Swap(false) }

// set replaces the wait.
func (a *alarm) set(wait time.Duration) {
	select {
	case a.waits <- wait:
	case <-a.stopped:
	}
}

func (a *alarm) run(stopping, quit, changed <-chan struct{}, ring func()) {
	// Ebitengine can swallow a ring while it resizes the window, so it is repeated until answered.
	const again = 50 * time.Millisecond
	timer := time.NewTimer(forever)
	defer timer.Stop()
	for {
		select {
		case <-stopping:
			return
		case wait := <-a.waits:
			if a.rang.Load() {
				wait = min(wait, again)
			}
			timer.Reset(wait)
			continue
		case <-quit:
			quit = nil
		case _, open := <-changed:
			if !open {
				changed = nil
			}
		case <-timer.C:
		}
		a.rang.Store(true)
		ring()
		timer.Reset(again)
	}
}

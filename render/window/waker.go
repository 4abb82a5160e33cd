package window

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// forever stands for a wait with no deadline.
const forever = 24 * time.Hour

func scheduleFrame() {
	ebiten.ScheduleFrame() //nolint:staticcheck // See pace.apply.
}

// waker wakes the sleeping loop when a wait is over, the presentation changes or the
// program is told to quit. It owns one goroutine, which stop ends.
type waker struct {
	waits     chan time.Duration
	stop      func()
	stopped   <-chan struct{}
	requested atomic.Bool
	resting   atomic.Bool // it has no wait, and no request to repeat
}

func startWaker(quit, changed <-chan struct{}, wake func()) *waker {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	a := &waker{waits: make(chan time.Duration), stopped: stopped}
	a.stop = sync.OnceFunc(func() {
		close(stopping)
		<-stopped
	})
	go func() {
		defer close(stopped)
		a.run(stopping, quit, changed, wake)
	}()
	return a
}

// takeRequest reports whether the waker asked for the frame that is beginning, and clears the request.
func (a *waker) takeRequest() bool { return a.requested.Swap(false) }

// wakeAfter asks for a frame after wait, in place of any earlier wait.
func (a *waker) wakeAfter(wait time.Duration) {
	select {
	case a.waits <- wait:
	case <-a.stopped:
	}
}

// rest cancels the wait, for a loop that runs by itself.
func (a *waker) rest() {
	if !a.resting.Load() {
		a.wakeAfter(forever)
	}
}

func (a *waker) run(stopping, quit, changed <-chan struct{}, wake func()) {
	// Ebitengine can lose a request while it resizes the window, so it is repeated until a frame begins.
	const retryInterval = 50 * time.Millisecond
	timer := time.NewTimer(forever)
	defer timer.Stop()
	for {
		select {
		case <-stopping:
			return
		case wait := <-a.waits:
			if a.requested.Load() {
				wait = min(wait, retryInterval)
			}
			timer.Reset(wait)
			a.resting.Store(wait == forever)
			continue
		case <-quit:
			quit = nil
		case _, open := <-changed:
			if !open {
				changed = nil
			}
		case <-timer.C:
		}
		a.resting.Store(false)
		a.requested.Store(true)
		wake()
		timer.Reset(retryInterval)
	}
}

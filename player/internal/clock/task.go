package clock

import (
	"context"
	"sync"
)

// task is a goroutine that can be stopped and started again. The zero value is stopped.
type task struct {
	cancel context.CancelFunc
	done   sync.WaitGroup
}

func (t *task) running() bool { return t.cancel != nil }

// start runs f until its context ends. The task must be stopped.
func (t *task) start(f func(context.Context)) {
	ctx, cancel := context.WithCancel(context.Background())
	t.cancel = cancel
	t.done.Go(func() { f(ctx) })
}

// stop ends the goroutine, if there is one, and waits for it.
func (t *task) stop() {
	if t.running() {
		t.cancel()
		t.done.Wait()
		t.cancel = nil
	}
}

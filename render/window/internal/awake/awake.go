// Package awake holds off the screen saver and the monitor's power saving.
package awake

import (
	"fmt"
	"time"
)

// interval is well below the shortest idle time that desktops offer.
const interval = 10 * time.Second

// Hold keeps resetting the system's idle timers. Unlike a changed setting, that leaves nothing
// behind if the program is killed. It owns one goroutine, which release ends; call that once.
func Hold() (release func(), err error) {
	t, err := openTimers()
	if err != nil {
		return nil, fmt.Errorf("cannot hold off the screen saver: %w", err)
	}
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		defer t.close()
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for {
			t.reset()
			select {
			case <-stop:
				return
			case <-ticker.C:
			}
		}
	}()
	return func() {
		close(stop)
		<-stopped
	}, nil
}

// timers are a system's idle timers. One goroutine uses them at a time.
type timers struct {
	reset, close func()
}

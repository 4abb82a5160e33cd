package player

import (
	"context"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
)

// monitor passes on the projector's news, and notices when the clock stands although
// it should run. It returns when ctx ends.
func monitor(ctx context.Context, shared *sharedState, projector *media.Projector) {
	const period = 500 * time.Millisecond
	ticker := time.NewTicker(period)
	defer ticker.Stop()
	for before := time.Duration(-1); ; {
		select {
		case <-ctx.Done():
			return
		case <-projector.Changed():
			notify.Send(shared.changed)
			notify.Send(shared.wake)
		case <-shared.resumed:
			before = -1
			ticker.Reset(period)
		case <-ticker.C:
			now := shared.clock.Now()
			shared.mu.Lock()
			if starved := now == before && !shared.paused && shared.live != nil; starved != shared.starved {
				shared.starved = starved
				notify.Send(shared.changed)
			}
			if shared.paused {
				ticker.Stop() // A paused player wakes for nothing.
			}
			shared.mu.Unlock()
			before = now
		}
	}
}

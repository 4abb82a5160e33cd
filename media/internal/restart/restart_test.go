package restart

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/track"
)

func TestHowLongATryMayGiveNothing(t *testing.T) {
	const s, life = time.Second, time.Minute
	for name, c := range map[string]struct {
		startTime          time.Duration
		gives              bool
		activity           track.Activity
		cancelled, failure time.Duration
	}{
		"at the start":  {cancelled: 6 * s, failure: 6 * s},
		"slow to start": {startTime: 8 * s, cancelled: 12 * s, failure: 12 * s},
		"later":         {gives: true, cancelled: 4 * s, failure: 4 * s},
		"busy":          {gives: true, activity: track.Working, cancelled: 20 * s, failure: 20 * s},
		"polling":       {gives: true, activity: track.Polling, cancelled: life, failure: 10 * s},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithTimeout(t.Context(), life)
				defer cancel()
				began, cancelled, failed := time.Now(), time.Duration(0), make(chan time.Duration, 100)
				job := Job{StartTime: c.startTime, Known: func() bool { return true }}
				job.Failed = func(error, bool) { failed <- time.Since(began) }
				job.Try = func(ctx context.Context, w *Watchdog) error {
					if c.gives {
						w.Gave()
						w.Wait()
					}
					for ctx.Err() == nil {
						track.NoteActivity(ctx, c.activity)
						select {
						case <-ctx.Done():
						case <-time.After(checkInterval / 3):
						}
					}
					cancelled = time.Since(began)
					return ctx.Err()
				}
				_ = job.Run(ctx)
				if failure := <-failed; cancelled != c.cancelled || failure != c.failure {
					t.Errorf("cancelled after %v, and failed after %v", cancelled, failure)
				}
			})
		})
	}
}

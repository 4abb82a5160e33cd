package player

import (
	"context"

	"smilplay/media/notify"
	"smilplay/player/internal/stage"
)

// job is background work on a dry-run copy of the stage, done only when it is asked for.
type job struct {
	shared *sharedState
	asked  chan struct{}
	// cancel ends the work in progress, and is nil if there is none. shared.mu guards it.
	cancel context.CancelFunc
}

func newJob(shared *sharedState) job { return job{shared: shared, asked: make(chan struct{}, 1)} }

// run calls work each time that the job is asked for, until ctx ends.
func (j *job) run(ctx context.Context, work func(context.Context, *stage.Stage)) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-j.asked:
			j.runOnce(ctx, work)
			notify.Send(j.shared.changed)
		}
	}
}

func (j *job) runOnce(ctx context.Context, work func(context.Context, *stage.Stage)) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	shared := j.shared
	shared.mu.Lock()
	if shared.live == nil {
		shared.mu.Unlock()
		return
	}
	dryRun := shared.latest().CloneForDryRun(ctx)
	j.cancel = cancel
	shared.mu.Unlock()
	work(ctx, dryRun)
	shared.mu.Lock()
	j.cancel = nil
	shared.mu.Unlock()
}

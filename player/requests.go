package player

import (
	"context"
	"time"

	"smilplay/player/internal/stage"
)

// urgency is when a request takes effect.
type urgency uint8

const (
	// seamless requests take effect after the sound already mixed, which plays on.
	seamless urgency = iota
	// atOnce requests drop that sound.
	atOnce
)

// change is input or a seek, as the planner applies it to a copy of the stage.
type change func(*stage.Stage)

// loadRequest asks for a presentation to take the place of the one that plays.
type loadRequest struct {
	presentation *Presentation // nil for none
	// keepsPosition is set when it starts where the other is.
	keepsPosition bool
}

// batch is what the planner applies in one go: the load, if any, and then the changes.
type batch struct {
	load    *loadRequest
	changes []change
	urgency urgency
}

func (b batch) empty() bool { return b.load == nil && len(b.changes) == 0 }

// requests is what the planner has yet to do. shared.mu guards it.
type requests struct {
	batch
	// successor takes over at an item boundary.
	successor *Presentation
	// busy is set from the first request until its outcome is published.
	busy bool
	// seekTarget is where the latest seek goes, until it gets there.
	seekTarget *time.Duration
	// endsWithSeek is set while that seek is the last of changes.
	endsWithSeek bool
	// cancelPlan and cancelLoad end the planner's wait for what is no longer wanted.
	cancelPlan, cancelLoad context.CancelFunc
}

func (r *requests) add(u urgency, c change) {
	r.changes, r.endsWithSeek = append(r.changes, c), false
	r.urgency, r.busy = max(r.urgency, u), true
	if u == atOnce {
		cancelIfSet(r.cancelPlan)
	}
}

// seekTo adds a seek, in place of one that the planner has not come to.
func (r *requests) seekTo(position time.Duration) {
	if r.endsWithSeek {
		r.changes = r.changes[:len(r.changes)-1]
	}
	r.add(atOnce, func(s *stage.Stage) { s.SeekBy(position - s.Position()) })
	r.seekTarget, r.endsWithSeek = &position, true
}

func (r *requests) setLoad(next loadRequest) {
	if r.load != nil && !r.load.keepsPosition {
		// It is a version of a presentation that has not begun, so it has no position to keep.
		next.keepsPosition = false
	}
	if !next.keepsPosition {
		r.changes, r.seekTarget, r.endsWithSeek = nil, nil, false
	}
	r.load, r.urgency, r.busy, r.successor = &next, atOnce, true, nil
	cancelIfSet(r.cancelPlan)
	cancelIfSet(r.cancelLoad)
}

// take returns the batch so far, and starts a new one.
func (r *requests) take() batch {
	taken := r.batch
	r.batch, r.endsWithSeek = batch{}, false
	return taken
}

// published says that the outcome of the batch last taken is on the screen.
func (r *requests) published() {
	r.busy = !r.empty()
	if !r.busy {
		r.seekTarget = nil
	}
}

// names reports whether presentation is waiting for its turn.
func (r *requests) names(presentation *Presentation) bool {
	return presentation == r.successor || r.load != nil && presentation == r.load.presentation
}

func cancelIfSet(cancel context.CancelFunc) {
	if cancel != nil {
		cancel()
	}
}

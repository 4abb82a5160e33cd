package player

import (
	"context"
	"slices"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/stage"
)

const (
	// maxStillWait is how long a successor waits for a still to end, and maxClipWait
	// how long for a boundary that cuts no other clip.
	maxStillWait = 30 * time.Second
	maxClipWait  = time.Minute
)

// handover is the planner's search for a place to change presentations.
type handover struct {
	// waiting is set from the playing time since, while a successor waits. searching is
	// too, but each new plan begins the search again.
	waiting, searching bool
	since              time.Duration
	// before is what showed at the end of the last step.
	before []stage.ActiveMedia
	// predecessor is the presentation that stays on the screen until the playing time at.
	predecessor *Presentation
	at          time.Duration
}

// pending reports whether a successor has been planned, and has yet to begin.
func (h *handover) pending(now time.Duration) bool { return h.predecessor != nil && now < h.at }

// handOver plans on with the successor, if there is one and the plan ends at an item boundary.
func (p *planner) handOver(ctx context.Context) {
	shared, h := p.shared, &p.handover
	shared.mu.Lock()
	successor := shared.requests.successor
	shared.mu.Unlock()
	if successor == nil || h.predecessor != nil {
		h.waiting, h.searching = false, false
		return
	}
	at, active := p.ahead.Now(), p.ahead.AppendActiveMedia(nil)
	if !h.waiting {
		h.waiting, h.since = true, at
	}
	if !h.searching {
		h.searching, h.before = true, active
	}
	due := isBoundary(h.before, active, at-h.since, p.ahead.Next()-at)
	h.before = active
	if !due {
		return
	}
	predecessor := p.presentation
	base := p.open(ctx, loadRequest{presentation: successor}, nil, at, stage.Ahead)
	if base == nil {
		return
	}
	base.Rebase(at)
	*h = handover{predecessor: predecessor, at: at}
	p.ahead, p.pointer = base.Clone(p.planning), stage.Pointer{}
	shared.mu.Lock()
	defer shared.mu.Unlock()
	shared.upcoming = append(shared.upcoming, base)
	if shared.requests.successor == successor {
		shared.requests.successor = nil
	}
	notify.Send(shared.changed)
}

// closePredecessor closes the presentation that has been handed over from, once it is off the screen.
func (p *planner) closePredecessor() {
	if h := &p.handover; h.predecessor != nil && p.clock.Now() > h.at {
		h.predecessor = nil
		p.closeUnused()
	}
}

// isBoundary reports whether a successor may take over between two steps of the plan.
// It has waited so long, and the next milestone is untilNext away.
func isBoundary(before, after []stage.ActiveMedia, waited, untilNext time.Duration) bool {
	if !hasPicture(before) {
		return true
	}
	staying, cutsClip := 0, false
	for _, e := range after {
		if slices.ContainsFunc(before, func(b stage.ActiveMedia) bool { return b.Pass == e.Pass }) {
			staying++
			cutsClip = cutsClip || e.Running && e.Visible
		}
	}
	if staying < len(before) || staying < len(after) {
		return !cutsClip || waited >= maxClipWait
	}
	return !cutsClip && (waited >= maxStillWait || untilNext > maxStillWait)
}

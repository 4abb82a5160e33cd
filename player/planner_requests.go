package player

import (
	"context"
	"slices"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
)

// applyRequests applies the requests so far to a copy of the latest stage, and plans
// anew from there. It reports whether there were any.
func (p *planner) applyRequests(ctx context.Context) bool {
	todo, base := p.takeRequests(ctx)
	if todo.empty() {
		return false
	}
	if todo.urgency == atOnce {
		p.loader.SetDeadline(time.Now().Add(startWait))
	} else {
		p.loader.SetDeadline(time.Now().Add(inputWait))
	}
	switch {
	case todo.load != nil && todo.load.presentation != nil:
		// The old presentation falls silent while the new one opens.
		base = p.open(ctx, *todo.load, base, p.clock.Flush(), stage.Present)
		if base == nil {
			return true
		}
		p.pointer = stage.Pointer{}
	case todo.load != nil || base == nil:
		p.unload()
		return true
	}
	var at time.Duration
	if todo.urgency == atOnce || p.unpublished != nil {
		todo.urgency, at = atOnce, p.clock.Flush()
	} else {
		at = p.clock.Cut()
	}
	p.projector.Cut(at)
	base.SetRole(stage.Present)
	if todo.load == nil {
		base.Advance(at)
		base.TakeEffects() // Those on the way are dropped, since the live stage gives them too.
	}
	base.Rebase(at)
	for _, apply := range todo.changes {
		apply(base)
	}
	base.Advance(at)
	p.perform(base.TakeEffects(), todo.load == nil)
	p.replan(ctx, base, todo.urgency)
	return true
}

// takeRequests returns the requests so far, and the stage that they apply to if there is one.
func (p *planner) takeRequests(ctx context.Context) (batch, *stage.Stage) {
	shared := p.shared
	shared.mu.Lock()
	defer shared.mu.Unlock()
	todo := shared.requests.take()
	if todo.empty() || p.unpublished != nil || shared.latest() == nil {
		return todo, p.unpublished
	}
	shared.catchUp()
	return todo, shared.latest().Clone(ctx)
}

// replan plans anew from base, and hands base to the frame loop.
func (p *planner) replan(ctx context.Context, base *stage.Stage, u urgency) {
	shared := p.shared
	shared.mu.Lock()
	cancelIfSet(shared.requests.cancelPlan)
	p.planning, shared.requests.cancelPlan = context.WithCancel(ctx)
	shared.mu.Unlock()
	p.ahead, p.unpublished, p.handover.searching = base.Clone(p.planning), base, false
	until, cues, ok := p.plan()
	if !ok {
		return
	}
	p.clock.Prepare(cues) // The device opens while the pictures are waited for.
	if u == atOnce && !p.preroll(base) {
		return
	}
	p.unpublished = nil
	shared.mu.Lock()
	shared.publish(base, u)
	shared.mu.Unlock()
	if !p.started {
		p.started = true
		p.awaitWindow()
	}
	p.clock.Extend(until, cues)
	p.closeUnused()
	notify.Send(shared.changed)
}

// awaitWindow waits for the first frame to be asked for, so that nothing plays while the window opens.
func (p *planner) awaitWindow() {
	select {
	case <-p.shared.framed: // A window asks for the canvas's size before it opens.
	default:
	}
	notify.Send(p.shared.changed)
	select {
	case <-p.shared.framed:
	case <-p.planning.Done():
	case <-time.After(maxWindowWait):
	}
}

// prepareForClick opens the sound device when the pointer is on something whose click may start a sound.
func (p *planner) prepareForClick() {
	p.shared.mu.Lock()
	aimed := p.shared.aimed
	p.shared.aimed = false
	p.shared.mu.Unlock()
	isAudio := func(el *smil.Element) bool { return el.Name == "audio" }
	if aimed && slices.ContainsFunc(p.ahead.Document().Elements, isAudio) {
		p.clock.ExpectSound()
	}
}

// preroll waits for the pictures of a stage, so that the old ones stay until
// then. It reports false if planning is cancelled first.
func (p *planner) preroll(s *stage.Stage) bool {
	at, limit := s.Now(), maxPreroll
	if s.Document().Playlist {
		limit = maxPlaylistPreroll
	}
	timeout := time.NewTimer(limit)
	defer timeout.Stop()
	for !p.projector.Ready(at) {
		select {
		case <-p.shared.wake:
		case <-timeout.C:
			return true
		case <-p.planning.Done():
			return false
		}
	}
	return true
}

// followPointer tells the stages where the pointer has gone. That takes a new plan
// only if it changes something within the present one.
func (p *planner) followPointer(ctx context.Context) {
	shared := p.shared
	shared.mu.Lock()
	to, replanning := shared.pointer, !shared.requests.empty() || p.unpublished != nil
	var dryRun *stage.Stage
	if to != p.pointer && !replanning && (shared.latest().WatchesPointer() || p.ahead.WatchesPointer()) {
		shared.catchUp()
		dryRun = shared.latest().Clone(ctx)
	}
	shared.mu.Unlock()
	if to == p.pointer {
		return
	}
	p.pointer = to
	needsPlan := replanning || dryRun != nil && dryRun.PointerMatters(to, p.ahead.Now())
	shared.mu.Lock()
	defer shared.mu.Unlock()
	if !needsPlan {
		shared.latest().SetPointer(to)
		p.ahead.SetPointer(to)
		return
	}
	// The move comes before any click that it led up to.
	shared.requestFirst(func(s *stage.Stage) { s.SetPointer(to) })
}

package player

import (
	"context"
	"errors"
	"slices"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/clock"
	"smilplay/player/internal/loader"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
)

const (
	// lookAhead is how long before they are due decoders are opened.
	lookAhead = 2 * time.Second
	planStep  = 250 * time.Millisecond
	minRest   = 20 * time.Millisecond
	// maxPreroll is how long a start or a seek waits for its pictures.
	maxPreroll = 5 * time.Second
	// A playlist waits less, since one slow item must not hold up its other zones.
	maxPlaylistPreroll = 2 * time.Second

	// maxWindowWait is how long a player's first start waits for a window to ask for a frame.
	maxWindowWait = 500 * time.Millisecond

	// The loader is waited for only while minLead of the plan is left. A start or a seek
	// has no plan, and waits startWait, and other input waits inputWait.
	minLead   = time.Second
	startWait = 1500 * time.Millisecond
	inputWait = 300 * time.Millisecond
)

// planner runs a copy of the stage ahead of the clock, and cues the mixer and the
// projector. It also applies the player's requests, and plans anew after each.
//
// All waiting for documents and media is done here. The clock cannot pass the end
// of the plan, so everything else then waits too. That is hard sync. The items of a
// playlist are waited for only while there is time, and then left to the loader.
//
// One goroutine uses it. It shares nothing with the Player's methods but shared.
type planner struct {
	shared     *sharedState
	clock      *clock.Clock
	mixer      *media.Mixer
	projector  *media.Projector
	prefetcher *prefetcher
	loader     *loader.Loader
	desktop    Desktop
	report     func(Diagnostic)
	// unloaded is called when the player becomes idle, and replaced before presentations
	// are closed. shared.mu is held for both.
	unloaded, replaced func()
	// skipped is told of an item of a kiosk that gave way unseen. shared.mu is held.
	skipped func(*smil.Element, time.Time)

	// ahead is the copy of the stage, and presentation what it plays. Both are nil when idle.
	ahead        *stage.Stage
	presentation *Presentation
	// planning is the context of ahead, which a request that acts at once cancels.
	planning context.Context
	// unpublished is a stage whose pre-roll was cut short by further requests.
	unpublished *stage.Stage
	// pointer is where the stages know the pointer to be.
	pointer  stage.Pointer
	handover handover
	// started is set once the clock has had its first plan.
	started bool
	// ended is what shared.ended last said.
	ended bool
	// revalidated are the passes, at ahead, whose content has been asked for again.
	revalidated map[stage.Pass]bool
}

func (p *planner) run(ctx context.Context) {
	for ctx.Err() == nil {
		if p.ahead != nil {
			p.takeReports()
			p.prepareForClick()
			p.followPointer(ctx)
		}
		switch {
		case p.applyRequests(ctx):
		case p.ahead == nil:
			p.wait(ctx, nil)
		case p.lead() < lookAhead && p.ahead.ReplyDue() == stage.Never:
			p.loader.SetDeadline(time.Now().Add(p.lead() - minLead))
			p.handOver(ctx)
			if until, cues, ok := p.plan(); ok {
				p.clock.Extend(until, cues)
			}
		default:
			p.rest(ctx)
		}
	}
}

// lead returns how far the plan reaches beyond the sound that has left for the speaker.
func (p *planner) lead() time.Duration { return p.ahead.Now() - needed(p.clock) }

// needed returns the playing time up to which the plan has been used. With a slow speaker
// that is well ahead of what is heard.
func needed(c *clock.Clock) time.Duration { return max(c.Now(), c.Taken()) }

// cueProjector gives the projector cues that were made for a scale. The window may have been resized since.
func (p *planner) cueProjector(until time.Duration, cues []media.Cue, scale float64) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if scale > 0 {
		for i := range cues {
			cues[i].Scale *= p.shared.scale / scale
		}
	}
	p.projector.Extend(until, cues)
}

// plan moves ahead on by a step and cues the projector, unless planning is cancelled.
// The caller gives the cues to the clock, which lets that run.
func (p *planner) plan() (until time.Duration, cues []media.Cue, ok bool) {
	p.shared.mu.Lock()
	scale := p.shared.scale
	p.shared.mu.Unlock()
	until = p.ahead.Now() + planStep
	if p.handover.searching { // It stops at every milestone, since each may be the boundary.
		until = min(until, max(p.ahead.Next(), p.ahead.Now()+time.Millisecond))
	}
	cues = p.ahead.Cues(until, scale)
	if p.planning.Err() != nil {
		return 0, nil, false
	}
	until = p.planEnd(until)
	p.cueProjector(until, cues, scale)
	p.notePlaylistItems()
	return until, cues, true
}

// notePlaylistItems notes whether a playlist has a picture at the end of the plan,
// and revalidates what asks for that each time that it plays.
func (p *planner) notePlaylistItems() {
	if !p.ahead.Kiosk() && !p.ahead.Document().Playlist || p.ahead.ReplyDue() != stage.Never {
		return
	}
	active := p.ahead.AppendActiveMedia(nil)
	if hasPicture(active) {
		p.shared.mu.Lock()
		p.shared.pictureUntil = p.ahead.Now()
		p.shared.mu.Unlock()
	}
	revalidated := map[stage.Pass]bool{}
	for _, e := range active {
		if e.Element.Media.CacheControl != smil.NoCache {
			continue
		}
		revalidated[e.Pass] = true
		if !p.revalidated[e.Pass] {
			p.prefetcher.add(p.presentation.renewer, e.Document, e.Element)
		}
	}
	p.revalidated = revalidated
}

// rest does the chores that need no new plan, and waits until there is more to do.
func (p *planner) rest(ctx context.Context) {
	shared := p.shared
	shared.mu.Lock()
	live := shared.present()
	effects, paused := slices.Concat(shared.effects, live.TakeEffects()), shared.paused
	shared.effects = nil
	if live.Now()-shared.framedAt >= planStep {
		// While no frames are asked for, past cues must still go and coming pictures be loaded.
		p.projector.Skip(live.Now())
	}
	// It wakes for the next milestone, so that a send leaves on time even if no frame is drawn.
	timeout := min(p.sendIfDue(), max(live.Next()-live.Now(), minRest))
	if ended := shared.ended(); ended != p.ended {
		p.ended = ended
		notify.Send(shared.changed) // A send may have held the end up.
	}
	shared.mu.Unlock()
	p.perform(effects, false)
	p.closePredecessor()
	if paused {
		p.wait(ctx, nil)
	} else {
		p.wait(ctx, time.After(timeout))
	}
}

func (p *planner) wait(ctx context.Context, timeout <-chan time.Time) {
	select {
	case <-ctx.Done():
	case <-p.shared.wake:
	case <-timeout:
	}
}

// perform carries out effects. They start a program only if the user's own input
// led to them, and not for a scripted click.
func (p *planner) perform(effects []stage.Effect, byUser bool) {
	for _, effect := range effects {
		var err error
		switch {
		case effect.Kind == stage.Skipped:
			p.noteSkipped(effect.Element)
		case effect.Kind == stage.Pause:
			p.shared.mu.Lock()
			p.shared.setPaused(true)
			p.shared.mu.Unlock()
		case !byUser:
			err = errors.New("another window opens only on a real click")
		case effect.Kind == stage.Browse && p.desktop.Browse != nil:
			err = p.desktop.Browse(effect.Address)
		case effect.Kind == stage.OpenPlayer && p.desktop.OpenPlayer != nil:
			err = p.desktop.OpenPlayer(effect.Address)
		}
		if err != nil {
			p.report(Diagnostic{Code: "link-not-opened", Message: err.Error()})
		}
	}
}

func (p *planner) noteSkipped(el *smil.Element) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.presentation != nil && p.presentation.catalog.Kiosk {
		p.skipped(el, p.shared.timeOfDay())
	}
}

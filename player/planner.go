package player

import (
	"context"
	"errors"
	"slices"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/stage"
)

const (
	// lookAhead is how long before they are due decoders are opened.
	lookAhead = 2 * time.Second
	planStep  = 250 * time.Millisecond
	// maxPreroll is how long a start or a seek waits for its pictures.
	maxPreroll = 5 * time.Second
)

// urgency is when an order takes effect.
type urgency uint8

const (
	// seamless orders take effect after the sound already mixed, which plays on.
	seamless urgency = iota
	// jump orders drop that sound, and take effect at once.
	jump
)

// orders is the input that the planner has yet to apply.
type orders struct {
	list    []func(*stage.Stage)
	urgency urgency
	// busy is set from the first order until its outcome is published.
	busy bool
	// abandon ends the planner's wait for something that a jump has made moot.
	abandon, abandonLoad context.CancelFunc
	// load comes before list.
	load *loading
	// successor takes over at an item boundary.
	successor *Presentation
	// seek is where the latest seek goes, until it gets there. It is number seekAt of list.
	seek   *time.Duration
	seekAt int
}

func (o *orders) interrupt() {
	if o.abandon != nil {
		o.abandon()
	}
}

// order has the planner apply do to the stage. p.mu is held.
func (p *Player) order(u urgency, do func(*stage.Stage)) {
	if p.paused {
		u = jump
	}
	o := &p.orders
	o.list, o.urgency, o.busy = append(o.list, do), max(o.urgency, u), true
	if u == jump {
		o.interrupt()
	}
	notify.Send(p.wake)
}

// planner runs a copy of the stage ahead of the clock, and cues the mixer and
// the projector. All waiting for documents and media is done here: the clock
// cannot pass the end of the plan, so everything else then waits too.
type planner struct {
	*Player
	ctx        context.Context
	prefetches prefetcher
	// playing is the presentation that the scout is in. Both are nil when idle.
	playing *Presentation
	scout   *stage.Stage
	// scouting is the scout's context.
	scouting context.Context
	// unpublished is a stage whose pre-roll was cut short by further orders.
	unpublished *stage.Stage
	// told is where the stages know the pointer to be.
	told     stage.Pointer
	handover handover
	// uncached are the passes, at the scout, for which revalidation has been asked.
	uncached map[stage.Pass]bool
}

func (p *planner) run() {
	for p.ctx.Err() == nil {
		if p.scout != nil {
			p.takeReports()
			p.followPointer()
		}
		switch {
		case p.obey():
		case p.scout == nil:
			select {
			case <-p.ctx.Done():
			case <-p.wake:
			}
		case p.scout.Now() < p.clock.Now()+lookAhead:
			p.handOver()
			if until, cues, ok := p.plan(); ok {
				p.mixer.Extend(until, cues)
			}
		default:
			p.rest()
		}
	}
}

// plan moves the scout on and cues the projector, unless it has been abandoned.
func (p *planner) plan() (time.Duration, []media.Cue, bool) {
	p.mu.Lock()
	scale := p.camera.Scale
	p.mu.Unlock()
	until := p.scout.Now() + planStep
	if p.handover.wanted {
		until = min(until, max(p.scout.Next(), p.scout.Now()+time.Millisecond))
	}
	cues := p.scout.Cues(until, scale)
	if p.scouting.Err() != nil {
		return 0, nil, false
	}
	p.projector.Extend(until, cues)
	p.lookOver()
	return until, cues, true
}

// obey applies the orders given so far, and reports whether there were any.
func (p *planner) obey() bool {
	p.mu.Lock()
	list, u, load := p.orders.list, p.orders.urgency, p.orders.load
	p.orders.list, p.orders.urgency, p.orders.load, p.orders.seekAt = nil, seamless, nil, -1
	base := p.unpublished
	if (len(list) > 0 || load != nil) && base == nil && p.latest() != nil {
		p.catchUp()
		base = p.latest().Clone(p.ctx)
	}
	p.mu.Unlock()
	switch {
	case len(list) == 0 && load == nil:
		return false
	case load != nil && load.presentation != nil:
		// The old one falls silent while the new one opens.
		if base = p.open(load, base, p.clock.Flush()); base == nil {
			return true
		}
		p.told = stage.Pointer{}
	case load != nil || base == nil:
		p.unload()
		return true
	}
	var at time.Duration
	if u == jump || p.unpublished != nil {
		u, at = jump, p.clock.Flush()
	} else {
		at = p.mixer.Cut()
	}
	p.projector.Cut(at)
	if load == nil {
		base.Advance(at)
		base.Effects() // those on the way are the live stage's to give
	}
	base.Rebase(at)
	for _, do := range list {
		do(base)
	}
	base.Advance(at)
	p.perform(base.Effects(), load == nil)
	p.restart(base, u)
	return true
}

// followPointer tells the stages where the pointer has gone. It takes a new plan
// only if that changes something within the present one.
func (p *planner) followPointer() {
	p.mu.Lock()
	to, ordered := p.hover, len(p.orders.list) > 0 || p.unpublished != nil || p.orders.load != nil
	var trial *stage.Stage
	if to != p.told && !ordered && (p.latest().WatchesPointer() || p.scout.WatchesPointer()) {
		p.catchUp()
		trial = p.latest().Clone(p.ctx)
	}
	p.mu.Unlock()
	if to == p.told {
		return
	}
	p.told = to
	noticed := ordered || trial != nil && trial.Notices(to, p.scout.Now())
	p.mu.Lock()
	defer p.mu.Unlock()
	if !noticed {
		p.latest().PutPointer(to)
		p.scout.PutPointer(to)
		return
	}
	// The move comes before any click that ends it.
	later := p.orders.list
	p.orders.list = nil
	p.order(seamless, func(s *stage.Stage) { s.PutPointer(to) })
	p.orders.list = append(p.orders.list, later...)
}

// latest returns the stage that has had all input so far. p.mu is held.
func (p *Player) latest() *stage.Stage {
	if n := len(p.upcoming); n > 0 {
		return p.upcoming[n-1]
	}
	return p.live
}

// restart plans anew from base, and hands base to the frame loop.
func (p *planner) restart(base *stage.Stage, u urgency) {
	p.mu.Lock()
	p.orders.interrupt()
	p.scouting, p.orders.abandon = context.WithCancel(p.ctx)
	p.mu.Unlock()
	p.scout, p.unpublished, p.handover.wanted = base.Clone(p.scouting), base, false
	until, cues, ok := p.plan()
	if !ok || u == jump && !p.preroll(base.Now()) {
		return
	}
	p.mu.Lock()
	p.upcoming = slices.DeleteFunc(p.upcoming, func(s *stage.Stage) bool { return u == jump || s.Now() > base.Now() })
	p.upcoming, p.unpublished = append(p.upcoming, base), nil
	p.inputs++
	if p.orders.busy = len(p.orders.list) > 0 || p.orders.load != nil; !p.orders.busy {
		p.orders.seek = nil
	}
	p.loading = p.loading && p.orders.load != nil
	p.catchUp()
	p.mu.Unlock()
	p.mixer.Extend(until, cues)
	p.closeUnused()
	notify.Send(p.changed)
}

// preroll waits for the pictures at a playing time, so that the old ones stay
// until then. It reports false if another jump comes first.
func (p *planner) preroll(at time.Duration) bool {
	timeout := time.NewTimer(maxPreroll)
	defer timeout.Stop()
	for !p.projector.Ready(at) {
		select {
		case <-p.wake:
		case <-timeout.C:
			return true
		case <-p.scouting.Done():
			return false
		}
	}
	return true
}

// rest waits until there is more to plan or to obey.
func (p *planner) rest() {
	p.mu.Lock()
	p.catchUp()
	effects, paused := slices.Concat(p.effects, p.live.Effects()), p.paused
	p.effects = nil
	p.mu.Unlock()
	p.perform(effects, false)
	p.retire()
	var later <-chan time.Time
	if !paused {
		later = time.After(planStep)
	}
	select {
	case <-p.ctx.Done():
	case <-p.wake:
	case <-later:
	}
}

func (p *planner) takeReports() {
	soundLags, soundFailures := p.mixer.Reports()
	pictureLags, pictureFailures := p.projector.Reports()
	reportFailures(p.scout, slices.Concat(soundFailures, pictureFailures))
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, lag := range slices.Concat(soundLags, pictureLags) {
		p.order(seamless, func(s *stage.Stage) { s.Lag(lag) })
	}
}

// perform carries out effects. Those that no order of the user's led to, such as a
// scripted click's, start no program.
func (p *planner) perform(effects []stage.Effect, ordered bool) {
	for _, effect := range effects {
		var err error
		switch {
		case effect.Kind == stage.Pause:
			p.SetPaused(true)
		case !ordered:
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

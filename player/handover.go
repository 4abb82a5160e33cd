package player

import (
	"slices"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/stage"
)

const (
	// stillPatience is how long a successor waits for a still to end, and clipPatience
	// how long for a boundary that cuts no other clip.
	stillPatience = 30 * time.Second
	clipPatience  = time.Minute
)

// Enqueue has a presentation take over when the item that plays has ended, with
// no gap. Like Load, it makes the presentation the player's to close.
func (p *Player) Enqueue(presentation *Presentation) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.latest() == nil && !p.orders.busy || p.paused {
		p.load(loading{presentation: presentation})
		p.setPaused(false)
		return
	}
	p.owned, p.orders.successor = append(p.owned, presentation), presentation
	notify.Send(p.wake)
}

// handover is the planner's search for a place to change presentations.
type handover struct {
	wanted bool
	since  time.Duration
	// before is what showed at the scout's last stop.
	before []stage.Exhibit
	// retiring is the presentation that the live stage is in until retires.
	retiring *Presentation
	retires  time.Duration
}

// handOver puts the successor in the scout's place, if there is one and the scout
// is at an item boundary.
func (p *planner) handOver() {
	p.mu.Lock()
	successor, h := p.orders.successor, &p.handover
	p.mu.Unlock()
	if successor == nil || h.retiring != nil {
		h.wanted = false
		return
	}
	at, exhibits := p.scout.Now(), p.scout.Exhibits()
	if !h.wanted {
		h.wanted, h.since, h.before = true, at, exhibits
	}
	due := isBoundary(h.before, exhibits, at-h.since, p.scout.Next()-at)
	if h.before = exhibits; !due {
		return
	}
	before := p.playing
	base := p.open(&loading{presentation: successor}, nil, at)
	if base == nil {
		return
	}
	base.Rebase(at)
	*h = handover{retiring: before, retires: at}
	p.scout, p.told = base.Clone(p.scouting), stage.Pointer{}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.upcoming = append(p.upcoming, base); p.orders.successor == successor {
		p.orders.successor = nil
	}
	notify.Send(p.changed)
}

// isBoundary reports whether to cut between two sets of exhibits, having waited
// so long, when nothing is due for quiet.
func isBoundary(before, after []stage.Exhibit, waited, quiet time.Duration) bool {
	if !pictured(before) {
		return true
	}
	staying, cutsClip := 0, false
	for _, e := range after {
		if slices.ContainsFunc(before, func(b stage.Exhibit) bool { return b.Pass == e.Pass }) {
			staying++
			cutsClip = cutsClip || e.Running && e.Visible
		}
	}
	if staying < len(before) || staying < len(after) {
		return !cutsClip || waited >= clipPatience
	}
	return !cutsClip && (waited >= stillPatience || quiet > stillPatience)
}

// retire closes the presentation that has been handed over from, once it is off the screen.
func (p *planner) retire() {
	if h := &p.handover; h.retiring != nil && p.clock.Now() > h.retires {
		h.retiring = nil
		p.closeUnused()
	}
}

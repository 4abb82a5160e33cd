package media

import (
	"cmp"
	"slices"
	"time"
)

const (
	// pictureHorizon is how far ahead pictures are prepared.
	pictureHorizon = 3 * time.Second
	// cueMemory is how long a past cue is kept for others to continue.
	cueMemory = 500 * time.Millisecond
	// frameSkip is the longest gap between cues that one decoder runs over.
	frameSkip = 100 * time.Millisecond
	// cueLeeway is how far behind its cue a view may be.
	cueLeeway = 50 * time.Millisecond

	maxReelsAhead = 6
)

// showing is a cue with a picture.
type showing struct {
	Cue
	continues bool // an earlier cue's decoder leads into it
	begun     bool
}

func (c *showing) covers(t time.Duration) bool { return c.Begin <= t && t < c.End }

// leadsInto reports whether the decoder that plays c can go on to play next.
func (c *showing) leadsInto(next *Cue) bool {
	if c.Object != next.Object || (next.Begin-c.End).Abs() > frameSkip {
		return false
	}
	gap := next.From - c.To
	sameWay := c.backwards() == next.backwards() || next.From == next.To
	return c.Object.info.Endless || sameWay && gap >= -frameRounding && gap <= frameSkip &&
		sharpEnough(frameSize(c.Object, c.Scale), frameSize(c.Object, next.Scale))
}

// Extend adds all the cues from the end of the plan up to until. It ignores
// those that show nothing.
func (p *Projector) Extend(until time.Duration, cues []Cue) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return
	}
	first := len(p.cues)
	for _, c := range cues {
		if c.Object != nil && c.Object.info.Visible && c.Scale > 0 && c.Begin < min(c.End, until) {
			p.cues = append(p.cues, showing{Cue: c})
		}
	}
	slices.SortStableFunc(p.cues[first:], func(a, b showing) int { return cmp.Compare(a.Begin, b.Begin) })
	for i := first; i < len(p.cues); i++ {
		c := &p.cues[i]
		for j := i - 1; j >= 0 && c.Object.clip != nil && !c.continues; j-- {
			c.continues = p.cues[j].leadsInto(&c.Cue)
		}
		if c.Object.clip != nil && c.covers(p.now) {
			p.follow(c, p.now)
		}
	}
	p.openAhead()
	p.loadAhead()
}

// Cut drops the plan from the given time on. Decoders stay open for a moment, in
// case the next cues continue them.
func (p *Projector) Cut(at time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cues = slices.DeleteFunc(p.cues, func(c showing) bool { return c.Begin >= at })
	for i := range p.cues {
		if c := &p.cues[i]; c.End > at {
			c.To, c.End = c.at(at), at
		}
	}
}

// Advance starts a frame at the given playing time. It retires past cues and
// idle decoders, and takes back the pictures handed out so far.
func (p *Projector) Advance(now time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	before := p.now
	p.now = now
	p.tick++
	p.cues = slices.DeleteFunc(p.cues, func(c showing) bool { return c.End < now-cueMemory })
	for _, r := range p.reels {
		r.reclaim()
	}
	for i := range p.cues {
		if c := &p.cues[i]; c.Object.clip != nil && c.covers(now) {
			p.follow(c, before)
		}
	}
	p.openAhead()
	p.closeIdle()
	p.loadAhead()
	p.unloadSurplus()
}

// follow keeps a decoder running for a cue that is playing, and reports on the
// time since before.
func (p *Projector) follow(c *showing, before time.Duration) {
	c.begun = true
	at := c.at(p.now)
	r := p.reelFor(c.Object, at, c.Scale, p.now, c.backwards())
	r.cued = p.tick
	r.canSlip = c.CanSlip && !c.Object.info.Audible && c.To > c.From
	at = r.localTime(at, p.tick)
	r.seek(at, at-cueLeeway, p.tick)
	if c.backwards() {
		p.reelFor(c.Object, at-frameChunk, c.Scale, p.now, true)
	}
	if _, exact := r.find(at); exact {
		return
	}
	p.reports.fail(c.Owner, &r.fault)
	if !c.continues {
		before = max(before, c.Begin)
	}
	if by := p.now - max(before, r.openedAt); r.canSlip && !r.ended && by > 0 {
		p.reports.lag(c.Owner, by)
	}
}

// openAhead has a decoder waiting for each of the nearest cues that need one.
func (p *Projector) openAhead() {
	for _, r := range p.reels {
		r.due = 0
	}
	ahead := 0
	for i := range p.cues {
		c := &p.cues[i]
		if ahead == maxReelsAhead || c.Begin > p.now+pictureHorizon {
			return
		}
		if c.Object.clip != nil && !c.continues && !c.begun && c.Begin > p.now {
			p.reserve(c)
			ahead++
		}
	}
}

// reserve finds or opens the decoder that waits for a coming cue.
func (p *Projector) reserve(c *showing) {
	if c.backwards() {
		p.reelFor(c.Object, c.From-frameRounding, c.Scale, c.Begin, true)
		p.reelFor(c.Object, c.From-frameChunk, c.Scale, c.Begin, true)
		return
	}
	from, size := clampTime(c.Object, c.From), frameSize(c.Object, c.Scale)
	for _, r := range p.reels {
		if r.object != c.Object || r.due != 0 || r.backwards || !sharpEnough(r.size, size) {
			continue
		}
		there := (r.asked - from).Abs() <= frameRounding
		// A decoder in use serves too if it has no time to move on, as after pre-roll.
		if c.Object.info.Endless || there && (r.fresh || c.Begin-p.now <= frameSkip) {
			r.used = p.use()
			if r.fresh {
				r.due = c.Begin
			}
			return
		}
	}
	p.openReel(c.Object, from, size, false).due = c.Begin
}

// Ready reports whether every picture cued at the given time, which should be
// close to that of the last Advance, can be shown or has failed.
func (p *Projector) Ready(at time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	ready := true
	for i := range p.cues {
		if c := &p.cues[i]; c.covers(at) && !p.ready(c, at) {
			ready = false
		}
	}
	return ready
}

func (p *Projector) ready(c *showing, t time.Duration) bool {
	if c.Object.drawing != nil {
		s := p.sheetFor(c.Object, maxLoads)
		return s != nil && s.check()
	}
	at := c.at(t)
	r := p.reelFor(c.Object, at, c.Scale, t, c.backwards())
	if c.Object.info.Endless {
		at = r.asked
	}
	at = clampTime(c.Object, at)
	r.seek(at, r.cursor, p.tick)
	_, exact := r.find(at)
	r.missed = !exact && !r.ended
	return !r.missed
}

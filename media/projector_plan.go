package media

import (
	"cmp"
	"errors"
	"slices"
	"time"
)

const (
	// pictureLookahead is how far ahead pictures are prepared.
	pictureLookahead = 3 * time.Second
	// pastCueLifetime is how long a past cue is kept, so that later ones can continue it.
	pastCueLifetime = 500 * time.Millisecond
	// maxVideoSkip is the longest gap between cues that is decoded rather than sought over.
	maxVideoSkip = 100 * time.Millisecond
	// maxViewDelay is how far behind its cue a view may be.
	maxViewDelay = 50 * time.Millisecond

	maxVideoDecodersAhead = 6
)

// pictureCue is a cue with a picture.
type pictureCue struct {
	Cue
	rendition rendition
	continues bool // an earlier cue's decoder leads into it
	started   bool
	cut       bool // the plan has been cut at its end
}

func (c *pictureCue) covers(t time.Duration) bool { return c.Begin <= t && t < c.End }

// countsFrom returns the playing time from which a lag of c counts, if the last was measured at before.
func (c *pictureCue) countsFrom(before time.Duration) time.Duration {
	if c.continues {
		return before
	}
	return max(before, c.Begin)
}

// leadsInto reports whether the decoder that plays c can go on to play next.
func (c *pictureCue) leadsInto(next *Cue) bool {
	if c.Object != next.Object || (next.Begin-c.End).Abs() > maxVideoSkip {
		return false
	}
	gap := next.From - c.To
	sameWay := c.backwards() == next.backwards() || next.From == next.To
	return c.Object.info.Endless || c.Object.clip == nil || sameWay && gap >= -timeTolerance && gap <= maxVideoSkip &&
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
			p.cues = append(p.cues, pictureCue{Cue: c, rendition: renditionOf(c.Object, c.View.Extent)})
		}
	}
	slices.SortStableFunc(p.cues[first:], func(a, b pictureCue) int { return cmp.Compare(a.Begin, b.Begin) })
	for i := first; i < len(p.cues); i++ {
		c := &p.cues[i]
		for j := i - 1; j >= 0 && !c.continues; j-- {
			earlier := &p.cues[j]
			c.continues = earlier.leadsInto(&c.Cue)
			if !c.continues && earlier.isDelayedBy(&c.Cue) {
				c.continues = true
				p.delayDecoder(earlier)
			}
		}
		if c.Object.clip != nil && c.covers(p.now) {
			p.playCue(c)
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
	p.cues = slices.DeleteFunc(p.cues, func(c pictureCue) bool { return c.Begin >= at })
	for i := range p.cues {
		if c := &p.cues[i]; c.End >= at {
			c.To, c.End, c.cut = c.mediaTime(at), at, true
		}
	}
}

// Advance starts a frame at the given playing time. It drops past cues and closes idle decoders. The
// pictures returned before it may be overwritten after it.
func (p *Projector) Advance(now time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.tick++
	p.priorFrameTick, p.frameTick = p.frameTick, p.tick
	for _, d := range p.decoders {
		d.reclaimBuffers()
	}
	p.moveTo(now)
}

// Skip is Advance for a time at which no frame is drawn. The pictures of the last frame stay as they
// are.
func (p *Projector) Skip(now time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, d := range p.decoders {
		d.keepOnScreen(p.tick)
	}
	p.tick++
	p.moveTo(now)
}

// moveTo brings the cues, decoders and drawings to a playing time, and reports the lags on the way.
func (p *Projector) moveTo(now time.Duration) {
	before := p.now
	p.now = now
	p.cues = slices.DeleteFunc(p.cues, func(c pictureCue) bool { return c.End < now-pastCueLifetime })
	for i := range p.cues {
		switch c := &p.cues[i]; {
		case !c.covers(now):
		case c.Object.clip != nil:
			p.reportVideoLag(c, p.playCue(c), before)
		case c.CanSlip && p.waitsFor(c):
			p.reports.addLag(c.Owner, now-c.countsFrom(before))
		}
	}
	p.openAhead()
	p.closeIdle()
	p.loadAhead()
	p.cancelOverdue()
	p.unloadSurplus()
}

// playCue keeps a decoder running for a cue that is playing, reports any failure, and returns the decoder.
func (p *Projector) playCue(c *pictureCue) *videoDecoder {
	c.started = true
	at := c.mediaTime(p.now)
	d := p.decoderFor(c.Object, at, c.Scale, p.now, c.backwards())
	d.cuedTick = p.tick
	at = d.localTime(at, p.tick)
	d.seek(at, at-maxViewDelay, p.tick)
	if c.backwards() {
		p.decoderFor(c.Object, at-reverseVideoChunk, c.Scale, p.now, true)
	}
	_, exact := d.find(at)
	if exact && at >= d.earliest && p.now >= d.delayedAt {
		d.delayed = false
	}
	if !exact && !c.Object.info.Endless {
		p.reports.addFailure(c.Owner, d.err)
	}
	return d
}

// reportFailuresAhead reports the cues, due or still to come, whose drawing has failed or whose video
// cannot start. A video that breaks off is reported by playCue, when that place is reached.
func (p *Projector) reportFailuresAhead() {
	for i := range p.cues {
		c := &p.cues[i]
		if c.End <= p.now || c.Object.info.Endless {
			continue
		}
		p.reports.addFailure(c.Owner, p.failureOf(c))
		for _, d := range p.decoders {
			if d.object == c.Object && d.framesGiven == 0 && (d.start-c.From).Abs() <= timeTolerance && !errors.Is(d.err, errTooManyVideos) {
				p.reports.addFailure(c.Owner, d.err)
			}
		}
	}
}

// openAhead opens a decoder for each of the nearest coming cues that continue no other.
func (p *Projector) openAhead() {
	for _, d := range p.decoders {
		d.reservedFor = 0
	}
	ahead := 0
	for i := range p.cues {
		c := &p.cues[i]
		if ahead == maxVideoDecodersAhead || c.Begin > p.now+pictureLookahead {
			return
		}
		if c.Object.clip != nil && !c.continues && !c.started && c.Begin > p.now {
			p.reserveDecoder(c)
			ahead++
		}
	}
}

// reserveDecoder finds or opens the decoder that waits for a coming cue.
func (p *Projector) reserveDecoder(c *pictureCue) {
	if c.backwards() {
		p.decoderFor(c.Object, c.From-timeTolerance, c.Scale, c.Begin, true)
		p.decoderFor(c.Object, c.From-reverseVideoChunk, c.Scale, c.Begin, true)
		return
	}
	from, size := clampTime(c.Object, c.From), frameSize(c.Object, c.Scale)
	for _, d := range p.decoders {
		if d.object != c.Object || d.reservedFor != 0 || d.backwards || !d.suits(size) {
			continue
		}
		there := (d.wanted - from).Abs() <= timeTolerance
		// A decoder in use will do if the cue begins before it can move on, as after pre-roll.
		if c.Object.info.Endless || there && (d.unplayed || c.Begin-p.now <= maxVideoSkip) {
			d.lastUse = p.markUse()
			if d.unplayed {
				d.reservedFor = c.Begin
			}
			return
		}
	}
	p.openDecoder(c.Object, from, size, false).reservedFor = c.Begin
}

// Ready reports whether every picture cued at the given time, which should be
// close to that of the last Advance, can be shown or has failed.
func (p *Projector) Ready(at time.Duration) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	ready := true
	for i := range p.cues {
		if c := &p.cues[i]; c.covers(at) && !p.cueReady(c, at) {
			ready = false
		}
	}
	return ready
}

func (p *Projector) cueReady(c *pictureCue, t time.Duration) bool {
	if c.Object.drawing != nil {
		s := p.loadNow(c.rendition)
		return s != nil && s.poll() && p.pollLayout(c.Object, c.View)
	}
	at := c.mediaTime(t)
	d := p.decoderFor(c.Object, at, c.Scale, t, c.backwards())
	if c.Object.info.Endless {
		at = d.wanted
	}
	at = clampTime(c.Object, at)
	d.seek(at, d.dropBefore, p.tick)
	_, exact := d.find(at)
	d.signalWanted = !exact && !d.ended
	return !d.signalWanted || d.err != nil
}

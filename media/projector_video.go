package media

import (
	"cmp"
	"slices"
	"time"
)

const (
	// videoIdleTime is for how much playing time an idle decoder stays open.
	videoIdleTime = time.Second

	// failedDecoderLifetime is for how much playing time a decoder that could not start stands for the coming
	// cues of its object. Then another is tried.
	failedDecoderLifetime = 5 * time.Second

	maxIdleVideoDecoders = 3
	// maxUncuedVideoDecoders bounds the decoders that no cue needs.
	maxUncuedVideoDecoders = 32
)

func clampTime(o *Object, at time.Duration) time.Duration {
	if o.info.Endless {
		return at
	}
	return max(0, min(at, o.info.Duration))
}

// videoPicture returns the frame of a video for a view.
func (p *Projector) videoPicture(o *Object, v View, awaited bool) (picture Picture, final bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return Picture{}, true, errPlaybackClosed
	}
	d := p.decoderFor(o, v.At, v.Scale, p.now, false)
	if awaited {
		d.viewTick = 0 // Await may be called for one frame after another with no Advance
	}
	at := d.localTime(v.At, p.tick)
	if d.reservedFor <= p.now || awaited {
		d.seek(at, at, p.tick)
	}
	i, exact := d.find(at)
	final = exact || d.ended || d.err != nil
	d.signalWanted, d.awaited = !exact && !d.ended, awaited && !final
	if !exact {
		err = d.err
	}
	switch {
	case awaited && !exact:
		return Picture{}, final, err
	case i >= 0:
		return d.show(i, at, p.tick), final, err
	case final:
		return Picture{}, true, err
	}
	return p.previousPicture(o, at), false, nil
}

// previousPicture returns a frame to show while a new decoder starts. It comes from a decoder of o that
// was just on show, and that no cue needs any more.
func (p *Projector) previousPicture(o *Object, at time.Duration) Picture {
	var best *videoDecoder
	for _, d := range p.decoders {
		if d.object == o && len(d.frames) > 0 && d.shownTick+1 >= p.tick && d.cuedTick != p.tick &&
			(best == nil || d.distance(at) < best.distance(at)) {
			best = d
		}
	}
	if best == nil {
		return Picture{}
	}
	if best.canReach(at) && !o.info.Endless {
		best.seek(at, at, p.tick)
	}
	best.lastUse = p.markUse()
	i, _ := best.find(best.wanted)
	return best.show(i, best.wanted, p.tick)
}

// decoderFor finds or opens the decoder that shows media time at, at playing time now.
func (p *Projector) decoderFor(o *Object, at time.Duration, scale float64, now time.Duration, backwards bool) *videoDecoder {
	at, size := clampTime(o, at), frameSize(o, scale)
	var best *videoDecoder
	for _, d := range p.decoders {
		if d.object != o || !d.suits(size) || !d.canReach(at) || backwards && !d.backwards {
			continue
		}
		if d.reservedFor > now && (d.wanted-at).Abs() > timeTolerance && !o.info.Endless {
			continue // it is reserved for a later cue
		}
		if best == nil || d.matchCost(at, now, backwards) < best.matchCost(at, now, backwards) {
			best = d
		}
	}
	if best == nil {
		best = p.openDecoder(o, at, size, backwards || p.steppingBack(o, at))
	}
	best.lastUse = p.markUse()
	return best
}

// steppingBack reports whether at lies just before a decoder that has not moved
// forwards, as when a video is played backwards with no cues to say so.
func (p *Projector) steppingBack(o *Object, at time.Duration) bool {
	return !o.info.Endless && slices.ContainsFunc(p.decoders, func(d *videoDecoder) bool {
		return d.object == o && !d.unplayed && d.cuedTick == 0 && (d.backwards || d.wanted == d.start) &&
			at < d.start && d.start-at <= reverseVideoChunk
	})
}

// closeIdle closes the decoders that nothing has wanted for a while.
func (p *Projector) closeIdle() {
	idle := func(d *videoDecoder) bool { return !p.recentlyUsed(d.lastUse) }
	p.closeDecoders(maxIdleVideoDecoders, idle)
	p.closeDecoders(0, func(d *videoDecoder) bool { return idle(d) && p.now-d.lastUse.at > videoIdleTime && !d.awaited })
	p.closeDecoders(0, func(d *videoDecoder) bool {
		return d.unplayed && d.ended && d.err != nil && p.now-d.openedAt > failedDecoderLifetime
	})
}

// closeDecoders closes the decoders for which spare is true, except the keep that matter most.
func (p *Projector) closeDecoders(keep int, spare func(*videoDecoder) bool) {
	for {
		oldest, count := -1, 0
		for i, d := range p.decoders {
			if !spare(d) {
				continue
			}
			count++
			if oldest < 0 || d.compareKeepPriority(p.decoders[oldest]) < 0 {
				oldest = i
			}
		}
		if count <= keep {
			return
		}
		p.decoders[oldest].cancel()
		p.decoders = slices.Delete(p.decoders, oldest, oldest+1)
		p.signalArrival(false)
	}
}

// compareKeepPriority puts first the decoder to close first: the least recently used that no Await waits
// for.
func (d *videoDecoder) compareKeepPriority(other *videoDecoder) int {
	switch {
	case d.awaited == other.awaited:
		return cmp.Compare(d.lastUse.serial, other.lastUse.serial)
	case d.awaited:
		return 1
	}
	return -1
}

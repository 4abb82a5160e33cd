package media

import (
	"cmp"
	"image"
	"math"
	"slices"
	"time"
)

const (
	// reelLinger is for how much playing time an idle decoder stays open.
	reelLinger = time.Second

	maxReelsIdle = 3
	// maxReels bounds the decoders that no cue needs.
	maxReels = 32
)

// frameSize returns the size at which to decode o for a scale.
func frameSize(o *Object, scale float64) image.Point {
	if !(scale > 0 && scale < 1) {
		scale = 1
	}
	side := func(n int) int { return max(1, int(math.Round(float64(n)*scale))) }
	return image.Pt(side(o.info.Width), side(o.info.Height))
}

// sharpEnough reports whether frames of one size may stand for another.
func sharpEnough(have, want image.Point) bool { return 5*have.X >= 4*want.X }

func clampTime(o *Object, at time.Duration) time.Duration {
	if o.info.Endless {
		return at
	}
	return max(0, min(at, o.info.Duration))
}

// project returns the frame of a video for a view.
func (p *Projector) project(o *Object, v View, awaited bool) (picture Picture, final bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return Picture{}, true, errPlaybackClosed
	}
	r := p.reelFor(o, v.At, v.Scale, p.now, false)
	if awaited {
		r.timed = 0 // Await may be called for one frame after another with no Advance
	}
	at := r.localTime(v.At, p.tick)
	if r.due <= p.now || awaited {
		r.seek(at, at, p.tick)
	}
	i, exact := r.find(at)
	final = exact || r.ended
	r.missed, r.awaited = !final, awaited && !final
	if !exact {
		err = r.fault.err
	}
	switch {
	case awaited && !exact:
		return Picture{}, final, err
	case i >= 0:
		return r.show(i, at, p.tick), final, err
	case final:
		return Picture{}, true, err
	}
	return p.standIn(o, at), false, nil
}

// standIn returns a frame from the decoder that a new one takes over from: one
// that was just on show, and that no cue needs any more.
func (p *Projector) standIn(o *Object, at time.Duration) Picture {
	var best *reel
	for _, r := range p.reels {
		if r.object == o && len(r.frames) > 0 && r.shown+1 >= p.tick && r.cued != p.tick &&
			(best == nil || r.distance(at) < best.distance(at)) {
			best = r
		}
	}
	if best == nil {
		return Picture{}
	}
	if best.reaches(at) && !o.info.Endless {
		best.seek(at, at, p.tick)
	}
	best.used = p.use()
	i, _ := best.find(best.asked)
	return best.show(i, best.asked, p.tick)
}

// reelFor finds or opens the decoder that shows media time at, at playing time now.
func (p *Projector) reelFor(o *Object, at time.Duration, scale float64, now time.Duration, backwards bool) *reel {
	at, size := clampTime(o, at), frameSize(o, scale)
	var best *reel
	for _, r := range p.reels {
		if r.object != o || !sharpEnough(r.size, size) || !r.reaches(at) || backwards && !r.backwards {
			continue
		}
		if r.due > now && (r.asked-at).Abs() > frameRounding && !o.info.Endless {
			continue // it waits for a later cue
		}
		if best == nil || r.rank(at, now, backwards) < best.rank(at, now, backwards) {
			best = r
		}
	}
	if best == nil {
		best = p.openReel(o, at, size, backwards || p.steppingBack(o, at))
	}
	best.used = p.use()
	return best
}

// steppingBack reports whether at lies just before a decoder that has not moved
// forwards, as when a video is played backwards with no cues to say so.
func (p *Projector) steppingBack(o *Object, at time.Duration) bool {
	return !o.info.Endless && slices.ContainsFunc(p.reels, func(r *reel) bool {
		return r.object == o && !r.fresh && r.cued == 0 && (r.backwards || r.asked == r.start) &&
			at < r.start && r.start-at <= frameChunk
	})
}

// closeIdle closes the decoders that nothing has wanted for a while.
func (p *Projector) closeIdle() {
	idle := func(r *reel) bool { return !p.current(r.used) }
	p.closeReels(maxReelsIdle, idle)
	p.closeReels(0, func(r *reel) bool { return idle(r) && p.now-r.used.at > reelLinger && !r.awaited })
}

// closeReels closes all but the keep most recently used of the spare reels.
func (p *Projector) closeReels(keep int, spare func(*reel) bool) {
	for {
		oldest, count := -1, 0
		for i, r := range p.reels {
			if !spare(r) {
				continue
			}
			count++
			if oldest < 0 || r.compareWorth(p.reels[oldest]) < 0 {
				oldest = i
			}
		}
		if count <= keep {
			return
		}
		p.reels[oldest].cancel()
		p.reels = slices.Delete(p.reels, oldest, oldest+1)
		p.announce(false)
	}
}

// compareWorth orders reels by how much they would be missed.
func (r *reel) compareWorth(other *reel) int {
	switch {
	case r.awaited == other.awaited:
		return cmp.Compare(r.used.serial, other.used.serial)
	case r.awaited:
		return 1
	}
	return -1
}

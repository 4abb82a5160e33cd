package media

import (
	"slices"
	"time"
)

const (
	// A video lags once its decoder has given nothing for stallGrace while a frame was due. The frames of
	// a live stream come only just in time, so it has liveStallGrace.
	stallGrace     = 300 * time.Millisecond
	liveStallGrace = time.Second
	// maxBehind is how far a decoder that gives frames may fall behind before the video lags.
	maxBehind = 500 * time.Millisecond
)

// lagMeter tells a decoder that is stalled or too slow from a screen that asks seldom. It blames the
// decoder only for frames that had been asked for at the last measurement, and have still not come.
type lagMeter struct {
	// These are as they were at the last measurement.
	tick              uint64
	wanted, decodedTo time.Duration
	framesGiven       int
	last              time.Duration // its result

	// starved is for how much playing time frames have been due since the last one came, and reported is
	// the part of that which has been reported.
	starved, reported time.Duration
}

// reportVideoLag reports how much of the time since before c has had nothing to play. The decoder is d.
func (p *Projector) reportVideoLag(c *pictureCue, d *videoDecoder, before time.Duration) {
	m := &d.lag
	elapsed := p.now - max(c.countsFrom(before), d.openedAt)
	if m.tick != p.tick { // Two cues may share a decoder.
		m.tick, m.last = p.tick, p.measureLag(c, d, max(elapsed, 0))
		m.wanted, m.decodedTo, m.framesGiven = d.wanted, d.decodedTo(), d.framesGiven
	}
	if c.canSlip() {
		p.reports.addLag(c.Owner, m.last)
	}
}

// isDelayedBy reports whether next is c again, after a cut that has applied a lag to it.
func (c *pictureCue) isDelayedBy(next *Cue) bool {
	back := c.To - next.From
	return c.cut && c.End == next.Begin && c.Object == next.Object && c.Owner == next.Owner && next.CanSlip &&
		next.To > next.From && back > 0 && back <= maxCatchUp
}

// delayDecoder lets the decoder of c hold its earliest frame until the delayed cues reach that. A new
// decoder would take time to start, which is another lag.
func (p *Projector) delayDecoder(c *pictureCue) {
	for _, d := range p.decoders {
		if d.object == c.Object && d.reservedFor == 0 && d.distance(c.To) <= maxCatchUp {
			d.delayed, d.delayedAt = true, c.End
		}
	}
}

func (p *Projector) measureLag(c *pictureCue, d *videoDecoder, elapsed time.Duration) (by time.Duration) {
	m, endless := &d.lag, d.object.info.Endless
	behind := min(m.wanted, d.wanted) - d.decodedTo()
	switch {
	case d.ended || d.err != nil && !endless || d.backwards:
		return 0
	case !p.hasFrames(d.object):
		return elapsed
	case c.To <= c.From && !endless:
		return 0
	case d.framesGiven != m.framesGiven:
		if behind > maxBehind && !endless {
			gained := float64(d.decodedTo()-m.decodedTo) * float64(c.End-c.Begin) / float64(c.To-c.From)
			by = m.starved - m.reported + elapsed - time.Duration(gained)
		}
		m.starved, m.reported = 0, 0
	case behind >= 0 || len(d.frames) == 0:
		m.starved += elapsed
		if m.starved >= d.stallGrace() {
			by, m.reported = m.starved-m.reported, m.starved
		}
	}
	return by
}

// hasFrames reports whether any decoder of o has given a frame.
func (p *Projector) hasFrames(o *Object) bool {
	return slices.ContainsFunc(p.decoders, func(d *videoDecoder) bool { return d.object == o && len(d.frames) > 0 })
}

func (d *videoDecoder) stallGrace() time.Duration {
	if d.object.info.Endless {
		return max(liveStallGrace, 2*d.framePeriod)
	}
	return stallGrace
}

package media

import (
	"math"
	"slices"

	"smilplay/media/internal/track"
)

const (
	// soundLookahead is how far ahead, in sample frames, spans are given decoders.
	soundLookahead = 3 * track.Rate
	// soundIdleFrames is for how many frames an idle decoder stays open.
	soundIdleFrames = track.Rate
	// maxSoundSkip is the longest gap that is decoded rather than sought over.
	maxSoundSkip = track.Rate
	// joinTolerance is by how many frames two cues may miss each other, through rounding, and still join.
	joinTolerance = 2.5

	maxSoundDecodersAhead = 16
	maxIdleSoundDecoders  = 4
)

// updateDecoders assigns, advances, closes and opens decoders to match the plan.
func (m *Mixer) updateDecoders() {
	m.assignSpans()
	for _, d := range m.decoders {
		d.advance(m.mixed)
	}
	m.closeIdle()
	m.openAhead()
}

// assignSpans gives a decoder to each span within the lookahead.
func (m *Mixer) assignSpans() {
	for len(m.unassigned) > 0 && m.unassigned[0].begin < m.mixed+soundLookahead {
		n := 1
		for n < len(m.unassigned) && m.unassigned[n].begin == m.unassigned[0].begin {
			n++
		}
		// Spans that continue another are assigned first, or a new one could take their decoder.
		others := m.unassigned[:0]
		for _, s := range m.unassigned[:n] {
			if d, gap := m.nearestDecoder(&s); gap <= joinTolerance {
				d.addSpan(s)
			} else {
				others = append(others, s)
			}
		}
		for _, s := range others {
			d, _ := m.nearestDecoder(&s)
			if d == nil {
				d = newSoundDecoder(&s)
				m.decoders = append(m.decoders, d)
			}
			d.addSpan(s)
		}
		m.unassigned = m.unassigned[n:]
	}
}

// nearestDecoder returns the decoder that can play s with the least jump, if any.
func (m *Mixer) nearestDecoder(s *span) (best *soundDecoder, gap float64) {
	gap = math.Inf(1)
	for _, d := range m.decoders {
		if distance := d.distanceTo(s); distance < gap {
			best, gap = d, distance
		}
	}
	return best, gap
}

// closeIdle closes the decoders that have been idle for long, and the oldest of too many idle ones.
func (m *Mixer) closeIdle() {
	idle := func(d *soundDecoder) bool { return len(d.spans) == 0 && d.freeAt < m.planEnd }
	surplus := -maxIdleSoundDecoders
	for _, d := range m.decoders {
		if idle(d) {
			surplus++
		}
	}
	m.decoders = slices.DeleteFunc(m.decoders, func(d *soundDecoder) bool {
		if !idle(d) || surplus <= 0 && m.mixed < d.freeAt+soundIdleFrames {
			return false
		}
		surplus--
		d.close()
		return true
	})
}

// openAhead starts the decoders that are due, up to the limit, and a few of those to come. Decoders that
// have not started are in order of begin.
func (m *Mixer) openAhead() {
	ahead, open := 0, 0
	for _, d := range m.decoders {
		if d.ring != nil {
			open++
		}
	}
	for _, d := range m.decoders {
		if len(d.spans) == 0 {
			continue
		}
		due := d.spanAt(m.mixed) != nil
		switch {
		case d.opened():
		case open < maxSoundDecoders && (due || ahead < maxSoundDecodersAhead):
			m.startDecoder(d)
			open++
		case due:
			d.ended, d.err, d.cancel = true, errTooManySounds, func() {}
		}
		if !due && d.opened() {
			ahead++
		}
	}
}

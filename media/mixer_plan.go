package media

import (
	"math"
	"slices"

	"smilplay/media/internal/track"
)

const (
	// voiceHorizon is how far ahead, in sample frames, spans are given voices.
	voiceHorizon = 3 * track.Rate
	// voiceLinger is for how many frames an idle decoder stays open.
	voiceLinger = track.Rate
	// voiceSkip is the longest gap that is decoded rather than sought over.
	voiceSkip = track.Rate
	// voiceRounding is by how many frames cues may miss each other and still join.
	voiceRounding = 2.5

	maxVoicesAhead = 16
	maxVoicesIdle  = 4
)

// arrange brings the voices and their decoders in line with the plan.
func (m *Mixer) arrange() {
	m.assign()
	for _, v := range m.voices {
		v.advance(m.mixed)
	}
	m.closeIdle()
	m.openAhead()
}

// assign gives the coming spans their voices.
func (m *Mixer) assign() {
	for len(m.queue) > 0 && m.queue[0].begin < m.mixed+voiceHorizon {
		n := 1
		for n < len(m.queue) && m.queue[n].begin == m.queue[0].begin {
			n++
		}
		// Exact continuations choose first, or a newcomer could take their decoder.
		others := m.queue[:0]
		for _, s := range m.queue[:n] {
			if v, gap := m.nearestVoice(&s); gap <= voiceRounding {
				v.take(s)
			} else {
				others = append(others, s)
			}
		}
		for _, s := range others {
			v, _ := m.nearestVoice(&s)
			if v == nil {
				v = newVoice(&s)
				m.voices = append(m.voices, v)
			}
			v.take(s)
		}
		m.queue = m.queue[n:]
	}
}

// nearestVoice returns the voice that can play s with the least jump, if any.
func (m *Mixer) nearestVoice(s *span) (best *voice, gap float64) {
	gap = math.Inf(1)
	for _, v := range m.voices {
		if d := v.gapTo(s); d < gap {
			best, gap = v, d
		}
	}
	return best, gap
}

// closeIdle closes the decoders that the plan has passed by, the oldest first.
func (m *Mixer) closeIdle() {
	idle := func(v *voice) bool { return len(v.spans) == 0 && v.freeAt < m.until }
	surplus := -maxVoicesIdle
	for _, v := range m.voices {
		if idle(v) {
			surplus++
		}
	}
	m.voices = slices.DeleteFunc(m.voices, func(v *voice) bool {
		if !idle(v) || surplus <= 0 && m.mixed < v.freeAt+voiceLinger {
			return false
		}
		surplus--
		v.close()
		return true
	})
}

// openAhead opens the decoders that are due, up to the limit, and a few of those to
// come. Voices that are not open yet are in order of begin.
func (m *Mixer) openAhead() {
	ahead, open := 0, 0
	for _, v := range m.voices {
		if v.ring != nil {
			open++
		}
	}
	for _, v := range m.voices {
		if len(v.spans) == 0 {
			continue
		}
		due := v.playing(m.mixed) != nil
		switch {
		case v.opened():
		case open < maxSoundDecoders && (due || ahead < maxVoicesAhead):
			m.open(v)
			open++
		case due:
			v.ended, v.fault.err, v.cancel = true, errTooManySounds, func() {}
		}
		if !due && v.opened() {
			ahead++
		}
	}
}

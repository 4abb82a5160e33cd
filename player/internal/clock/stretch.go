package clock

import (
	"math"

	"smilplay/media/speaker"
)

// Sound keeps its pitch by waveform-similarity overlap-add (WSOLA). The ring is always read at the normal
// rate. Every hop, reading crossfades to the place near the playing time whose waveform best matches what
// would have come next.
const (
	minSpeed, maxSpeed = 0.25, 4

	hop = speaker.Rate * 20 / 1000
	// searchRadius is how far each way a match is sought. Both ways together span a period of 42 Hz.
	searchRadius = speaker.Rate * 12 / 1000
	// The search first tries every coarseStep-th place, comparing every coarseStep-th frame.
	coarseStep = 4
)

// crossfade is where the ring is being read.
type crossfade struct {
	head, old int64   // the next frame of what fades in, and of what fades out
	remaining int64   // how many frames the fade still takes
	fraction  float64 // the fraction of a frame that nextLengths has rounded off
}

func (s *crossfade) idleAt(at int64) bool { return s.remaining == 0 && s.head == at }

// lookahead returns how far past the playing time a crossfade may read.
func (p *playback) lookahead() int64 { return int64(max(1, p.speed)*hop) + hop + searchRadius }

// wantsMore reports whether the ring is short of what it should hold.
func (p *playback) wantsMore() bool {
	if p.mixed-timeToFrames(p.now) > ringFrames-hop {
		return false // What is yet to be heard is needed again after a pause.
	}
	ahead := mixAhead + p.extraAhead
	if p.speed != 1 {
		ahead = int64(max(1, p.speed)*float64(ahead)) + p.lookahead()
	}
	return p.mixed-p.consumed < ahead
}

// nextLengths returns how many of room output frames to fill, and how many frames of playing time go into
// them. The ring must not be empty.
func (p *playback) nextLengths(room int64) (length, span int64) {
	have := p.mixed - p.consumed
	whole, fraction := math.Modf(float64(room)*p.speed + p.crossfade.fraction)
	span, p.crossfade.fraction = max(1, int64(whole)), fraction
	if span > room {
		// Slowing down for a moment is better than a gap, as just after a rise in speed.
		span = max(room, min(span, have-2*hop))
	}
	if span > have {
		return max(1, room*have/span), have
	}
	return room, span
}

// stretch fills dst with the next span frames of playing time.
func (p *playback) stretch(dst []float32, span int64) {
	s, length := &p.crossfade, int64(len(dst)/2)
	for i := range length {
		if at := p.consumed + i*span/length; s.remaining == 0 && (p.speed != 1 || s.head != at) {
			s.old, s.head, s.remaining = s.head, p.nextHead(at, float64(span)/float64(length)), hop
		}
		left, right := p.frame(s.head)
		if s.remaining > 0 {
			x := float32(s.remaining) / hop
			weight := x * x * (3 - 2*x)
			oldLeft, oldRight := p.frame(s.old)
			left, right = left+weight*(oldLeft-left), right+weight*(oldRight-right)
			s.old, s.remaining = s.old+1, s.remaining-1
		}
		dst[2*i], dst[2*i+1] = left, right
		s.head++
	}
}

// frame returns silence for what has not been mixed.
func (p *playback) frame(at int64) (left, right float32) {
	if at < 0 || at >= p.mixed {
		return 0, 0
	}
	i := 2 * (at % ringFrames)
	return p.ring[i], p.ring[i+1]
}

// nextHead chooses where to read on from, at a playing time.
func (p *playback) nextHead(at int64, speed float64) int64 {
	if p.speed == 1 {
		return at
	}
	// Aim to be on time when the fade ends, with enough mixed to fade out again.
	aim := at + int64((speed-1)*hop)
	first := max(0, min(aim+searchRadius, p.mixed-2*hop)-2*searchRadius)
	if head := p.crossfade.head; first <= head && head <= first+2*searchRadius {
		return head
	}
	var next [2 * hop]float32
	var around [2 * (hop + 2*searchRadius)]float32
	p.read(next[:], p.crossfade.head)
	p.read(around[:], first)
	best := bestMatch(next[:], around[:], 0, 2*searchRadius, coarseStep)
	return first + int64(bestMatch(next[:], around[:], max(0, best-coarseStep), min(2*searchRadius, best+coarseStep), 1))
}

func (p *playback) read(dst []float32, from int64) {
	for i := range len(dst) / 2 {
		dst[2*i], dst[2*i+1] = p.frame(from + int64(i))
	}
}

// bestMatch returns the frame of around, from first to last, at which it correlates
// best with want.
func bestMatch(want, around []float32, first, last, step int) int {
	best, bestScore := (first+last)/2, 0.0
	for at := first; at <= last; at += step {
		got := around[2*at:][:len(want)]
		var product, energy float32
		for i := 0; i+1 < len(want); i += 2 * step {
			product += want[i]*got[i] + want[i+1]*got[i+1]
			energy += got[i]*got[i] + got[i+1]*got[i+1]
		}
		if score := float64(product) / math.Sqrt(float64(energy)+1e-12); score > bestScore {
			best, bestScore = at, score
		}
	}
	return best
}

package clock

import (
	"math"

	"smilplay/media/speaker"
)

// Sound keeps its pitch by waveform-similarity overlap-add (WSOLA). It is always
// read at its own rate, and every hop it fades over to the place near the playing
// time whose waveform is most like what would have come next.
const (
	minSpeed, maxSpeed = 0.25, 4

	hop = speaker.Rate * 20 / 1000
	// reach is how far each way a likeness is sought: in all, a period of 42 Hz.
	reach = speaker.Rate * 12 / 1000
	// The search takes every coarse-th place and frame first.
	coarse = 4
)

// splice is where the ring is being read.
type splice struct {
	head, old int64   // the next frame of what fades in, and of what fades out
	left      int64   // how many frames the fade still takes
	owed      float64 // the fraction of a frame that pace has rounded off
}

func (s *splice) settled(at int64) bool { return s.left == 0 && s.head == at }

// margin is how far past the playing time a splice may read.
func (t *tape) margin() int64 { return int64(max(1, t.speed)*hop) + hop + reach }

// wantsMore reports whether the ring is short of what it should hold.
func (t *tape) wantsMore() bool {
	if t.speed == 1 {
		return t.mixed-t.taken < mixAhead
	}
	return t.mixed-t.taken < int64(max(1, t.speed)*mixAhead)+t.margin()
}

// pace returns how many of room frames the device gets, and the span of playing
// time that they stand for. The ring must not be empty.
func (t *tape) pace(room int64) (length, span int64) {
	have := t.mixed - t.taken
	whole, owed := math.Modf(float64(room)*t.speed + t.splice.owed)
	span, t.splice.owed = max(1, int64(whole)), owed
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
func (t *tape) stretch(dst []float32, span int64) {
	s, length := &t.splice, int64(len(dst)/2)
	for i := range length {
		if at := t.taken + i*span/length; s.left == 0 && (t.speed != 1 || s.head != at) {
			s.old, s.head, s.left = s.head, t.nextHead(at, float64(span)/float64(length)), hop
		}
		left, right := t.frame(s.head)
		if s.left > 0 {
			x := float32(s.left) / hop
			weight := x * x * (3 - 2*x)
			oldLeft, oldRight := t.frame(s.old)
			left, right = left+weight*(oldLeft-left), right+weight*(oldRight-right)
			s.old, s.left = s.old+1, s.left-1
		}
		dst[2*i], dst[2*i+1] = left, right
		s.head++
	}
}

// frame returns silence for what has not been mixed.
func (t *tape) frame(at int64) (left, right float32) {
	if at < 0 || at >= t.mixed {
		return 0, 0
	}
	i := 2 * (at % ringFrames)
	return t.ring[i], t.ring[i+1]
}

// nextHead chooses where to read on from, at a playing time.
func (t *tape) nextHead(at int64, speed float64) int64 {
	if t.speed == 1 {
		return at
	}
	// Aim to be on time when the fade ends, with enough mixed to fade out again.
	aim := at + int64((speed-1)*hop)
	first := max(0, min(aim+reach, t.mixed-2*hop)-2*reach)
	if head := t.splice.head; first <= head && head <= first+2*reach {
		return head
	}
	var next [2 * hop]float32
	var around [2 * (hop + 2*reach)]float32
	t.read(next[:], t.splice.head)
	t.read(around[:], first)
	best := likest(next[:], around[:], 0, 2*reach, coarse)
	return first + int64(likest(next[:], around[:], max(0, best-coarse), min(2*reach, best+coarse), 1))
}

func (t *tape) read(dst []float32, from int64) {
	for i := range len(dst) / 2 {
		dst[2*i], dst[2*i+1] = t.frame(from + int64(i))
	}
}

// likest returns the frame of around, from first to last, at which it correlates
// best with want.
func likest(want, around []float32, first, last, step int) int {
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

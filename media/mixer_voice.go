package media

import (
	"context"
	"math"
	"slices"

	"smilplay/media/internal/track"
	"smilplay/media/notify"
)

const (
	// voiceRing is how many sample frames a voice holds: a power of two with room
	// for the history and a reverse chunk.
	voiceRing = 1 << 17
	// voiceHistory is how many of them lie behind the position, for Rewind.
	voiceHistory = track.Rate * 6 / 10
)

// voice is one decoder of sound, with the spans that it plays in turn. The
// mixer's lock guards it.
type voice struct {
	object *Object
	spans  []span

	// Where the plan leaves the voice.
	freeAt int64   // playing time
	next   float64 // media position
	floor  int64   // the earliest frame that it is sure to hold then

	// Where mixing has left it.
	playedTo   int64   // playing time
	position   float64 // media position
	slip       float64 // how far the position is behind the plan
	unreported float64 // the part of the slip that the planner has not seen
	stalled    bool

	// The decoder has put the frames from start to head into the ring, and goes
	// on for as long as that spares those from keep on.
	ring              []float32
	start, head, keep int64
	ended             bool
	fault             fault
	room              chan struct{}
	cancel            context.CancelFunc
}

func newVoice(s *span) *voice {
	v := &voice{object: s.object}
	if !s.object.info.Endless {
		v.next = s.entry()
		v.start = max(0, int64(v.next)-s.margin())
	}
	v.position, v.head, v.keep, v.floor = v.next, v.start, v.start-voiceHistory, v.start-voiceHistory
	return v
}

func (v *voice) opened() bool { return v.cancel != nil }

func (v *voice) close() {
	if v.opened() {
		v.cancel()
	}
}

// gapTo returns how far the voice must jump to play s, or infinity if it cannot.
func (v *voice) gapTo(s *span) float64 {
	if v.object != s.object || v.freeAt > s.begin {
		return math.Inf(1)
	}
	if s.object.info.Endless {
		return 0
	}
	floor := max(v.floor, v.start)
	if s.canSlip && v.stalled {
		floor = v.floor // a new decoder would only stall again
	}
	entry := s.entry()
	gap := math.Abs(entry - v.next)
	if gap > voiceRounding && (entry < float64(floor) || entry > v.next+voiceSkip) {
		return math.Inf(1)
	}
	return gap
}

// take adds s to the voice's plan.
func (v *voice) take(s span) {
	s.continues = s.step > 0 && v.gapTo(&s) <= voiceRounding
	if s.continues && s.step == 1 {
		s.from = math.Round(v.next)
	}
	v.spans = append(v.spans, s)
	v.freeAt, v.next = s.end, s.anchor(s.end)
	v.floor = max(v.floor, int64(v.next)-voiceHistory)
}

// release drops the voice's plan, leaving it as it stood at the given time.
func (v *voice) release(at int64) {
	v.position -= float64(min(max(0, v.playedTo-at), voiceHistory))
	if !v.stalled {
		v.position = max(v.position, float64(v.start))
	}
	v.playedTo = min(v.playedTo, at)
	v.slip = v.unreported
	v.spans, v.freeAt, v.next, v.floor = v.spans[:0], at, v.position+v.slip, v.keep
}

// playing returns the span that is heard at the given time, if any.
func (v *voice) playing(at int64) *span {
	if len(v.spans) == 0 || v.spans[0].begin > at {
		return nil
	}
	return &v.spans[0]
}

// advance drops a span that is over, and lets the decoder go on.
func (v *voice) advance(now int64) {
	if len(v.spans) > 0 && v.spans[0].end <= now {
		v.spans = slices.Delete(v.spans, 0, 1)
	}
	if len(v.spans) == 0 {
		return
	}
	s := &v.spans[0]
	if !s.continues {
		v.slip, v.unreported, s.continues = 0, 0, true
	}
	v.keep = max(v.keep, int64(s.anchor(max(now, s.begin))-v.slip)-voiceHistory)
	if v.hasRoom() {
		notify.Send(v.room)
	}
}

func (v *voice) hasRoom() bool { return v.head+decodeBlock <= v.keep+voiceRing }

// has reports whether s can be played up to end without waiting.
func (v *voice) has(s *span, end int64) bool { return v.ended || v.reach(s, end) < v.head }

// reach returns the last frame needed to play s up to end.
func (v *voice) reach(s *span, end int64) int64 {
	return int64(math.Round(max(s.from, s.position(end-1))-v.slip)) + s.margin()
}

// play adds s to the block dst, which begins at the given time.
func (v *voice) play(dst []float32, s *span, at int64, r *reports) {
	end := at + int64(len(dst)/2)
	if v.reach(s, end) >= v.head {
		r.fail(s.owner, &v.fault)
	}
	v.stalled = !v.has(s, end)
	switch {
	case !v.stalled && s.step == 1:
		v.addPlain(dst, s, at)
	case !v.stalled:
		v.addResampled(dst, s, at)
	case s.step > 0:
		lost := float64(end-at) * s.step
		v.slip += lost
		v.unreported += lost
		r.lag(s.owner, sampleTime(end)-sampleTime(at))
	}
	v.playedTo, v.position = end, s.anchor(end)-v.slip
}

// frame returns a sample frame, which is silent if the ring does not hold it.
func (v *voice) frame(n int64) (left, right float32) {
	if n < v.start || n >= v.head || n < v.head-voiceRing {
		return 0, 0
	}
	i := 2 * (n % voiceRing)
	return v.ring[i], v.ring[i+1]
}

func (v *voice) addPlain(dst []float32, s *span, at int64) {
	first := int64(math.Round(s.position(at) - v.slip))
	for i := range int64(len(dst) / 2) {
		left, right := v.frame(first + i)
		gain := s.gainAt(at + i)
		dst[2*i] += left * float32(gain.Left)
		dst[2*i+1] += right * float32(gain.Right)
	}
}

// addResampled interpolates with a cubic kernel, which widens with the speed to
// hold back the frequencies that would alias.
func (v *voice) addResampled(dst []float32, s *span, at int64) {
	width := max(1, math.Abs(s.step))
	for i := range int64(len(dst) / 2) {
		centre := s.position(at+i) - v.slip
		var left, right, total float64
		for n := math.Ceil(centre - 2*width); n < centre+2*width; n++ {
			weight := catmullRom(math.Abs(n-centre) / width)
			l, r := v.frame(int64(n))
			left, right, total = left+weight*float64(l), right+weight*float64(r), total+weight
		}
		gain := s.gainAt(at + i)
		dst[2*i] += float32(left / total * gain.Left)
		dst[2*i+1] += float32(right / total * gain.Right)
	}
}

// catmullRom is the kernel's weight at a distance from 0 to 2.
func catmullRom(x float64) float64 {
	if x < 1 {
		return (1.5*x-2.5)*x*x + 1
	}
	return ((-0.5*x+2.5)*x-4)*x + 2
}

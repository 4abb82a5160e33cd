package media

import (
	"context"
	"math"
	"slices"

	"smilplay/media/internal/track"
	"smilplay/media/notify"
)

const (
	// ringFrames is how many sample frames a decoder holds: a power of two with room for rewindFrames and
	// a reverse chunk.
	ringFrames = 1 << 17
	// rewindFrames is how many frames are kept behind the position, for Rewind.
	rewindFrames = track.Rate * 6 / 10
	// catchUpFrames is how long after a lag has been reported the plan may take to allow for it.
	catchUpFrames = track.Rate / 2
)

// soundDecoder is one open reader of a clip's sound, with the spans that it plays in turn. Times and
// positions are in sample frames. The mixer's lock guards it.
type soundDecoder struct {
	object *Object
	spans  []span

	// The state after the last of its spans.
	freeAt          int64   // playing time
	plannedPosition float64 // media position
	plannedOldest   int64   // the oldest frame that the ring is sure to hold then

	// The state after the last block that was mixed.
	playedTo       int64   // playing time
	position       float64 // media position
	slip           float64 // how far the position is behind the plan
	unreportedSlip float64 // the part of the slip that the planner has not seen
	catchUpAt      int64   // the playing time at which the rest of the slip is made up for, or zero
	stalled        bool

	// The goroutine has put the frames from start to head into the ring. It goes on for as long as it
	// overwrites none from keepFrom on.
	ring                  []float32
	start, head, keepFrom int64
	ended                 bool
	gave                  bool  // it has put something into the ring
	err                   error // why it is given up; unless it has ended, it may yet come back
	hasSpace              chan struct{}
	cancel                context.CancelFunc
}

func newSoundDecoder(s *span) *soundDecoder {
	d := &soundDecoder{object: s.object}
	if !s.object.info.Endless {
		d.plannedPosition = s.startPosition()
		d.start = max(0, int64(d.plannedPosition)-s.kernelRadius())
	}
	d.position, d.head, d.keepFrom, d.plannedOldest = d.plannedPosition, d.start, d.start-rewindFrames, d.start-rewindFrames
	return d
}

func (d *soundDecoder) opened() bool { return d.cancel != nil }

func (d *soundDecoder) close() {
	if d.opened() {
		d.cancel()
	}
}

// distanceTo returns how far d must jump to play s, or infinity if it cannot play it.
func (d *soundDecoder) distanceTo(s *span) float64 {
	if d.object != s.object || d.freeAt > s.begin {
		return math.Inf(1)
	}
	if s.object.info.Endless {
		return 0
	}
	oldest := max(d.plannedOldest, d.start)
	if s.canSlip && d.stalled {
		oldest = d.plannedOldest // a new decoder would only stall again
	}
	start := s.startPosition()
	gap := math.Abs(start - d.plannedPosition)
	if gap > joinTolerance && (start < float64(oldest) || start > d.plannedPosition+maxSoundSkip) {
		return math.Inf(1)
	}
	return gap
}

// addSpan appends s to what d will play.
func (d *soundDecoder) addSpan(s span) {
	s.continues = s.step > 0 && d.distanceTo(&s) <= joinTolerance
	if s.continues && s.step == 1 {
		s.from = math.Round(d.plannedPosition)
	}
	d.spans = append(d.spans, s)
	d.freeAt, d.plannedPosition = s.end, s.decoderPosition(s.end)
	d.plannedOldest = max(d.plannedOldest, int64(d.plannedPosition)-rewindFrames)
}

// dropPlan drops d's spans, and puts it back to where it was at the given playing time.
func (d *soundDecoder) dropPlan(at int64) {
	d.position -= float64(min(max(0, d.playedTo-at), rewindFrames))
	if !d.stalled {
		d.position = max(d.position, float64(d.start))
	}
	d.playedTo = min(d.playedTo, at)
	d.slip, d.catchUpAt = d.unreportedSlip, 0
	d.spans, d.freeAt, d.plannedPosition, d.plannedOldest = d.spans[:0], at, d.position+d.slip, d.keepFrom
}

// spanAt returns the span that is heard at the given time, if any.
func (d *soundDecoder) spanAt(at int64) *span {
	if len(d.spans) == 0 || d.spans[0].begin > at {
		return nil
	}
	return &d.spans[0]
}

// advance drops a span that is over, and frees the part of the ring that is no longer needed.
func (d *soundDecoder) advance(now int64) {
	if len(d.spans) > 0 && d.spans[0].end <= now {
		d.spans = slices.Delete(d.spans, 0, 1)
	}
	if len(d.spans) == 0 {
		return
	}
	s := &d.spans[0]
	if !s.continues {
		d.slip, d.unreportedSlip, s.continues = 0, 0, true
	}
	if d.catchUpAt != 0 && now >= d.catchUpAt {
		d.slip, d.catchUpAt = d.unreportedSlip, 0
	}
	d.keepFrom = max(d.keepFrom, int64(s.decoderPosition(max(now, s.begin))-d.slip)-rewindFrames)
	if d.hasRoom() {
		notify.Send(d.hasSpace)
	}
}

// noteReported says that the planner has seen d's slip. A live stream has nothing to catch up with.
func (d *soundDecoder) noteReported(now int64) {
	if d.unreportedSlip > 0 && d.catchUpAt == 0 && !d.object.info.Endless {
		d.catchUpAt = now + catchUpFrames
	}
	d.unreportedSlip = 0
}

// reportFailureAhead reports a decoder that could not start to the owners of all its spans. One that
// breaks off is reported only when that place is reached, since the sound up to there is good.
func (d *soundDecoder) reportFailureAhead(r *reports) {
	if d.gave || d.object.info.Endless {
		return
	}
	for i := range d.spans {
		r.addFailure(d.spans[i].owner, d.err)
	}
}

func (d *soundDecoder) hasRoom() bool { return d.head+decodeBlock <= d.keepFrom+ringFrames }

// canPlay reports whether s can be played up to end without waiting. What has been given up plays as
// silence, but a live stream goes on from where it stopped.
func (d *soundDecoder) canPlay(s *span, end int64) bool {
	return d.ended || d.err != nil && !d.object.info.Endless || d.lastFrameNeeded(s, end) < d.head
}

// lastFrameNeeded returns the last frame needed to play s up to end.
func (d *soundDecoder) lastFrameNeeded(s *span, end int64) int64 {
	return int64(math.Round(max(s.from, s.position(end-1))-d.slip)) + s.kernelRadius()
}

// mixInto adds s to the block dst, which begins at the given time.
func (d *soundDecoder) mixInto(dst []float32, s *span, at int64, r *reports) {
	end := at + int64(len(dst)/2)
	d.stalled = !d.canPlay(s, end)
	switch {
	case !d.stalled && s.step == 1:
		d.addPlain(dst, s, at)
	case !d.stalled:
		d.addResampled(dst, s, at)
	case s.step > 0:
		lost := float64(end-at) * s.step
		d.slip += lost
		d.unreportedSlip += lost
		r.addLag(s.owner, sampleTime(end)-sampleTime(at))
	}
	d.playedTo, d.position = end, s.decoderPosition(end)-d.slip
}

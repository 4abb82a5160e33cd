package media

import (
	"math"
	"time"

	"smilplay/media/internal/track"
)

const (
	// maxSoundRate is the speed above which sound is mere noise, and is left out.
	maxSoundRate = 32
	// reverseSoundChunk is how many sample frames are decoded at once to play backwards.
	reverseSoundChunk = 2 * track.Rate
)

// span is a cue in sample frames.
type span struct {
	object         *Object
	begin, end     int64   // playing time
	from, step     float64 // the media position at begin, and its change per frame
	gain, gainStep Gain    // the gain at begin, and its change per frame
	canSlip        bool
	owner          int
	continues      bool // it starts exactly where its decoder's last span stops
}

// sampleAt returns the sample frame nearest to t.
func sampleAt(t time.Duration) int64 {
	return int64(t/time.Second)*track.Rate + int64((t%time.Second*track.Rate+time.Second/2)/time.Second)
}

func sampleTime(n int64) time.Duration {
	return time.Duration(n/track.Rate)*time.Second + time.Duration(n%track.Rate)*time.Second/track.Rate
}

// appendSpans appends what is heard of c from the given sample frame on.
func appendSpans(spans []span, c *Cue, notBefore int64) []span {
	s := span{
		object: c.Object, begin: sampleAt(c.Begin), end: sampleAt(c.End),
		from: float64(sampleAt(c.From)), step: 1, gain: c.GainFrom, owner: c.Owner,
	}
	if !c.HasSound() || s.end <= max(s.begin, notBefore) {
		return spans
	}
	s.canSlip = c.canSlip()
	n := float64(s.end - s.begin)
	s.gainStep = Gain{(c.GainTo.Left - c.GainFrom.Left) / n, (c.GainTo.Right - c.GainFrom.Right) / n}
	if drift := (c.To - c.From) - (c.End - c.Begin); drift.Abs() > time.Microsecond && !c.Object.info.Endless {
		// Rounding moves begin, and the position with it, so that cues join smoothly.
		s.step = float64(c.To-c.From) / float64(c.End-c.Begin)
		s.from = (c.From.Seconds() + (sampleTime(s.begin)-c.Begin).Seconds()*s.step) * track.Rate
	}
	s.trim(max(s.begin, notBefore))
	switch {
	case math.Abs(s.step) > maxSoundRate:
		return spans
	case s.step < 0:
		return appendChunks(spans, s)
	}
	return append(spans, s)
}

// appendChunks cuts a backward span into spans that each lie within one chunk.
func appendChunks(spans []span, s span) []span {
	for s.begin < s.end && s.from >= 0 {
		part := s
		frames := min((s.from-s.startPosition())/-s.step+1, float64(s.end-s.begin))
		part.end = s.begin + int64(frames)
		spans = append(spans, part)
		s.trim(part.end)
	}
	return spans
}

// trim moves the begin of s later.
func (s *span) trim(begin int64) {
	s.from, s.gain, s.begin = s.position(begin), s.gainAt(begin), begin
}

func (s *span) position(at int64) float64 { return s.from + float64(at-s.begin)*s.step }

func (s *span) gainAt(at int64) Gain {
	n := float64(at - s.begin)
	return Gain{s.gain.Left + n*s.gainStep.Left, s.gain.Right + n*s.gainStep.Right}
}

// startPosition returns the media position that a decoder must be at to play s.
func (s *span) startPosition() float64 { return s.decoderPosition(s.begin) }

// decoderPosition returns where the decoder is at a playing time: at the media position itself or, when
// playing backwards, at the start of its chunk.
func (s *span) decoderPosition(at int64) float64 {
	if s.step < 0 {
		return math.Floor(s.from/reverseSoundChunk) * reverseSoundChunk
	}
	return s.position(at)
}

// kernelRadius returns how many frames on each side of a position go into its sample.
func (s *span) kernelRadius() int64 {
	if s.step == 1 {
		return 0
	}
	return int64(2*max(1, math.Abs(s.step))) + 1
}

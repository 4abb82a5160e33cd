package clock

import (
	"slices"
	"time"

	"smilplay/media/speaker"
)

const (
	// ringFrames has room for what is mixed ahead and what is on its way out,
	// at the highest speed.
	ringFrames = 1 << 17
	// Each call of the device moves the epoch by 1/smoothing of its error, which hides jitter. An error
	// over maxJitter is corrected at once.
	smoothing = 8
	maxJitter = 50 * time.Millisecond

	maxVolume = 16
)

// playback is the ring of mixed sound, with the record of when each part is heard. It counts two kinds of
// sample frame: those of playing time, and those of the output, which include silence and are stretched by
// the speed. The clock's lock guards it.
type playback struct {
	ring            []float32
	mixed, consumed int64 // the playing time written to the ring, and read from it
	extraAhead      int64 // what the ring holds beyond mixAhead, for a device with a long period
	outputFrames    int64
	epoch           time.Time // when output frame 0 was heard
	segments        []segment // output, and not yet heard to the end
	now             time.Duration
	speed           float64
	crossfade       crossfade
	volume, gain    float32 // the volume wanted, and that reached
}

// segment says which playing time a part of the output holds.
type segment struct {
	outputStart, outputLength, playingStart, playingLength int64
}

func newPlayback() playback {
	return playback{ring: make([]float32, 2*ringFrames), speed: 1, volume: 1, gain: 1}
}

func framesToTime(frames int64) time.Duration {
	return time.Duration(frames/speaker.Rate)*time.Second + time.Duration(frames%speaker.Rate)*time.Second/speaker.Rate
}

// timeToFrames rounds to the nearest frame, as the mixer does.
func timeToFrames(d time.Duration) int64 {
	return int64(d/time.Second)*speaker.Rate + int64((d%time.Second*speaker.Rate+time.Second/2)/time.Second)
}

// write adds mixed samples.
func (p *playback) write(samples []float32) {
	n := copy(p.ring[2*(p.mixed%ringFrames):], samples)
	copy(p.ring, samples[n:])
	p.mixed += int64(len(samples) / 2)
}

// restartWithSilence fills the ring with silence from the present time up to until.
func (p *playback) restartWithSilence(until time.Duration) {
	clear(p.ring)
	p.consumed = timeToFrames(p.now)
	p.mixed = timeToFrames(until)
	p.segments, p.epoch, p.outputFrames, p.crossfade = p.segments[:0], time.Time{}, 0, crossfade{head: p.consumed}
}

// outputEnd returns when the last frame that was output is heard.
func (p *playback) outputEnd() time.Time { return p.epoch.Add(framesToTime(p.outputFrames)) }

// restartOutput prepares for another reader, whose first frame is heard at a moment. The time runs on until
// then by what the last reader took. What that one took for later will be output again.
func (p *playback) restartOutput(heard time.Time) {
	if len(p.segments) > 0 {
		first := timeToFrames(heard.Sub(p.epoch))
		p.takeBack(first)
		for i := range p.segments {
			p.segments[i].outputStart -= first
		}
	}
	p.epoch, p.outputFrames, p.crossfade = heard, 0, crossfade{head: p.consumed}
}

// takeBack returns to the ring what was output from a frame on.
func (p *playback) takeBack(from int64) {
	for last := len(p.segments) - 1; last >= 0; last-- {
		s := &p.segments[last]
		if kept := min(from-s.outputStart, s.outputLength); kept > 0 {
			s.playingLength, s.outputLength = s.playingLength*kept/s.outputLength, kept
			p.consumed = s.playingStart + s.playingLength
			return
		}
		p.consumed, p.segments = s.playingStart, p.segments[:last]
	}
}

// fillOutput puts what sound there is into dst, which must be silent. It is called at the moment wall, and
// dst is heard after delay.
func (p *playback) fillOutput(dst []float32, wall time.Time, delay time.Duration, paused bool) {
	p.timeAt(wall)
	epoch := wall.Add(delay - framesToTime(p.outputFrames))
	if off := epoch.Sub(p.epoch); off.Abs() < maxJitter {
		epoch = p.epoch.Add(off / smoothing)
	}
	p.epoch = epoch
	room := int64(len(dst) / 2)
	if room > 0 && p.mixed > p.consumed && !paused {
		p.consume(dst)
	} else {
		p.gain = p.volume
	}
	p.outputFrames += room
}

// consume moves sound out of the ring, to fill as much of dst as it can.
func (p *playback) consume(dst []float32) {
	length, span := p.nextLengths(int64(len(dst) / 2))
	dst = dst[:2*length]
	if p.speed == 1 && p.crossfade.idleAt(p.consumed) {
		n := copy(dst, p.ring[2*(p.consumed%ringFrames):])
		copy(dst[n:], p.ring)
		p.crossfade.head += span
	} else {
		p.stretch(dst, span)
	}
	p.applyVolume(dst)
	p.segments = append(p.segments, segment{p.outputFrames, length, p.consumed, span})
	p.consumed += span
}

// applyVolume ramps from the last gain to the volume, to avoid a click.
func (p *playback) applyVolume(samples []float32) {
	n := len(samples) / 2
	step := (p.volume - p.gain) / float32(n)
	for i := range n {
		gain := p.gain + step*float32(i+1)
		samples[2*i] = max(-1, min(1, samples[2*i]*gain))
		samples[2*i+1] = max(-1, min(1, samples[2*i+1]*gain))
	}
	p.gain = p.volume
}

// timeAt returns the playing time that is heard at a moment. It never goes back.
func (p *playback) timeAt(wall time.Time) time.Duration {
	for len(p.segments) > 0 {
		s := p.segments[0]
		into := wall.Sub(p.epoch) - framesToTime(s.outputStart)
		if into < 0 {
			break
		}
		if s.playingLength != s.outputLength {
			into = time.Duration(float64(into) * float64(s.playingLength) / float64(s.outputLength))
		}
		at, end := framesToTime(s.playingStart)+into, framesToTime(s.playingStart+s.playingLength)
		p.now = max(p.now, min(at, end))
		if at < end {
			break
		}
		p.segments = slices.Delete(p.segments, 0, 1)
	}
	return p.now
}

// stopAt stops the time at a moment and returns it. Sound that was output but not yet heard will be output
// again.
func (p *playback) stopAt(wall time.Time) time.Duration {
	p.consumed = timeToFrames(p.timeAt(wall))
	p.segments, p.crossfade = p.segments[:0], crossfade{head: p.consumed}
	return p.now
}

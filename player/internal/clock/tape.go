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
	// warmUp is how many frames of silence a device gets when it starts. They are
	// more than its buffers hold, so sound begins once it is seen to be running.
	warmUp = speaker.Rate * 90 / 1000
	// The device's timing follows each of its calls by one part in smoothing, and
	// at once if it is out by more than maxJitter.
	smoothing = 8
	maxJitter = 50 * time.Millisecond

	maxVolume = 16
)

// tape is the ring of mixed sound, with the record of when it is heard. It counts
// in sample frames: of playing time, and of what the device has been given.
type tape struct {
	ring         []float32
	mixed, taken int64 // playing time
	given        int64
	epoch        time.Time // when the first frame given was heard
	runs         []run     // given, and not yet heard to the end
	now          time.Duration
	speed        float64
	splice       splice
	volume, gain float32 // the volume wanted, and that reached
}

// run is a stretch of the mix within the device's stream: span frames from
// playing on, which take length frames from given on.
type run struct {
	given, length, playing, span int64
}

func newTape() tape {
	return tape{ring: make([]float32, 2*ringFrames), speed: 1, volume: 1, gain: 1}
}

func duration(frames int64) time.Duration {
	return time.Duration(frames/speaker.Rate)*time.Second + time.Duration(frames%speaker.Rate)*time.Second/speaker.Rate
}

// frames rounds to the nearest frame, as the mixer does.
func frames(d time.Duration) int64 {
	return int64(d/time.Second)*speaker.Rate + int64((d%time.Second*speaker.Rate+time.Second/2)/time.Second)
}

// record adds mixed samples.
func (t *tape) record(samples []float32) {
	n := copy(t.ring[2*(t.mixed%ringFrames):], samples)
	copy(t.ring, samples[n:])
	t.mixed += int64(len(samples) / 2)
}

// restart expects a device that starts afresh.
func (t *tape) restart() { t.given, t.runs = 0, t.runs[:0] }

// play puts what sound there is into dst, which is silent and is heard after delay.
func (t *tape) play(dst []float32, wall time.Time, delay time.Duration, paused bool) {
	t.heard(wall)
	epoch := wall.Add(delay - duration(t.given))
	if off := epoch.Sub(t.epoch); t.given > warmUp && off.Abs() < maxJitter {
		epoch = t.epoch.Add(off / smoothing)
	}
	t.epoch = epoch
	room := int64(len(dst) / 2)
	if room > 0 && t.mixed > t.taken && !paused && t.given >= warmUp {
		t.take(dst)
	} else {
		t.gain = t.volume
	}
	t.given += room
}

// take moves sound out of the ring, to fill as much of dst as it can.
func (t *tape) take(dst []float32) {
	length, span := t.pace(int64(len(dst) / 2))
	dst = dst[:2*length]
	if t.speed == 1 && t.splice.settled(t.taken) {
		n := copy(dst, t.ring[2*(t.taken%ringFrames):])
		copy(dst[n:], t.ring)
		t.splice.head += span
	} else {
		t.stretch(dst, span)
	}
	t.amplify(dst)
	t.runs = append(t.runs, run{t.given, length, t.taken, span})
	t.taken += span
}

// amplify glides to the volume, to avoid a click.
func (t *tape) amplify(samples []float32) {
	n := len(samples) / 2
	glide := (t.volume - t.gain) / float32(n)
	for i := range n {
		gain := t.gain + glide*float32(i+1)
		samples[2*i] = max(-1, min(1, samples[2*i]*gain))
		samples[2*i+1] = max(-1, min(1, samples[2*i+1]*gain))
	}
	t.gain = t.volume
}

// heard returns the playing time at a moment.
func (t *tape) heard(wall time.Time) time.Duration {
	for len(t.runs) > 0 {
		r := t.runs[0]
		into := wall.Sub(t.epoch) - duration(r.given)
		if into < 0 {
			break
		}
		if r.span != r.length {
			into = time.Duration(float64(into) * float64(r.span) / float64(r.length))
		}
		at, end := duration(r.playing)+into, duration(r.playing+r.span)
		t.now = max(t.now, min(at, end))
		if at < end {
			break
		}
		t.runs = slices.Delete(t.runs, 0, 1)
	}
	return t.now
}

// takeBack stops the time at a moment and returns it. What the device has been
// given beyond it will be given again.
func (t *tape) takeBack(wall time.Time) time.Duration {
	t.taken = frames(t.heard(wall))
	t.runs, t.splice = t.runs[:0], splice{head: t.taken}
	return t.now
}

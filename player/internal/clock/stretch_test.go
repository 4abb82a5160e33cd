package clock

import (
	"io"
	"math"
	"testing"
	"time"

	"smilplay/media/speaker"
)

// playTone plays a sine of amplitude 0.5 for a second at each speed. It returns
// the left channel and the playing time reached.
func playTone(hertz float64, speeds ...float64) (sound []float64, now time.Duration) {
	buffer, wall := newPlayback(), time.Unix(0, 0)
	block := make([]float32, 2*timeToFrames(period))
	for _, speed := range speeds {
		for range time.Second / period {
			for buffer.wantsMore() {
				v := float32(0.5 * math.Sin(2*math.Pi*hertz*float64(buffer.mixed)/speaker.Rate))
				buffer.write([]float32{v, -v})
			}
			buffer.speed = speed // after mixing, so that a change finds the ring unready
			clear(block)
			buffer.fillOutput(block, wall, 0, false)
			for i := 0; i < len(block); i += 2 {
				sound = append(sound, float64(block[i]))
			}
			wall = wall.Add(period)
		}
	}
	return sound, buffer.timeAt(wall)
}

func TestSpeedKeepsThePitch(t *testing.T) {
	for _, hertz := range []float64{60, 440, 3100} {
		for _, speed := range []float64{0.25, 0.5, 0.91, 1.1, 2, 4} {
			sound, now := playTone(hertz, speed)
			crossings, energy := 0.0, 0.0
			for i, v := range sound[1:] {
				energy += v * v
				if sound[i] < 0 && v >= 0 {
					crossings++
				}
			}
			amplitude := math.Sqrt(2 * energy / float64(len(sound)))
			if math.Abs(crossings-hertz) > 1+hertz/200 || math.Abs(amplitude-0.5) > 0.02 || math.Abs(now.Seconds()/speed-1) > 0.01 {
				t.Errorf("%v Hz at %v: %v Hz, amplitude %.3f, and %v in a second", hertz, speed, crossings, amplitude, now)
			}
		}
	}
}

func TestChangeOfSpeedDoesNotClick(t *testing.T) {
	const hertz = 217
	sound, _ := playTone(hertz, 1, 4, 0.25, 4, 1, 0.25, 1, 1.5)
	steepest := 0.5 * 2 * math.Pi * hertz / speaker.Rate
	for i, v := range sound[1:] {
		if step := math.Abs(v - sound[i]); step > 1.2*steepest {
			t.Fatalf("a step of %v at %v", step, framesToTime(int64(i)))
		}
	}
}

func TestNormalSpeedIsExactAgain(t *testing.T) {
	withClock(t, nil, func(t *testing.T, r *harness) {
		r.SetSpeed(0.5)
		r.SetPaused(false)
		r.run(t, time.Second)
		r.SetSpeed(1)
		r.run(t, 100*ms)
		r.played = nil
		from := r.Now() + latency
		r.run(t, time.Second)
		r.wantPlayed(t, from, 1)
	})
}

func TestSpeedWithoutADevice(t *testing.T) {
	for given, speed := range map[float64]float64{0.01: 0.25, 1.5: 1.5, 100: 4, -1: 1} {
		withClock(t, io.ErrClosedPipe, func(t *testing.T, r *harness) {
			r.SetSpeed(given)
			r.SetPaused(false)
			time.Sleep(time.Second)
			before := r.Now()
			time.Sleep(time.Second)
			r.SetPaused(true)
			at := r.Now()
			if got := (at - before).Seconds(); math.Abs(got-speed) > 0.002 {
				t.Errorf("speed %v: a second took the clock on by %v", given, got)
			}
			time.Sleep(time.Second)
			if got := r.Flush(); got != at {
				t.Errorf("speed %v: Flush = %v, want %v", given, got, at)
			}
			r.mixer.extend(10 * time.Second)
			r.SetPaused(false)
			time.Sleep(time.Minute)
			r.wantNow(t, 10*time.Second)
		})
	}
}

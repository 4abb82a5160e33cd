package clock

import (
	"math"
	"slices"
	"testing"
	"time"
)

// warmPlayback returns a playback whose device has called once, and the moment of its next call.
func warmPlayback() (*playback, time.Time) {
	p, wall := newPlayback(), time.Unix(100, 0)
	p.fillOutput(make([]float32, 2*480), wall, 0, false)
	return &p, wall.Add(framesToTime(p.outputFrames))
}

func TestVolumeRampsAndClipsEachChannel(t *testing.T) {
	for _, c := range []struct {
		name         string
		gain, volume float32
		want         []float32
	}{
		{"steady", 0.5, 0.5, []float32{0.25, -0.125, 0.25, -0.125}},
		{"falling", 1, 0, []float32{0.25, -0.125, 0, 0}},
		{"too loud", 8, 8, []float32{1, -1, 1, -1}},
	} {
		p, got := playback{gain: c.gain, volume: c.volume}, []float32{0.5, -0.25, 0.5, -0.25}
		p.applyVolume(got)
		if !slices.Equal(got, c.want) || p.gain != c.volume {
			t.Errorf("%s: got %v and a gain of %v, want %v", c.name, got, p.gain, c.want)
		}
	}
}

func TestVolumeIsBounded(t *testing.T) {
	for _, c := range []struct {
		given float64
		want  float32
	}{{0.5, 0.5}, {-1, 0}, {math.NaN(), 0}, {1e9, maxVolume}} {
		var clock Clock
		clock.SetVolume(c.given)
		if got := clock.playback.volume; got != c.want {
			t.Errorf("SetVolume(%v) set %v, want %v", c.given, got, c.want)
		}
	}
}

func TestSoundCrossesTheEndOfTheRing(t *testing.T) {
	p, wall := warmPlayback()
	p.mixed, p.consumed, p.crossfade.head = ringFrames-1, ringFrames-1, ringFrames-1
	want, got := []float32{0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, make([]float32, 6)
	p.write(want)
	p.fillOutput(got, wall, 0, false)
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestALateDeviceMovesTheTime(t *testing.T) {
	for late, want := range map[time.Duration]time.Duration{
		0:         5 * ms,
		16 * ms:   19 * ms, // Jitter is mostly ignored, so the sound is taken to be 2 ms late.
		maxJitter: 5 * ms,
	} {
		p, wall := warmPlayback()
		block := make([]float32, 2*timeToFrames(100*ms))
		p.write(block)
		p.fillOutput(block, wall.Add(late), 0, false)
		if got := p.timeAt(wall.Add(late + 5*ms)); got != want {
			t.Errorf("%v late: the time is %v, want %v", late, got, want)
		}
	}
}

func TestTimeNeverGoesBack(t *testing.T) {
	p, wall := warmPlayback()
	block := make([]float32, 2*timeToFrames(100*ms))
	p.write(block)
	p.fillOutput(block, wall, 0, false)
	for _, after := range []time.Duration{50 * ms, 40 * ms} {
		if got := p.timeAt(wall.Add(after)); got != 50*ms {
			t.Errorf("after %v: the time is %v", after, got)
		}
	}
}

func TestStretchTreatsTheChannelsAlike(t *testing.T) {
	for _, speed := range []float64{0.5, 1, 1.5, 4} {
		p, wall := warmPlayback()
		p.speed = speed
		for range 30 {
			for p.wantsMore() {
				left := float32(0.5 + 0.4*math.Sin(float64(p.mixed*p.mixed)/1e6))
				p.write([]float32{left, -left / 2})
			}
			block := make([]float32, 2*timeToFrames(period))
			p.fillOutput(block, wall, 0, false)
			for i := 0; i < len(block); i += 2 {
				if block[i] == 0 || block[i+1] != -block[i]/2 {
					t.Fatalf("speed %v: a frame is %v", speed, block[i:i+2])
				}
			}
			wall = wall.Add(period)
		}
	}
}

func TestRestartKeepsTheTimeRunning(t *testing.T) {
	for _, c := range []struct {
		name                  string
		heard, consumed, then time.Duration
	}{
		{"within a block", 30 * ms, 30 * ms, 25 * ms},
		{"between blocks", 20 * ms, 20 * ms, 20 * ms},
		{"before any", 0, 0, 0},
		{"after all", 50 * ms, 40 * ms, 25 * ms},
	} {
		p, wall := warmPlayback()
		block := make([]float32, 2*timeToFrames(20*ms))
		for _, delay := range []time.Duration{0, 20 * ms} {
			p.write(block)
			p.fillOutput(block, wall, delay, false)
		}
		p.restartOutput(wall.Add(c.heard))
		if consumed, then := framesToTime(p.consumed), p.timeAt(wall.Add(25*ms)); consumed != c.consumed || then != c.then {
			t.Errorf("%s: %v is consumed and the time is %v, want %v and %v", c.name, consumed, then, c.consumed, c.then)
		}
	}
}

package speaker

import (
	"runtime"
	"testing"
	"testing/synctest"
	"time"
)

// fakePlayer reads as Oto does: whenever it holds less than its buffer size.
type fakePlayer struct {
	queue      *queue
	held, size int
}

func (p *fakePlayer) Pause()                  {}
func (p *fakePlayer) SetBufferSize(bytes int) { p.size = bytes }
func (p *fakePlayer) BufferedSize() int       { return p.held }

func (p *fakePlayer) Play() {
	for p.held < p.size {
		n, _ := p.queue.Read(make([]byte, p.size))
		p.held += n
	}
}

// take has the device take frames a number of times, and returns how many of them were missing.
func (p *fakePlayer) take(frames, times int) (missing int) {
	for range times {
		time.Sleep(duration(frames))
		missing += max(frames-p.held/frameBytes, 0)
		p.held = max(p.held-frames*frameBytes, 0)
		p.Play()
	}
	return missing
}

func withQueue(t *testing.T, source Source, f func(*testing.T, *fakePlayer)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		p := &fakePlayer{queue: newQueue(source)}
		p.queue.play(p)
		f(t, p)
	})
}

func TestAnyPeriodIsServedWhole(t *testing.T) {
	for frames, want := range map[int]int{16: 720, 480: 720, 720: 720, 1024: 1024, 1440: 1440, 2048: 2048, 8192: 8192, 32768: 32768} {
		var calls int
		var delay time.Duration
		withQueue(t, func(_ []float32, d time.Duration) { calls, delay = calls+1, d }, func(t *testing.T, p *fakePlayer) {
			for i := 0; calls == 0 && i < 200; i++ {
				p.take(frames, 1)
			}
			if missing := p.take(frames, 200); calls == 0 || missing != 0 || p.queue.period.frames != want {
				t.Errorf("period %d: %d calls, %d frames missing, and a period of %d", frames, calls, missing, p.queue.period.frames)
			}
			if want := duration(spareFrames) + driverDelay(runtime.GOOS, frames); frames >= askedFrames && delay != want {
				t.Errorf("period %d: the delay is %v, want %v", frames, delay, want)
			}
		})
	}
}

func TestThePeriodFollowsTheDeviceButNotTheLoad(t *testing.T) {
	withQueue(t, func([]float32, time.Duration) {}, func(t *testing.T, p *fakePlayer) {
		for _, step := range []struct{ frames, times, want int }{
			{720, 5, 720}, {1440, 5, 720}, {7200, 5, 720}, {720, 1, 720}, {4096, 20, 4096}, {720, 10, 720},
		} {
			p.take(step.frames, step.times)
			if got := p.queue.period.frames; got != step.want {
				t.Fatalf("after %v the period is %d", step, got)
			}
		}
	})
}

func TestDriverDelay(t *testing.T) {
	for _, c := range []struct {
		driver, system string
		frames         int
		want           time.Duration
	}{
		{"ALSA", "linux", 720, 45 * time.Millisecond},
		{"ALSA", "linux", 4800, 300 * time.Millisecond},
		{"WASAPI", "windows", 720, 30 * time.Millisecond},
		{"WinMM", "windows", 1440, 180 * time.Millisecond},
		{"audio queue", "darwin", 720, 30 * time.Millisecond},
	} {
		if got := driverDelay(c.system, c.frames); got != c.want {
			t.Errorf("%s at %d frames: got %v, want %v", c.driver, c.frames, got, c.want)
		}
	}
}

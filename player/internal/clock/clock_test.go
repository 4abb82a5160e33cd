package clock

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/media/speaker"
)

const (
	ms      = time.Millisecond
	period  = 10 * ms
	latency = 40 * ms
)

// countingMixer is a mixer whose samples tell their playing time.
type countingMixer struct {
	at, until atomic.Int64
	extended  chan struct{}
}

func sampleFor(frame int64) float32 { return float32(frame+1) / (1 << 22) }

func (m *countingMixer) extend(until time.Duration) {
	m.until.Store(timeToFrames(until))
	notify.Send(m.extended)
}

func (m *countingMixer) Mix(ctx context.Context, dst []float32) (n int, err error) {
	for m.at.Load() >= m.until.Load() {
		select {
		case <-m.extended:
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	}
	for ; n < len(dst) && m.at.Load() < m.until.Load(); n += 2 {
		dst[n] = sampleFor(m.at.Add(1) - 1)
	}
	return n, nil
}

func (m *countingMixer) Extend(until time.Duration, _ []media.Cue) { m.extend(until) }

func (m *countingMixer) Cut() time.Duration {
	m.until.Store(m.at.Load())
	return framesToTime(m.at.Load())
}

// planSound is Prepare for sound that is heard between two times.
func planSound(c *Clock, from, until time.Duration) {
	c.control.Lock()
	defer c.control.Unlock()
	c.startFor(sound{mixedUntil: until, heardFrom: from, heardUntil: until})
}

func (m *countingMixer) Rewind(to time.Duration) {
	m.at.Store(timeToFrames(to))
	m.until.Store(timeToFrames(to))
}

// harness is a clock with a device that the test drives.
type harness struct {
	*Clock
	mixer  *countingMixer
	source speaker.Source
	played []float32 // the left channel, without silence

	mu        sync.Mutex
	suspended bool
	openErr   error
}

func (r *harness) Open(_ context.Context, source speaker.Source) error {
	r.source = source
	return r.openErr
}

func (r *harness) SetSuspended(suspended bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.suspended = suspended
}

func (r *harness) isSuspended() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.suspended
}

func (r *harness) Err() error { return nil }
func (r *harness) Release()   {}
func (r *harness) Close()     {}

func withClock(t *testing.T, openErr error, f func(*testing.T, *harness)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &harness{mixer: &countingMixer{extended: make(chan struct{}, 1)}, openErr: openErr}
		r.Clock = start(r.mixer, r, 0, Options{SoundLost: func(error) {}})
		defer r.Clock.Close()
		planSound(r.Clock, 0, time.Hour)
		r.mixer.extend(15 * time.Second)
		synctest.Wait()
		f(t, r)
	})
}

// run has the device take sound for a while, and checks that time only goes on.
func (r *harness) run(t *testing.T, d time.Duration) {
	t.Helper()
	block := make([]float32, 2*timeToFrames(period))
	for range d / period {
		synctest.Wait()
		before := r.Now()
		if !r.isSuspended() {
			r.source(block, latency)
			for i := 0; i < len(block) && block[i] != 0; i += 2 {
				r.played = append(r.played, block[i])
			}
		}
		time.Sleep(period)
		if step := r.Now() - before; step < 0 || step > period+ms {
			t.Fatalf("the clock stepped by %v", step)
		}
	}
	synctest.Wait()
}

func (r *harness) wantNow(t *testing.T, want time.Duration) {
	t.Helper()
	if got := r.Now(); got != want {
		t.Fatalf("Now = %v, want %v", got, want)
	}
}

func (r *harness) wantPlayed(t *testing.T, from time.Duration, volume float32) {
	t.Helper()
	if len(r.played) == 0 {
		t.Fatal("nothing was played")
	}
	for i, got := range r.played {
		if want := volume * sampleFor(timeToFrames(from)+int64(i)); got != want {
			t.Fatalf("sample %d = %v, want %v", i, got, want)
		}
	}
	r.played = nil
}

func TestNowIsWhatIsHeard(t *testing.T) {
	withClock(t, nil, func(t *testing.T, r *harness) {
		r.run(t, 200*ms)
		r.wantNow(t, 0)
		r.SetPaused(false)
		r.run(t, time.Second)
		r.wantNow(t, time.Second-latency)
		if got := r.Taken(); got != time.Second {
			t.Errorf("Taken = %v, want 1s", got)
		}
		time.Sleep(3 * ms)
		r.wantNow(t, time.Second-latency+3*ms)
		r.wantPlayed(t, 0, 1)
	})
}

func TestNowStopsAtTheEndOfTheMix(t *testing.T) {
	withClock(t, nil, func(t *testing.T, r *harness) {
		r.mixer.extend(333 * ms)
		r.SetPaused(false)
		r.run(t, time.Second)
		r.wantNow(t, 333*ms)
		r.mixer.extend(time.Minute)
		r.run(t, time.Second)
		r.wantNow(t, 1333*ms-latency)
		r.wantPlayed(t, 0, 1)
	})
}

func TestPauseSuspendsAndResumesInPlace(t *testing.T) {
	withClock(t, nil, func(t *testing.T, r *harness) {
		r.SetPaused(false)
		r.run(t, time.Second)
		r.SetPaused(true)
		at := r.Now()
		r.played = nil
		r.SetVolume(0.5)
		r.run(t, 10*time.Second)
		r.wantNow(t, at)
		if !r.isSuspended() {
			t.Error("the device still runs")
		}
		r.SetPaused(false)
		r.run(t, time.Second)
		r.wantNow(t, at+time.Second-latency-framesToTime(warmUpFrames))
		r.wantPlayed(t, at, 0.5)
	})
}

func TestFlushRewindsToNow(t *testing.T) {
	withClock(t, nil, func(t *testing.T, r *harness) {
		r.SetPaused(false)
		r.run(t, time.Second)
		at := r.Now()
		if got := r.Flush(); got != at {
			t.Fatalf("Flush = %v, want %v", got, at)
		}
		r.played = nil
		r.run(t, time.Second)
		r.wantNow(t, at)
		r.mixer.extend(time.Minute)
		r.run(t, time.Second)
		r.wantNow(t, at+time.Second-latency)
		r.wantPlayed(t, at, 1)
	})
}

package clock

import (
	"context"
	"io"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/speaker"
)

// fault is what is wrong with a pacedDevice.
type fault uint8

const (
	healthy fault = iota
	missing       // opening fails, and so does playing
	hanging       // nothing answers
)

// pacedDevice takes sound by itself, a period at a time, and has it heard four periods later.
type pacedDevice struct {
	period   time.Duration
	openTime time.Duration
	task     task

	mu              sync.Mutex
	fault           fault
	failed          bool
	open, suspended bool
	opens           int
	news            []string
	heard           []heardBlock
}

// heardBlock is a period with sound in it.
type heardBlock struct {
	at          time.Time
	first, last float32
}

func (d *pacedDevice) with(f func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	f()
}

func (d *pacedDevice) Open(ctx context.Context, source speaker.Source) error {
	var f fault
	d.with(func() { f, d.failed, d.suspended, d.opens = d.fault, false, false, d.opens+1 })
	switch f {
	case missing:
		return io.ErrClosedPipe
	case hanging:
		<-ctx.Done()
		return context.Cause(ctx)
	default:
		time.Sleep(d.openTime)
		d.with(func() { d.open = true })
		d.task.start(func(ctx context.Context) { d.run(ctx, source) })
		return nil
	}
}

func (d *pacedDevice) run(ctx context.Context, source speaker.Source) {
	block := make([]float32, 2*timeToFrames(d.period))
	for {
		d.with(func() {
			d.failed = d.failed || d.fault == missing
			if d.failed || d.suspended || d.fault == hanging {
				return
			}
			source(block, 4*d.period)
			if b := (heardBlock{time.Now().Add(4 * d.period), block[0], block[len(block)-2]}); b.first != 0 {
				d.heard = append(d.heard, b)
			}
		})
		select {
		case <-ctx.Done():
			return
		case <-time.After(d.period):
		}
	}
}

func (d *pacedDevice) SetSuspended(suspended bool) { d.with(func() { d.suspended = suspended }) }

func (d *pacedDevice) Err() (err error) {
	d.with(func() {
		if d.failed {
			err = io.ErrShortWrite
		}
	})
	return err
}

func (d *pacedDevice) Release() { d.Close() }

func (d *pacedDevice) Close() {
	d.task.stop()
	d.with(func() { d.open = false })
}

// withDevice runs a playing clock, with an hour of sound planned.
func withDevice(t *testing.T, d *pacedDevice, delay time.Duration, f func(*testing.T, *Clock)) {
	t.Helper()
	withEmptyPlan(t, d, delay, func(t *testing.T, c *Clock) {
		planSound(c, 0, time.Hour)
		c.Extend(time.Hour, nil)
		f(t, c)
	})
}

func withEmptyPlan(t *testing.T, d *pacedDevice, delay time.Duration, f func(*testing.T, *Clock)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		m := &countingMixer{extended: make(chan struct{}, 1)}
		c := start(m, d, 0, Options{
			Delay:     delay,
			SoundLost: func(error) { d.with(func() { d.news = append(d.news, "lost") }) },
			SoundBack: func() { d.with(func() { d.news = append(d.news, "back") }) },
		})
		defer c.Close()
		c.SetPaused(false)
		f(t, c)
	})
}

// timeLost watches the clock for a while, and returns how long it stood. It must not go back or jump.
func timeLost(t *testing.T, c *Clock, length time.Duration) time.Duration {
	t.Helper()
	start := c.Now()
	for range length / period {
		before := c.Now()
		time.Sleep(period)
		if step := c.Now() - before; step < 0 || step > period+ms {
			t.Fatalf("the clock stepped by %v", step)
		}
	}
	return (length - (c.Now() - start)).Round(ms)
}

// wantInSync checks that the last sound taken is heard when the clock comes to it, after delay.
func wantInSync(t *testing.T, c *Clock, d *pacedDevice, delay time.Duration) {
	t.Helper()
	var b heardBlock
	d.with(func() { b = d.heard[len(d.heard)-1] })
	playing := framesToTime(int64(b.first*(1<<22)) - 1)
	if off := playing - c.Now() - time.Until(b.at.Add(delay)); off.Abs() > ms/10 {
		t.Errorf("the sound is %v early", off)
	}
}

func TestSoundComesBack(t *testing.T) {
	for _, test := range []struct {
		name           string
		fault          fault
		length, period time.Duration
		delay          time.Duration
		news           []string
	}{
		{"restart", missing, 2 * time.Second, 15 * ms, 0, []string{"lost", "back"}},
		{"long absence", missing, time.Minute, 15 * ms, 0, []string{"lost", "back"}},
		{"short hang", hanging, time.Second, 15 * ms, 0, nil},
		{"long hang", hanging, 30 * time.Second, 15 * ms, 0, []string{"lost", "back"}},
		{"long period", missing, 2 * time.Second, 170 * ms, 0, []string{"lost", "back"}},
		{"late sound", missing, 2 * time.Second, 15 * ms, time.Second, []string{"lost", "back"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := &pacedDevice{period: test.period}
			withDevice(t, d, test.delay, func(t *testing.T, c *Clock) {
				time.Sleep(3*time.Second + ms)
				d.with(func() { d.fault = test.fault })
				if lost := timeLost(t, c, test.length); lost > maxStallWait+timerPeriod || c.Audible() {
					t.Errorf("in the fault the clock stood for %v, and Audible = %v", lost, c.Audible())
				}
				d.with(func() { d.fault = healthy })
				if lost := timeLost(t, c, 10*time.Second); lost != 0 || !c.Audible() {
					t.Errorf("after it the clock stood for %v, and Audible = %v", lost, c.Audible())
				}
				wantInSync(t, c, d, test.delay)
				c.Close()
				if !slices.Equal(d.news, test.news) {
					t.Errorf("the news is %v, want %v", d.news, test.news)
				}
			})
		})
	}
}

func TestTheDeviceComesLate(t *testing.T) {
	for f, wait := range map[fault]time.Duration{missing: timerPeriod, hanging: maxStartWait} {
		d := &pacedDevice{period: 15 * ms, fault: f}
		withDevice(t, d, 0, func(t *testing.T, c *Clock) {
			if c.Audible() {
				t.Errorf("fault %d: audible before the device is open", f)
			}
			if lost := timeLost(t, c, 20*time.Second); lost > wait {
				t.Errorf("fault %d: the start took %v", f, lost)
			}
			d.with(func() { d.fault = healthy })
			if lost := timeLost(t, c, 10*time.Second); lost != 0 || !c.Audible() {
				t.Errorf("fault %d: the clock stood for %v, and Audible = %v", f, lost, c.Audible())
			}
		})
	}
}

func TestAPausedClockDoesNotTryAgain(t *testing.T) {
	d := &pacedDevice{period: 15 * ms, fault: missing}
	withDevice(t, d, 0, func(t *testing.T, c *Clock) {
		c.SetPaused(true)
		time.Sleep(time.Hour)
		d.with(func() {
			if d.opens != 1 {
				t.Errorf("the device was tried %d times", d.opens)
			}
			d.fault = healthy
		})
		c.SetPaused(false)
		time.Sleep(300 * ms)
		if !c.Audible() {
			t.Error("sound is not back")
		}
	})
}

func TestAnyPeriodAndDelayPlaysWhole(t *testing.T) {
	for _, test := range []struct{ period, delay time.Duration }{
		{ms, 0}, {15 * ms, 0}, {43 * ms, 0}, {171 * ms, 0}, {400 * ms, 0},
		{15 * ms, 200 * ms}, {15 * ms, time.Second}, {15 * ms, -300 * ms},
	} {
		d := &pacedDevice{period: test.period}
		withDevice(t, d, test.delay, func(t *testing.T, c *Clock) {
			time.Sleep(4 * time.Second)
			if lost := timeLost(t, c, 2*time.Second); lost != 0 {
				t.Errorf("%v: the clock stood for %v", test, lost)
			}
			wantInSync(t, c, d, test.delay)
			c.Close()
			frames := timeToFrames(test.period)
			for i, b := range d.heard {
				if first := int64(i) * frames; b.first != sampleFor(first) || b.last != sampleFor(first+frames-1) {
					t.Fatalf("%v: period %d is %v", test, i, b)
				}
			}
		})
	}
}

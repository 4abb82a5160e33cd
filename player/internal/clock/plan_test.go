package clock

import (
	"testing"
	"time"
)

func (d *pacedDevice) wantState(t *testing.T, open bool, opens int) {
	t.Helper()
	d.with(func() {
		if d.open != open || d.opens != opens {
			t.Errorf("the device is open: %v, after %d opens; want %v and %d", d.open, d.opens, open, opens)
		}
	})
}

// wantHeardFrom checks that the device got the sample of a playing time. A countingMixer has no silence,
// so the device's first sample must be no later.
func (d *pacedDevice) wantHeardFrom(t *testing.T, at time.Duration) {
	t.Helper()
	d.with(func() {
		if len(d.heard) == 0 || d.heard[0].first > sampleFor(timeToFrames(at)) {
			t.Errorf("the sound at %v was lost: %v", at, d.heard[:min(len(d.heard), 1)])
		}
		d.heard = nil
	})
}

// playSilence plans two seconds ahead for a while, and returns how long the clock stood.
func playSilence(t *testing.T, c *Clock, length time.Duration) (lost time.Duration) {
	t.Helper()
	const step = 250 * ms
	for range length / step {
		c.Extend(c.Taken()+2*time.Second, nil)
		lost += timeLost(t, c, step)
	}
	return lost
}

func TestSilenceNeedsNoDeviceAndNoMixing(t *testing.T) {
	d := &pacedDevice{period: 15 * ms}
	withEmptyPlan(t, d, 0, func(t *testing.T, c *Clock) {
		after := func(wait, want time.Duration) {
			t.Helper()
			time.Sleep(wait)
			if got := c.Now(); got != want || c.Taken() != want {
				t.Fatalf("Now = %v and Taken = %v, want %v", got, c.Taken(), want)
			}
		}
		after(time.Second, 0)
		time.Sleep(time.Second)
		c.Extend(time.Minute, nil)
		after(time.Second, time.Second)
		time.Sleep(time.Second)
		c.SetPaused(true)
		time.Sleep(time.Hour)
		c.SetPaused(false)
		time.Sleep(time.Second)
		c.SetSpeed(2)
		after(time.Second, 5*time.Second)
		cut := c.Cut()
		c.Extend(time.Minute, nil)
		c.SetSpeed(1)
		if again := c.Cut(); cut != 5*time.Second+2*cutLead || again != cut {
			t.Errorf("Cut gave %v and then %v", cut, again)
		}
		after(time.Second, cut)
		c.Extend(time.Minute, nil)
		time.Sleep(time.Second)
		after(time.Second, c.Flush())
		d.wantState(t, false, 0)
		if c.mixing.running() || c.timer.running() {
			t.Error("it mixes or ticks")
		}
	})
}

func TestTheDeviceComesAndGoesWithTheSound(t *testing.T) {
	for _, test := range []struct{ period, delay time.Duration }{{15 * ms, 0}, {170 * ms, 0}, {15 * ms, time.Second}} {
		d := &pacedDevice{period: test.period, openTime: 200 * ms}
		withEmptyPlan(t, d, test.delay, func(t *testing.T, c *Clock) {
			lost := playSilence(t, c, 3*time.Second)
			for opens := 1; opens <= 2; opens++ {
				from := c.Taken() + 2*time.Second
				planSound(c, from, from+time.Second)
				lost += playSilence(t, c, idleTime+2*time.Second+test.delay)
				d.wantState(t, true, opens)
				wantInSync(t, c, d, test.delay)
				lost += playSilence(t, c, 2*time.Second)
				d.wantState(t, false, opens)
				d.wantHeardFrom(t, from)
				if c.mixing.running() || c.timer.running() {
					t.Errorf("%v: it still mixes or ticks", test)
				}
			}
			if lost != 0 {
				t.Errorf("%v: the clock stood for %v", test, lost)
			}
		})
	}
}

func TestSuddenSoundWaitsForTheDevice(t *testing.T) {
	const start = 200*ms + 90*ms + 60*ms // to open, to warm up, and the device's delay
	for _, test := range []struct {
		name     string
		fault    fault
		expected bool
		maxLost  time.Duration
	}{
		{"closed", healthy, false, start - cutLead},
		{"expected", healthy, true, 0},
		{"missing", missing, false, 0},
		{"hanging", hanging, false, maxStartWait},
	} {
		d := &pacedDevice{period: 15 * ms, openTime: 200 * ms, fault: test.fault}
		withEmptyPlan(t, d, 0, func(t *testing.T, c *Clock) {
			lost := playSilence(t, c, time.Second)
			if test.expected {
				c.ExpectSound()
			}
			lost += playSilence(t, c, time.Second)
			at := c.Cut()
			planSound(c, at, at+time.Second)
			lost += playSilence(t, c, 5*time.Second)
			if lost > test.maxLost {
				t.Errorf("%s: the clock stood for %v", test.name, lost)
			}
			if test.fault == healthy {
				d.wantHeardFrom(t, at)
			}
		})
	}
}

func TestSoundWithNoGainIsMixedWithoutTheDevice(t *testing.T) {
	d := &pacedDevice{period: 15 * ms}
	withEmptyPlan(t, d, 0, func(t *testing.T, c *Clock) {
		lost := playSilence(t, c, time.Second)
		c.startFor(sound{mixedUntil: time.Minute})
		lost += playSilence(t, c, 30*time.Second)
		d.wantState(t, false, 0)
		if mixed := c.Cut(); lost != 0 || mixed <= c.Taken() || !c.mixing.running() {
			t.Errorf("the clock stood for %v, and has mixed up to %v", lost, mixed)
		}
	})
}

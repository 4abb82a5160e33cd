package wallclock

import (
	"testing"
	"time"

	"smilplay/player/internal/timing/smiltime"
)

const second = smiltime.Time(time.Second)

// corrected returns a clock that is moved by each step in turn, ten seconds apart.
func corrected(t *testing.T, steps ...time.Duration) Clock {
	t.Helper()
	c := Clock{Epoch: time.Date(2026, time.March, 2, 9, 0, 0, 0, time.UTC)}
	for i, step := range steps {
		corrections, ok := c.Corrected(smiltime.Time(i+1)*10*second, step)
		if !ok {
			t.Fatalf("step %d was refused", i)
		}
		c.Corrections = corrections
	}
	return c
}

func TestConversions(t *testing.T) {
	c := corrected(t, 3*time.Second, -5*time.Second)
	wall := func(at smiltime.Time) time.Time { return c.Epoch.Add(at.Duration()) }
	for at, want := range map[smiltime.Time]smiltime.Time{9: 9, 10: 13, 19: 22, 20: 18, 30: 28} {
		if got := c.At(at * second); !got.Equal(wall(want * second)) {
			t.Errorf("At(%d s): got %v", at, got)
		}
	}
	for at, want := range map[smiltime.Time]smiltime.Time{
		10: 10 * second,
		12: 10*second + 1, // The first correction jumps over it.
		19: 16 * second,   // It comes twice, and counts the first time.
		24: 26 * second,
	} {
		if got := c.DocumentTime(wall(at * second)); got != want {
			t.Errorf("DocumentTime(%d s): got %v, want %v", at, got, want)
		}
	}
	for at, want := range map[smiltime.Time]smiltime.Time{
		10*second + 1: 10*second + 1,
		15 * second:   18 * second,
		21 * second:   23*second + 1,
		30 * second:   28 * second,
	} {
		if got := c.FirstUnreached(at); !got.Equal(wall(want)) {
			t.Errorf("FirstUnreached(%v): got %v", at, got)
		}
	}
}

func TestCorrectingAnEarlierTimeDropsLaterCorrections(t *testing.T) {
	original := corrected(t, time.Second, time.Second)
	c := original
	c.Corrections, _ = c.Corrected(15*second, 4*time.Second)
	if got := c.At(30 * second).Sub(c.Epoch); got != 35*time.Second {
		t.Errorf("got %v", got)
	}
	if got := original.At(30 * second).Sub(c.Epoch); got != 32*time.Second {
		t.Errorf("the original changed to %v", got)
	}
}

func TestCorrectionsAreBounded(t *testing.T) {
	steps := make([]time.Duration, maxCorrections+1)
	if c := corrected(t, steps...); len(c.Corrections) != maxCorrections || c.Corrections[0].after != 20*second {
		t.Errorf("%d are kept, from %v", len(c.Corrections), c.Corrections[0].after)
	}
	const century = 100 * 365 * 24 * time.Hour
	for _, step := range []time.Duration{century, -century} {
		if _, ok := corrected(t).Corrected(0, step); ok {
			t.Errorf("a step of %v was taken", step)
		}
	}
}

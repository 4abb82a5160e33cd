package app

import (
	"testing"

	"smilplay/player"
)

func TestManyIntervalsFollowTheirOutline(t *testing.T) {
	a := &App{changed: make(chan struct{}, 1)}
	a.mu.Lock()
	a.convertOutline(&player.Outline{Length: 7, Intervals: make([]player.Interval, maxIntervalsAtOnce+1)})
	first := a.outline.made
	a.mu.Unlock()
	a.goroutines.Wait()
	if first.Length != 7 || len(first.Intervals) > 0 || len(a.outline.made.Intervals) != maxIntervalsAtOnce+1 || len(a.changed) == 0 {
		t.Errorf("it had %d intervals at first, and then %d", len(first.Intervals), len(a.outline.made.Intervals))
	}
}

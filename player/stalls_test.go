package player

import (
	"slices"
	"testing"
	"time"

	"smilplay/media"
)

func TestOnlyLosingNearlyAllTimeIsAStall(t *testing.T) {
	const ms = time.Millisecond
	for lost, want := range map[time.Duration]time.Duration{250 * ms: 3 * time.Second, 210 * ms: 2960 * ms, 125 * ms: 0, ms: 0} {
		var s stalls
		for now := planStep; now <= 3*time.Second; now += planStep {
			s.add(media.Lag{Owner: 1, By: lost}, now)
		}
		if got := s.standingFor(1, 3*time.Second); got != want || s.standingFor(2, 3*time.Second) != 0 {
			t.Errorf("losing %v of each step, it has stood for %v, want %v", lost, got, want)
		}
		later := 3*time.Second + stallGap + 1
		stood := s.standingFor(1, later)
		s.forgetOld(later)
		if stood != 0 || len(s.byOwner) > 0 {
			t.Errorf("with no more reports, it has stood for %v", stood)
		}
	}
}

func TestSoundAndPictureLagOnce(t *testing.T) {
	got := mergeLags([]media.Lag{{Owner: 1, By: 5}, {Owner: 2, By: 5}}, []media.Lag{{Owner: 3, By: 1}, {Owner: 2, By: 7}, {Owner: 1, By: 2}})
	if want := []media.Lag{{Owner: 1, By: 5}, {Owner: 2, By: 7}, {Owner: 3, By: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

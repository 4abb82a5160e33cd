package player

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/player/internal/stage"
)

// watchUntil returns each picture that p shows until the last one.
func watchUntil(t *testing.T, p *Player, last string) (seen []string) {
	t.Helper()
	eventually(t, last, func() bool {
		seen = slices.Compact(append(seen, halves(paint(p))))
		return seen[len(seen)-1] == last
	})
	return seen
}

func TestEnqueueTakesOverAtAnItemBoundaryWithNoBlank(t *testing.T) {
	t.Parallel()
	kiosk := Options{Kiosk: true, Loop: true}
	p := open(t, files{"main.smil": page(smil1, "", `<img id="old" src="red.png" region="l" dur="3s"/><img src="lime.png" region="l" dur="3s"/>`)}, kiosk).play()
	awaitHalves(t, p, "red black")
	p.Enqueue(open(t, files{"main.smil": page(smil1, "", `<img src="blue.png" region="l" dur="1h"/>`)}, kiosk).Presentation)
	if seen := watchUntil(t, p, "blue black"); !slices.Equal(seen, []string{"red black", "blue black"}) {
		t.Errorf("showed %q", seen)
	}
	if plays := p.Plays(); len(plays) != 1 || plays[0].ID != "old" || plays[0].End.Sub(plays[0].Begin) < 2*time.Second {
		t.Errorf("played %+v", plays)
	}
}

func TestRenewMediaNeedsNoRestart(t *testing.T) {
	t.Parallel()
	s := open(t, files{"main.smil": page(smil1, "", `<par><img src="red.png" region="l" dur="1h"/><img src="late.png" region="r" dur="1h"/></par>`)}, Options{Kiosk: true})
	p := s.play()
	awaitHalves(t, p, "red black")
	for from, to := range map[string]string{"blue.png": "red.png", "lime.png": "late.png"} {
		name := filepath.Join(s.dir, to)
		if err := os.Rename(filepath.Join(s.dir, from), name); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(name, time.Time{}, time.Now().Add(time.Hour)); err != nil {
			t.Fatal(err)
		}
	}
	p.RenewMedia(t.Context())
	if seen := watchUntil(t, p, "blue lime"); slices.Contains(seen, "black black") || p.Status().Position < lookAhead {
		t.Errorf("showed %q, and is at %v", seen, p.Status().Position)
	}
}

func TestOnlyALongGapIsVacant(t *testing.T) {
	t.Parallel()
	p := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" region="l" dur="0.3s"/>
		<img src="lime.png" region="l" begin="0.5s" dur="0.3s"/><img src="blue.png" region="l" begin="1h" dur="1s"/>`)}, Options{Kiosk: true}).play()
	eventually(t, "the start", func() bool { return p.Status().State == Playing })
	eventually(t, "a vacancy", p.Vacant)
	if at := p.Status().Position; at < 1100*time.Millisecond {
		t.Errorf("vacant at %v", at)
	}
}

func TestNewPlansDoNotPutASuccessorOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// The par's milestones keep the still from counting as all that there is.
		p := open(t, files{"main.smil": kioskLoop(`<par><img src="red.png" region="l" dur="1h"/><par dur="1s" repeatCount="3600"><par dur="1s"/></par></par>`)}, Options{Kiosk: true}).play()
		watch(p, time.Second)
		p.Enqueue(open(t, files{"main.smil": kioskLoop(`<img src="blue.png" region="l" dur="1h"/>`)}, Options{Kiosk: true}).Presentation)
		for range 7 {
			p.shared.mu.Lock()
			p.shared.request(seamless, func(*stage.Stage) {})
			p.shared.mu.Unlock()
			time.Sleep(maxStillWait / 6)
		}
		if got := watch(p, time.Second); got != "blue 1" {
			t.Errorf("got %s", got)
		}
	})
}

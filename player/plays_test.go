package player

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source/sourcetest"
	"smilplay/player/internal/stage"
)

// describePlays gives "id begin..end" for each play, to the nearest half second from start,
// with "!" before one that failed.
func describePlays(plays []Play, start time.Time) string {
	var all []string
	seconds := func(at time.Time) float64 { return at.Sub(start).Round(time.Second / 2).Seconds() }
	for _, p := range plays {
		mark := ""
		if p.Failed {
			mark = "!"
		}
		all = append(all, fmt.Sprintf("%s%s %.1f..%.1f", mark, p.ID, seconds(p.Begin), seconds(p.End)))
	}
	return strings.Join(all, ", ")
}

func TestAPlayIsWhatReachedThePublic(t *testing.T) {
	// Each letter is half a second in which the object is: (s)hown, (h)eard, (m)uted, (l)oading,
	// (f)rozen by a stall, or after its turn (k)ept on the screen or (-) gone.
	for course, want := range map[string]string{
		"ssss-":    "a 0.0..2.0",
		"llss-":    "a 1.0..2.0",
		"ll-":      "!a 0.0..1.0",
		"sskk-":    "a 0.0..2.0",
		"hhmmhh-":  "a 0.0..1.0, a 2.0..3.0",
		"mm-":      "!a 0.0..1.0",
		"sssff-":   "a 0.0..1.0",
		"sff-":     "!a 0.0..1.5",
		"ssfffss-": "a 0.0..0.5, a 3.0..3.5",
	} {
		var r playRecorder
		var s stalls
		start, el := time.Unix(0, 0), &smil.Element{ID: "a", Media: &smil.Media{}}
		for i, state := range course {
			now := time.Duration(i) * time.Second / 2
			o := output{wall: start.Add(now), now: now, stalls: &s, audible: state != 'm'}
			if !strings.ContainsRune("k-", state) {
				o.active = []stage.ActiveMedia{{Element: el, Owner: 7, Sounding: state == 'h' || state == 'm'}}
			}
			if strings.ContainsRune("sfk", state) {
				o.shown = []int{7}
			}
			if state == 'f' {
				s.add(media.Lag{Owner: 7, By: time.Second / 2}, now)
			}
			r.record(&o)
		}
		if got := describePlays(r.done, start); got != want {
			t.Errorf("%s: got %s, want %s", course, got, want)
		}
	}
}

// watch draws frames for a while of synctest's time, and returns the runs of colours
// that it saw in the left half, each with its length.
func watch(p *Player, length time.Duration) string {
	const step = 20 * time.Millisecond
	var runs []string
	colour, since := "", time.Now()
	for end := since.Add(length); ; time.Sleep(step) {
		synctest.Wait()
		got, over := nameOf(paint(p).RGBAAt(50, 50)), !time.Now().Before(end)
		if got != colour || over {
			if lasted := time.Since(since); lasted > 2*step {
				runs = append(runs, fmt.Sprintf("%s %.0f", colour, lasted.Seconds()))
			}
			colour, since = got, time.Now()
		}
		if over {
			return strings.Join(runs, ", ")
		}
	}
}

func kioskLoop(items string) string {
	return page(`<smil>`, `<meta http-equiv="Refresh" content="60"/>`, `<seq repeatCount="indefinite">`+items+`</seq>`)
}

func TestAMissingItemComesBackByItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := open(t, files{"main.smil": kioskLoop(`<img src="late.png" region="l" dur="1h"/>`)}, Options{Kiosk: true})
		p := s.play()
		if got := watch(p, time.Minute); got != "black 60" || !p.Vacant() || len(p.Plays()) > 7 {
			t.Fatalf("got %s", got)
		}
		if err := os.Rename(filepath.Join(s.dir, "red.png"), filepath.Join(s.dir, "late.png")); err != nil {
			t.Fatal(err)
		}
		watch(p, 6*time.Second)
		if got := watch(p, time.Second); got != "red 1" {
			t.Errorf("got %s", got)
		}
	})
}

func TestSoundThatNobodyHearsHasNotPlayed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		p := open(t, files{"main.smil": kioskLoop(`<audio id="a" src="ramp.wav"/>`)}, Options{Kiosk: true}).play()
		watch(p, 5*time.Second)
		if got := describePlays(p.Plays(), start); got != "!a 0.0..4.0" {
			t.Errorf("got %s", got)
		}
	})
}

func TestAPictureThatCannotBeDecodedNeitherShowsNorCounts(t *testing.T) {
	const items = `<img id="a" src="red.png" region="l" dur="3s"/><img id="b" src="cut.png" region="l" dur="9s"/><img id="c" src="blue.png" region="l" dur="3s"/>`
	for inStep, want := range map[bool][2]string{
		false: {"red 3, blue 3, red 3, blue 3, red 3, blue 1", "a 0.0..3.0, !b 3.0..3.0, c 3.0..6.0, a 6.0..9.0, c 9.0..12.0, a 12.0..15.0, !b 15.0..15.0"},
		true:  {"red 3, black 9, blue 3, red 1", "a 0.0..3.0, !b 3.0..12.0, c 12.0..15.0"},
	} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			p := open(t, files{"main.smil": kioskLoop(items), "cut.png": sourcetest.PNG(100, 100)[:50]}, Options{Kiosk: true, InStep: inStep}).play()
			screen, plays := watch(p, 16*time.Second), p.Plays()
			slices.SortStableFunc(plays, func(a, b Play) int {
				return cmp.Or(a.Begin.Round(time.Second).Compare(b.Begin.Round(time.Second)), a.End.Compare(b.End))
			})
			if got := [2]string{screen, describePlays(plays, start)}; got != want {
				t.Errorf("in step %v: got\n%q, want\n%q", inStep, got, want)
			}
		})
	}
}

func TestAPlayLastsAsLongAsItReallyShowed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)
		p := open(t, files{"main.smil": kioskLoop(`<img id="a" src="red.png" region="l" dur="2s"/>`)}, Options{Kiosk: true, Now: start}).play()
		p.SetSpeed(0.5)
		watch(p, 5*time.Second)
		if got := describePlays(p.Plays(), start); got != "a 0.0..4.0" {
			t.Errorf("got %s", got)
		}
	})
}

package signage_test

import (
	"testing"
	"time"

	"smilplay/player/internal/timing"
)

func TestSlides(t *testing.T) {
	check(t, playlist, []example{
		{"a still in a seq lasts five seconds", `<A/><B dur="2s"/>`, "aaaaabb"},
		{"one in a par lasts no time", `<par><A/></par><B dur="2s"/>`, "bb"},
		{"a broken loop in a seq is passed over", `<video src="0s"` + forEver + `/><B dur="2s"/>`, "bb"},
		{"a video keeps its length", `<video id="a" src="3s"/>`, "aaa"},
		{"a still that loops in a par stays", `<par><A` + forEver + `/></par>`, "aaaaaaaaaa"},
	})
	check(t, plain, []example{{"not outside a playlist", `<A/><B dur="2s"/>`, "bb"}})
}

func TestLoopWithNothingToPlayIdles(t *testing.T) {
	for _, c := range []struct {
		name, root, body string
		want             timing.Time
	}{
		{"a seq", playlist, `<seq` + forEver + `><video src="0s"/></seq>`, second * 5 / 4},
		{"a seq with a repeatDur", playlist, `<seq repeatDur="1h"><video src="0s"/></seq>`, second * 5 / 4},
		{"a video", playlist, `<par><video src="0s"` + forEver + `/></par>`, second * 5 / 4},
		{"too short a dur", playlist, `<seq dur="0.0001s"` + forEver + `/>`, second * 5 / 4},
		{"but not a millisecond", playlist, `<seq` + forEver + `><video src="1ms"/></seq>`, second * 1001 / 1000},
		{"not outside a playlist", plain, `<seq` + forEver + `><video src="0s"/></seq>`, timing.Unresolved},
	} {
		h := load(t, c.root, c.body)
		h.Advance(second)
		expect(t, c.name, h.Next(), c.want)
	}
}

func TestEmptyDocumentThatPlaysAgainIdles(t *testing.T) {
	for _, c := range []struct {
		root  string
		loops bool
		want  timing.Time
	}{{playlist, true, second / 4}, {playlist, false, 0}, {plain, true, 0}} {
		h := load(t, c.root, `<par/><par/>`)
		h.SetRunOptions(timing.RunOptions{Loops: c.loops})
		h.Advance(second)
		expect(t, c.root, h.Now(), c.want)
	}
}

func TestMediaAreAskedForAgain(t *testing.T) {
	const body = `<seq` + forEver + `><video id="a" src="1s"/><B dur="1s"/></seq>`
	for root, want := range map[string]string{playlist: "aaab", plain: "abab"} {
		h := load(t, root, body)
		h.Advance(second * 3 / 2)
		h.lengths = map[string]time.Duration{"1s": 3 * time.Second}
		h.Advance(2 * second)
		expect(t, root, h.play(4), want)
	}
}

func TestLoopThatBeganLongAgoSkipsPasses(t *testing.T) {
	const rotation = ` playMode="one"` + forEver + `><A dur="1s"/><B dur="1s"/><C dur="1s"/></seq></par>`
	// The pictures that begin are the only elements beside the body, the par and the seq.
	for begin, c := range map[string]struct {
		pictures int
		want     string
	}{
		"2026-03-02T08:58:55": {66, "cabc"},
		"2026-03-02T08:58:54": {3, "abca"},
		"2011-01-01T00:00:01": {3, "cabc"},
	} {
		h := load(t, playlist, `<par><seq begin="wallclock(`+begin+`)"`+rotation)
		h.Advance(0)
		expect(t, begin, h.entered-3, c.pictures)
		expect(t, begin, h.play(4), c.want)
	}
}

func TestCatchingUpIsNoRunaway(t *testing.T) {
	const body = `<par><seq begin="wallclock(2026-03-02T00:00:00.5)" repeatCount="40000"><A dur="1s" expr="0-9"/></seq></par>`
	for root, want := range map[string]int{playlist: 0, plain: 1} {
		h := load(t, root, body)
		h.Advance(0)
		expect(t, root, h.runaways, want)
	}
}

func TestCatchingUpWithHoursIsNoRunaway(t *testing.T) {
	h := load(t, playlist, `<par><seq begin="wallclock(2026-03-02T00:00)" repeatCount="40000"><A dur="1s" expr="true"/></seq></par>`)
	h.Advance(2 * second)
	if h.runaways > 0 || h.shown() != "a" {
		t.Errorf("%d runaways, and it shows %s", h.runaways, h.shown())
	}
}

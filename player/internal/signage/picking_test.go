package signage_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"smilplay/player/internal/timing"
)

const five = `<A dur="1s"/><B dur="1s"/><C dur="1s"/><D dur="1s"/><E dur="1s"/></seq>`

func shuffleOf(count int) string {
	return fmt.Sprintf(`<seq><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/><meta name="adapi:pickNumber" content="%d"/></metadata>`, count)
}

// looped plays a seq of five pictures, which opens with the given tag, over and over.
func looped(t *testing.T, seq string, seed int64) *host {
	h := load(t, playlist, `<seq`+forEver+`>`+seq+five+`</seq>`)
	h.SetRunOptions(timing.RunOptions{Seed: seed})
	return h
}

func distinct(text string) int {
	return len(slices.Compact(slices.Sorted(strings.SplitSeq(text, ""))))
}

func TestRotation(t *testing.T) {
	check(t, playlist, []example{
		{"by its own repeats", `<seq playMode="one"` + forEver + `>` + five, "abcdeabcde"},
		{"by its parent's", `<seq` + forEver + `><seq playMode="one"><A dur="1s"/><B dur="1s"/></seq><C dur="1s"/></seq>`, "acbcacbcac"},
		{"a link is one choice", `<seq playMode="one" repeatCount="2"><a href="x"><A dur="1s"/><B dur="1s"/></a><C dur="1s"/><D dur="1s"/></seq>`, "abc"},
		{"backwards", `<seq playMode="one" speed="-1">` + five, "a"},
	})
}

func TestRotationGoesOnInTheNextRun(t *testing.T) {
	var counts timing.PassCounts
	var shown string
	for range 3 {
		h := load(t, playlist, `<seq playMode="one" repeatCount="2">`+five)
		h.SetRunOptions(timing.RunOptions{EarlierPasses: counts})
		shown += h.play(10)
		counts = h.PassCounts()
	}
	expect(t, "shown", shown, "abcdea")
}

func TestShuffleRepeatsNothingEarly(t *testing.T) {
	for _, count := range []int{1, 2, 3, 4, 5, 9} {
		order, pass := looped(t, shuffleOf(count), 1).play(120), min(count, 5)
		for i := 0; i < len(order); i += 5 {
			expect(t, fmt.Sprintf("%d a pass, the five from %d of %s", count, i, order), distinct(order[i:i+5]), 5)
		}
		for i := 0; i < len(order); i += pass {
			expect(t, fmt.Sprintf("%d a pass, the pass from %d of %s", count, i, order), distinct(order[i:i+pass]), pass)
		}
	}
}

// Screens that share a seed must agree, whatever their version.
func TestOrderIsFixedByTheSeed(t *testing.T) {
	for _, c := range []struct {
		seq  string
		seed int64
		want string
	}{
		{`<seq playMode="random">`, 1, "ebdacdacbedecab"},
		{`<seq playMode="random">`, 2, "adecbedabcacbed"},
		{`<seq playMode="random_one">`, 1, "eddbdecacddecbe"},
		{shuffleOf(3), 1, "ebdacdacbedceab"},
	} {
		h := looped(t, c.seq, c.seed)
		expect(t, c.seq, h.play(15), c.want)
		h.Seek(7 * second)
		expect(t, c.seq+" after a seek", h.play(8), c.want[7:])
	}
}

func TestCopyKeepsItsOrder(t *testing.T) {
	h := looped(t, `<seq playMode="random">`, 1)
	h.play(1)
	c := &host{}
	c.Graph = h.Clone(c)
	want := h.play(14)
	expect(t, "the copy", c.play(14), want)
}

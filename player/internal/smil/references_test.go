package smil

import (
	"strings"
	"testing"
)

func TestDuplicateIDs(t *testing.T) {
	const region = `<region id="r"/>`
	parse(t, head(`<layout>`+region+region+`</layout>`), "E:duplicate-id")
	parse(t, head(`<switch><layout>`+region+`</layout><layout>`+region+`</layout></switch>`), "W:duplicate-id")
}

func TestPrevPassesOverAlternatives(t *testing.T) {
	doc := parse(t, body(`<par id="a"/><switch><par/><par id="x" begin="prev.end"/></switch>`), "")
	if got := doc.IDs["x"].Timing.Begin[0].Base; got != doc.IDs["a"] {
		t.Errorf("got %+v", got)
	}
}

func TestRepeatIteration(t *testing.T) {
	for event, want := range map[string]int64{"repeatEvent": 0, "repeat(2)": 2, "repeat(0)": -1} {
		if got := parse(t, body(`<par id="x" end="`+event+`"/>`), "").IDs["x"].Timing.End[0].Iteration; got != want {
			t.Errorf("%s: got %d, want %d", event, got, want)
		}
	}
}

func TestLongXMLBase(t *testing.T) {
	for length, diagnostics := range map[int]string{2048: "", 2049: "E:bad-value"} {
		parse(t, body(`<par xml:base="`+strings.Repeat("a", length)+`"/>`), diagnostics)
	}
}

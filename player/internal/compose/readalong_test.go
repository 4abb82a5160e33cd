package compose

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"smilplay/render"
)

// openBook opens a talking book whose page has the paragraphs p0 to p199.
func openBook(t *testing.T, body string) *fixture {
	var page strings.Builder
	for i := range 200 {
		fmt.Fprintf(&page, `<p id="p%d">Text</p>`, i)
	}
	return openFiles(t, files{"main.smil": `<smil><body>` + body + `</body></smil>`, "text.html": `<html><body>` + page.String() + `</body></html>`})
}

// phrase speaks a paragraph for a second.
func phrase(id string) string {
	return `<par><text id="` + id + `" src="text.html#` + id + `"/><audio src="sound.wav" clip-end="npt=1s"/></par>`
}

func TestOnePhraseShows(t *testing.T) {
	f := openBook(t, phrase("p0")+phrase("p1")+`<audio src="sound.wav" clip-end="npt=1s"/>
		<par><text id="p3" src="text.html#p3" begin="1s" dur="1s"/><text id="p2" src="text.html#p2" dur="2s"/><audio src="sound.wav"/></par>`)
	for i, want := range []string{"p0", "p1", "p1", "p2", "p3"} {
		clear(f.views)
		f.frame(float64(i) + 0.5)
		if view := f.views[want]; len(f.views) != 1 || view.Highlight != want || !view.Reading {
			t.Errorf("in second %d: got %+v, want %s", i, f.views, want)
		}
	}
}

func TestPageScrollsToThePhrase(t *testing.T) {
	const height = 640
	f := openBook(t, phrase("p0")+phrase("p1")+phrase("p16")+phrase("p100")+phrase("p199"))
	scrolledAt := func(s float64, id string) float64 {
		f.frame(s)
		return f.composer.Scrolled[f.owner(id)].Y
	}
	goal := func(id string) float64 {
		bounds, _ := f.element(f.at(f.graph.Now().Duration().Seconds()), id).Object.Locate(f.views[id], id)
		return float64(bounds.Min.Y) - 0.15*height
	}
	expect(t, "the first phrase", scrolledAt(0, "p0"), 0)
	expect(t, "a phrase in view", scrolledAt(1.5, "p1"), 0)
	expect(t, "a phrase below, at first", scrolledAt(2, "p16"), 0)
	expect(t, "half way", scrolledAt(2.175, "p16"), goal("p16")/2)
	expect(t, "holds while it scrolls", f.frame(2.2).Holds, 0)
	expect(t, "at last", scrolledAt(2.35, "p16"), goal("p16"))
	f.composer.Scrolled[f.owner("p16")] = render.Point{Y: 7}
	expect(t, "the reader scrolls freely", scrolledAt(2.5, "p16"), 7)
	expect(t, "a long way is jumped", scrolledAt(3, "p100"), goal("p100"))
	expect(t, "the end of the page", scrolledAt(4, "p199"), f.frame(4).Scrollers[0].Overflow.Y)
	expect(t, "positions kept", len(f.composer.Scrolled), 1)
}

func TestPhrasesAreLinks(t *testing.T) {
	f := openBook(t, phrase("p0")+`<text id="p1" src="text.html#p1"/>`+phrase("p2"))
	const prompt = "#2b2f3a 0,614 900x26"
	frame := f.frame(0)
	expect(t, "spoken", f.areas(frame, false), "p0; p0 clickable #p0; p0 clickable #p1; p0 clickable #p2")
	expect(t, "a prompt while spoken", strings.Contains(f.layers(frame), prompt), false)
	frame = f.frame(2)
	expect(t, "waiting for the reader", f.areas(frame, false), "p1 clickable; p1 clickable #p0; p1 clickable #p2")
	expect(t, "a prompt while waiting", strings.Contains(f.layers(frame), prompt), true)
}

func TestTheLastPhraseToBeginWinsInAnyOrderOfSamples(t *testing.T) {
	f := openBook(t, `<par><text id="p0" src="text.html#p0" begin="1s" dur="9s"/><text id="p1" src="text.html#p1" dur="9s"/><text id="p2" src="text.html#p2" dur="9s"/></par>`)
	for second, want := range []string{"p2", "p0"} {
		pb := f.at(float64(second)).Playbacks[0]
		for range 2 {
			expect(t, "phrase", f.graph.Element(pb.currentPhrase().ID).ID, want)
			slices.Reverse(pb.Samples)
		}
	}
}

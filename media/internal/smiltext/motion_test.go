package smiltext

import (
	"image"
	"testing"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// drawing sets text whose cells are 6 by 11.56 pixels, and are filled.
func drawing(t *testing.T, attrs, content string) track.Drawing {
	t.Helper()
	attrs += ` textFontFamily="monospace" textFontSize="10" textBackgroundColor="red"`
	d, err := text.NewTimed(t.Context(), new(typeset.Fonts), read(t, attrs, content))
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func view(at time.Duration) track.View {
	return track.View{At: at, Until: 4 * time.Second, Box: image.Pt(60, 40), Scale: 1}
}

func inked(p track.Picture) (bounds image.Rectangle) {
	for y := range 40 {
		for x := range 60 {
			if _, _, _, a := p.Image.At(x-p.Covers.Min.X, y-p.Covers.Min.Y).RGBA(); a == 0xffff {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestPlacement(t *testing.T) {
	const crawl, scroll = `textMode="crawl" `, `textMode="scroll" `
	tests := []struct {
		attrs, content string
		second         int
		want           image.Rectangle
	}{
		{`textAlign="center" textPlace="center"`, "ab", 0, image.Rect(24, 14, 36, 26)},
		{`textAlign="end" textPlace="end"`, "ab", 0, image.Rect(48, 28, 60, 40)},
		{`textWritingMode="rl"`, "ab", 0, image.Rect(48, 0, 60, 12)},
		{`textWritingMode="tb-rl"`, "ab", 0, image.Rect(48, 0, 60, 12)},
		{`textWritingMode="tb-lr"`, "abc", 0, image.Rect(0, 0, 12, 18)},
		{`textWrapOption="noWrap"`, "aaaaaaa bbbbbbb", 0, image.Rect(0, 0, 60, 12)},
		{crawl + `textRate="10" textAlign="right"`, "ab", 2, image.Rect(28, 0, 40, 12)},
		{crawl + `textRate="10" textConceal="initial"`, `a<clear begin="2"/>ab`, 3, image.Rect(50, 0, 60, 12)},
		{crawl + `textRate="10" textWritingMode="rl" textConceal="initial"`, "ab", 2, image.Rect(8, 0, 20, 12)},
		{crawl + `textConceal="both"`, "ab", 2, image.Rect(24, 0, 36, 12)},
		{crawl + `textConceal="both"`, "ab", 4, image.Rectangle{}},
		{crawl + `textConceal="initial"`, "ab", 9, image.Rect(48, 0, 60, 12)},
		{scroll + `textRate="10" textConceal="initial"`, "ab", 3, image.Rect(0, 10, 12, 22)},
		{`textMode="jump"`, `aaaa<br/>bb<br/>c<tev next="1"/><br/>d`, 1, image.Rect(0, 0, 12, 34)},
		{`textMode="jump" textRate="2"`, `aaaa<br/>bb<br/>c<tev next="1"/><br/>d`, 1, image.Rect(0, 0, 6, 22)},
	}
	for _, tt := range tests {
		if got := inked(drawing(t, tt.attrs, tt.content).Draw(view(time.Duration(tt.second) * time.Second))); got != tt.want {
			t.Errorf("%s: got %v, want %v", tt.attrs, got, tt.want)
		}
	}
}

func TestDrawsOnlyOnChange(t *testing.T) {
	d := drawing(t, `textMode="crawl" textRate="10"`, "abcdefgh")
	first, later := d.Draw(view(0)), d.Draw(view(2*time.Second))
	if first.Image != later.Image || later.Covers != first.Covers.Sub(image.Pt(20, 0)) || first.Holds != 100*time.Millisecond {
		t.Errorf("a crawl went from %v, held %v, to %v", first.Covers, first.Holds, later.Covers)
	}
	d = drawing(t, "", `a<tev begin="3"/>b`)
	first, later = d.Draw(view(0)), d.Draw(view(2*time.Second))
	if last := d.Draw(view(3 * time.Second)); first.Image != later.Image || later.Holds != time.Second || last.Image == first.Image || last.Holds != 0 {
		t.Errorf("held for %v and %v", later.Holds, last.Holds)
	}
}

func TestConcealingTakesTime(t *testing.T) {
	d := drawing(t, `textMode="scroll" textRate="10" textConceal="both" height="48"`, "ab")
	if got := d.Info().Duration; got != 6*time.Second {
		t.Errorf("got %v", got)
	}
}

func TestSteppedTextShowsWhatItsHostSays(t *testing.T) {
	const content = `ab<tev begin="click"/>cd<clear next="1s"/>e`
	d := drawing(t, `stepped="true"`, content)
	for step, want := range []int{12, 24, 6} {
		v := view(time.Hour)
		v.Step = step
		if p := d.Draw(v); inked(p).Dx() != want || p.Holds != 0 || d.Info().Duration != 0 {
			t.Errorf("step %d: %v is inked for %v of %v", step, inked(p), p.Holds, d.Info().Duration)
		}
	}
	v := view(time.Second)
	v.Step = 2
	if got := inked(drawing(t, `stepped="true" textMode="crawl" textRate="10" textConceal="initial"`, content).Draw(v)); got.Min.X != 50 || got.Dx() != 6 {
		t.Errorf("a second after the clear, the crawl inks %v", got)
	}
}

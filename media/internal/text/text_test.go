package text

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func loaded(t testing.TB, s string) track.Drawing {
	d := New(new(typeset.Fonts), func() []typeset.Paragraph { return Plain(s) })
	if _, err := d.Load(t.Context()); err != nil {
		t.Fatal(err)
	}
	return d
}

func TestPlainLineEnds(t *testing.T) {
	var got []string
	for _, p := range Plain("a\r\nb\rc\n\n\td\x00 \r\n\x1a") {
		got = append(got, p.Runs[0].Text)
	}
	if want := []string{"a", "b", "c", "", "\td"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSize(t *testing.T) {
	tests := []struct {
		text      string
		box, want image.Point
	}{
		{"", image.Pt(100, 50), image.Pt(100, 50)},
		{"low", image.Pt(100, 9), image.Pt(100, 9)},
		{"one two", image.Pt(40, 20), image.Pt(40, 37)},
		{"00\n0", image.Point{}, image.Pt(18, 37)},
	}
	for _, tt := range tests {
		if got := loaded(t, tt.text).Size(track.View{Box: tt.box}); got != tt.want {
			t.Errorf("%q in %v: got %v, want %v", tt.text, tt.box, got, tt.want)
		}
	}
}

func TestInkReadsOnBackdrop(t *testing.T) {
	d := loaded(t, "█")
	for backdrop, want := range map[color.NRGBA]uint8{
		{0, 0, 0, 255}: 255, {0, 0, 255, 255}: 255, {255, 255, 255, 0}: 255, {255, 255, 255, 255}: 0, {255, 255, 0, 255}: 0,
	} {
		p := d.Draw(track.View{Box: image.Pt(20, 20), Backdrop: backdrop})
		if got := p.Image.At(5, 10); got != (color.RGBA{want, want, want, 255}) {
			t.Errorf("on %v: got %v", backdrop, got)
		}
	}
}

func TestDrawsWhatIsVisibleOnce(t *testing.T) {
	d := loaded(t, strings.Repeat("\n", 1000)+"█")
	top := track.View{Box: image.Pt(30, 20), Visible: image.Rect(0, 0, 30, 20), Scale: 2}
	end := top
	end.Visible = top.Visible.Add(image.Pt(0, d.Size(top).Y-20))
	first, last := d.Draw(top), d.Draw(end)
	if last.Covers != end.Visible || last.Image.Bounds().Size() != image.Pt(60, 40) {
		t.Errorf("a picture of %v covers %v", last.Image.Bounds(), last.Covers)
	}
	if first.Image.At(10, 20) != (color.RGBA{}) || last.Image.At(10, 20) != (color.RGBA{255, 255, 255, 255}) {
		t.Error("the last line is not where it should be")
	}
	if d.Draw(top) != first || d.Draw(end) != last {
		t.Error("an unchanged view was drawn again")
	}
}

func BenchmarkScroll(b *testing.B) {
	d := loaded(b, strings.Repeat("The quick brown fox jumps over the lazy dog. ", 2000))
	for y := 0; b.Loop(); y++ {
		d.Draw(track.View{Box: image.Pt(640, 480), Visible: image.Rect(0, y%999, 640, y%999+480), Scale: 1})
	}
}

package typeset

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"
)

func page(t *testing.T, width float64, runs ...Run) *Page {
	t.Helper()
	b, err := Shape(t.Context(), new(Fonts), []Paragraph{{Runs: runs}})
	if err != nil {
		t.Fatal(err)
	}
	return b.Wrap(width)
}

func mono(text string) Run { return Run{Text: text, Style: Style{Family: Monospace, Size: 10}} }

func TestLineBreaks(t *testing.T) {
	const column = 6 // Go Mono is 0.6 em wide.
	tests := []struct {
		text    string
		columns float64
		want    []int
	}{
		{"", 5, []int{1}},
		{"aa bb cc", 0, []int{8}},
		{"aa bb cc", 5.1, []int{6, 2}},
		{"aaaaaaa", 3.1, []int{3, 3, 1}},
		{"aa", 0.5, []int{1, 1}},
		{"a\tb", 0, []int{9}},
		{"aaaaaaa\t\tb", 0, []int{17}},
	}
	for _, tt := range tests {
		var got []int
		for _, l := range page(t, tt.columns*column, mono(tt.text)).lines {
			got = append(got, int(math.Round(l.width/column)))
		}
		if !slices.Equal(got, tt.want) {
			t.Errorf("%q in %v columns: lines of %v, want %v", tt.text, tt.columns, got, tt.want)
		}
	}
}

func TestVisualOrder(t *testing.T) {
	for text, want := range map[string]string{"aאב1גb": "aג1באb", "אבab": "abבא"} {
		got := ""
		for _, p := range page(t, 0, mono(text)).lines[0].pieces {
			for _, g := range p.Glyphs {
				got += string([]rune(text)[g.TextIndex()])
			}
		}
		if got != want {
			t.Errorf("%+q: got %+q, want %+q", text, got, want)
		}
	}
}

func TestStyledRuns(t *testing.T) {
	red, blue := color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}
	p := page(t, 0, mono("█"), Run{Text: "█", Style: Style{Family: Monospace, Size: 20, Weight: 700, Color: red}})
	img := image.NewRGBA(image.Rect(0, 0, 36, 48))
	p.Draw(img, Area{Width: 18, Height: 24}, blue)
	for at, want := range map[image.Point]color.RGBA{{6, 32}: blue, {6, 6}: {}, {24, 6}: red} {
		if got := img.RGBAAt(at.X, at.Y); got != want {
			t.Errorf("at %v: got %v, want %v", at, got, want)
		}
	}
}

func TestSystemFontsAreReadOnlyWhenNeeded(t *testing.T) {
	for text, want := range map[string]bool{"Grüße,\tмир": false, "日本": true} {
		var fonts Fonts
		if _, err := Shape(t.Context(), &fonts, []Paragraph{{Runs: []Run{mono(text)}}}); err != nil {
			t.Fatal(err)
		}
		if got := fonts.system != nil; got != want {
			t.Errorf("%q: system fonts read: %v", text, got)
		}
	}
}

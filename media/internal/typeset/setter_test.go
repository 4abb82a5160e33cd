package typeset

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomParagraph(random *rand.Rand) Paragraph {
	words := strings.Fields(`a the harbour well-known (aside) “quoted,” 3.14 1,000 and/or end. why? naïve λόγος слово
		dash—dash http://example.org/a/b $5 50% antidisestablishmentarianism`)
	p := Paragraph{Format: Format{Align: Align(random.IntN(5)), Leading: float64(random.IntN(3) * 12), NoWrap: random.IntN(9) == 0}}
	for tag := range Tag(1 + random.IntN(6)) {
		run := Run{Style: Style{Size: float64(10 + random.IntN(3)*5), Weight: 700 * random.IntN(2), Rise: float64(random.IntN(4) / 3 * 5), Tag: tag}}
		for range random.IntN(9) {
			run.Text += words[random.IntN(len(words))] + " "
		}
		if random.IntN(8) == 0 {
			run.Inset = Inset{Width: 90, Height: 40}
		}
		p.Runs = append(p.Runs, run)
	}
	return p
}

func pixelsOf(page *Page) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, int(page.Width)+1, int(page.Height)+1))
	page.Draw(picture, Area{Width: float64(picture.Rect.Dx()), Height: float64(picture.Rect.Dy())}, color.White)
	return picture.Pix
}

func TestSetterAgreesWithShapingTheWhole(t *testing.T) {
	fonts, random := new(Fonts), rand.New(rand.NewPCG(1, 1))
	breaker, setter := NewSetter(fonts), NewSetter(fonts)
	paragraphs := []Paragraph{{Runs: []Run{mono("a\tb\t\tc")}}, {Runs: []Run{mono("")}}}
	for range 300 {
		paragraphs = append(paragraphs, randomParagraph(random))
	}
	for i, p := range paragraphs {
		width := float64(min(i%7, 1) * (120 + random.IntN(300)))
		block, err := Shape(t.Context(), fonts, []Paragraph{p})
		if err != nil {
			t.Fatal(err)
		}
		breaks, extent := breaker.Break(nil, p, width)
		got, want := setter.Set([]Paragraph{p}, breaks, width), block.Wrap(width)
		if extent.Height != want.Height || extent.Baseline != want.Baseline(0) || width == 0 && extent.Width != want.Width {
			t.Fatalf("%v at %v: got %+v, want %v by %v", p, width, extent, want.Width, want.Height)
		}
		if !slices.Equal(got.Boxes(), want.Boxes()) || !bytes.Equal(pixelsOf(got), pixelsOf(want)) {
			t.Fatalf("%v at %v is set differently", p, width)
		}
	}
}

func TestSetterKeepsEveryGlyphOfOtherScripts(t *testing.T) {
	setter := NewSetter(new(Fonts))
	for _, phrase := range []string{"שלום עולם 123 abc ", "مرحبا بالعالم ", "日本語の文章、です。", "e\u0301te\u0301 ", "ภาษาไทย"} {
		p := Paragraph{Runs: []Run{{Text: strings.Repeat(phrase, 12), Style: Style{Size: 16}}}}
		glyphs := func(width float64) (n int) {
			breaks, _ := setter.Break(nil, p, width)
			for _, l := range setter.Set([]Paragraph{p}, breaks, width).lines {
				if width > 0 && l.width-l.wrappedSpace > width*1.05 {
					t.Errorf("%s: a line is %v wide", phrase, l.width)
				}
				for _, piece := range l.pieces {
					n += len(piece.Glyphs)
				}
			}
			return n
		}
		if got, want := glyphs(150), glyphs(0); got != want {
			t.Errorf("%s: %d glyphs of %d are left", phrase, got, want)
		}
	}
}

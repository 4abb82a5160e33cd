package typeset

import (
	"slices"

	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
)

// Inset is room in a line for something that the caller draws, such as a picture.
// It stands on the baseline, and shrinks in proportion to fit the page's width.
type Inset struct {
	Width, Height float64
	// Share, unless zero, scales it to that part of the page's width.
	Share float64
}

const objectReplacement = "\ufffc"

func placeholder(input shaping.Input, inset Inset) shaping.Output {
	run := shaping.Output{
		Face: input.Face, Size: input.Size, Direction: input.Direction,
		Runes:  shaping.Range{Offset: input.RunStart, Count: 1},
		Glyphs: []shaping.Glyph{{ClusterIndex: input.RunStart, RuneCount: 1, GlyphCount: 1}},
	}
	return resized(run, inset.Width, inset.Height)
}

func resized(run shaping.Output, width, height float64) shaping.Output {
	const tallest = 1 << 16
	run.Glyphs = slices.Clone(run.Glyphs)
	run.Advance, run.LineBounds.Ascent = toUnits(width), toUnits(min(height, tallest))
	run.Glyphs[0].Advance = run.Advance
	return run
}

// fitInsets returns the paragraph's runs for a page of some width.
func (p *paragraph) fitInsets(width float64) []shaping.Output {
	if !p.hasInsets || width <= 0 {
		return p.shaped
	}
	runs := slices.Clone(p.shaped)
	for i, run := range runs {
		if inset := p.spanAt(run.Runes.Offset).inset; inset.Width > 0 {
			fitted := min(inset.Width, width)
			if inset.Share > 0 {
				fitted = min(inset.Share, 1) * width
			}
			runs[i] = resized(run, fitted, inset.Height*fitted/inset.Width)
		}
	}
	return runs
}

// Widths returns the least width at which no word is broken and no inset shrunk,
// and the least at which no line is wrapped.
func (b *Block) Widths() (least, most float64) {
	var breaker segmenter.Segmenter
	for i := range b.paragraphs {
		p := &b.paragraphs[i]
		whole := advance(p.shaped)
		most = max(most, whole)
		if p.format.NoWrap {
			least = max(least, whole)
		} else {
			least = max(least, p.longestWord(&breaker))
		}
	}
	return least, most
}

func (p *paragraph) longestWord(breaker *segmenter.Segmenter) (longest float64) {
	advances := make([]float64, len(p.text))
	for _, run := range p.shaped {
		for _, g := range run.Glyphs {
			advances[g.TextIndex()] += toPixels(g.Advance)
		}
	}
	breaker.Init(p.text)
	for words := breaker.LineIterator(); words.Next(); {
		word, width := words.Line(), 0.0
		for _, a := range advances[word.Offset : word.Offset+len(word.Text)] {
			width += a
		}
		longest = max(longest, width)
	}
	return longest
}

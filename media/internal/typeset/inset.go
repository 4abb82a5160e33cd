package typeset

import (
	"slices"

	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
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
	return resized(run, inset, 0)
}

// size returns the inset's width and height on a page of some width, which may be none.
func (inset Inset) size(pageWidth float64) (advance, ascent fixed.Int26_6) {
	const tallest = 1 << 16
	width, height := inset.Width, inset.Height
	if pageWidth > 0 && inset.Width > 0 {
		width = min(inset.Width, pageWidth)
		if inset.Share > 0 {
			width = min(inset.Share, 1) * pageWidth
		}
		height = inset.Height * width / inset.Width
	}
	return toUnits(width), toUnits(min(height, tallest))
}

func resized(run shaping.Output, inset Inset, pageWidth float64) shaping.Output {
	run.Glyphs = slices.Clone(run.Glyphs)
	run.Advance, run.LineBounds.Ascent = inset.size(pageWidth)
	// The wrapper would take a glyph with no width for a space, and let it hang past the line.
	run.Glyphs[0].Advance, run.Glyphs[0].Width = run.Advance, run.Advance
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
			runs[i] = resized(run, inset, width)
		}
	}
	return runs
}

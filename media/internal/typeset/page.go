package typeset

import (
	"image/color"
	"math"
	"slices"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// Page is a Block broken into lines.
type Page struct {
	// Width is the width asked for, or without one that of the longest line.
	Width, Height float64
	lines         []line
}

type line struct {
	top, baseline, bottom float64
	width                 float64
	rightToLeft           bool
	pieces                []piece // From left to right.
}

type piece struct {
	shaping.Output
	color color.Color
	level bidi.Level
}

// Wrap breaks lines at width pixels, inside a word if it is too long for a line.
// A width of zero breaks none.
func (b *Block) Wrap(width float64) *Page {
	page := &Page{Width: max(width, 0)}
	limit := fixed.Int26_6(math.MaxInt32 / 2)
	if width > 0 && width < toPixels(limit) {
		limit = toUnits(width)
	}
	var wrapper shaping.LineWrapper
	for i := range b.paragraphs {
		p := &b.paragraphs[i]
		if advance(p.shaped) <= toPixels(limit) {
			page.add(p, p.shaped)
			continue
		}
		// Trimming would alter glyphs that other pages share.
		config := shaping.WrapConfig{Direction: p.direction, DisableTrailingWhitespaceTrim: true}
		lines, _ := wrapper.WrapParagraphF(config, limit, p.text, shaping.NewSliceIterator(p.shaped))
		for _, runs := range lines {
			page.add(p, runs)
		}
	}
	if width <= 0 {
		for _, l := range page.lines {
			page.Width = max(page.Width, l.width)
		}
	}
	return page
}

func (page *Page) add(p *paragraph, runs []shaping.Output) {
	ascent, descent := extents(runs)
	l := line{
		top: page.Height, baseline: page.Height + ascent, bottom: page.Height + ascent + descent,
		width: advance(runs), rightToLeft: p.direction == di.DirectionRTL,
	}
	for _, run := range runs {
		sp := p.spanAt(run.Runes.Offset)
		l.pieces = append(l.pieces, piece{Output: run, color: sp.style.Color, level: sp.level})
	}
	reorder(l.pieces)
	page.lines = append(page.lines, l)
	page.Height = l.bottom
}

// reorder is rule L2 of the Unicode bidirectional algorithm. The wrapper's own
// order knows only two levels, which misplaces numbers in a right-to-left phrase.
func reorder(pieces []piece) {
	var highest bidi.Level
	for _, p := range pieces {
		highest = max(highest, p.level)
	}
	for level := highest; level > 0; level-- {
		for start := 0; start < len(pieces); start++ {
			end := start
			for end < len(pieces) && pieces[end].level >= level {
				end++
			}
			slices.Reverse(pieces[start:end])
			start = end
		}
	}
}

func advance(runs []shaping.Output) (width float64) {
	for _, run := range runs {
		width += toPixels(run.Advance)
	}
	return width
}

func extents(runs []shaping.Output) (ascent, descent float64) {
	for _, run := range runs {
		b := run.LineBounds
		ascent = max(ascent, toPixels(b.Ascent+b.Gap/2))
		descent = max(descent, toPixels(b.Gap/2-b.Descent))
	}
	return ascent, descent
}

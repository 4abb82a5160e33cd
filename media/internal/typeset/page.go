package typeset

import (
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
	// Sideways has Draw lay East Asian letters on their left side, so that they
	// stand upright once the picture is turned clockwise into columns.
	Sideways bool
	lines    []line
}

// Lines returns how many lines there are.
func (page *Page) Lines() int { return len(page.lines) }

// Top returns where line i starts, or for one past the last the page's height.
func (page *Page) Top(i int) float64 {
	if i >= len(page.lines) {
		return page.Height
	}
	return page.lines[i].top
}

// Baseline returns where the letters of line i stand.
func (page *Page) Baseline(i int) float64 { return page.lines[i].baseline }

// Append puts the lines of another page below the page's own.
func (page *Page) Append(other *Page) {
	for _, l := range other.lines {
		l.top, l.baseline, l.bottom = l.top+page.Height, l.baseline+page.Height, l.bottom+page.Height
		page.lines = append(page.lines, l)
	}
	page.Height += other.Height
}

// Reversed returns the page with its first line at the bottom.
func (page *Page) Reversed() *Page {
	r := *page
	r.lines = slices.Clone(page.lines)
	slices.Reverse(r.lines)
	for i := range r.lines {
		l := &r.lines[i]
		by := page.Height - l.bottom - l.top
		l.top, l.baseline, l.bottom = l.top+by, l.baseline+by, l.bottom+by
	}
	return &r
}

type line struct {
	top, baseline, bottom float64
	width                 float64
	wrappedSpace          float64 // The spaces that it was wrapped at, which alignment leaves out.
	align                 Align
	rightToLeft           bool
	pieces                []piece // From left to right.
}

type piece struct {
	shaping.Output
	text    []rune // The whole paragraph's.
	style   Style
	level   bidi.Level
	isInset bool
}

// Wrap breaks lines at width pixels, inside a word if it is too long for a line.
// A width of zero breaks none.
func (b *Block) Wrap(width float64) *Page {
	page, limit := &Page{Width: max(width, 0)}, wrapLimit(width)
	var wrapper shaping.LineWrapper
	for i := range b.paragraphs {
		p := &b.paragraphs[i]
		shaped := p.fitInsets(width)
		if p.format.NoWrap || advance(shaped) <= toPixels(limit) {
			ascent, descent := extents(shaped)
			page.add(p, shaped, ascent, descent)
			continue
		}
		// Trimming would alter glyphs that other pages share.
		config := shaping.WrapConfig{Direction: p.direction, DisableTrailingWhitespaceTrim: true}
		lines, _ := wrapper.WrapParagraphF(config, limit, p.text, shaping.NewSliceIterator(shaped))
		for _, runs := range lines {
			ascent, descent := extents(runs)
			page.add(p, runs, ascent, descent)
			page.lines[len(page.lines)-1].wrappedSpace = p.trailingSpace(runs)
		}
	}
	page.fitLongestLine()
	return page
}

func wrapLimit(width float64) fixed.Int26_6 {
	const none = fixed.Int26_6(math.MaxInt32 / 2)
	if width > 0 && width < toPixels(none) {
		return toUnits(width)
	}
	return none
}

// fitLongestLine gives a page that has no width that of its longest line.
func (page *Page) fitLongestLine() {
	if page.Width == 0 {
		for _, l := range page.lines {
			page.Width = max(page.Width, l.width)
		}
	}
}

// withLeading shares out, above and below, what a line lacks of the least height.
func (f Format) withLeading(ascent, descent float64) (above, below float64) {
	spare := max(f.Leading-ascent-descent, 0)
	return ascent + spare/2, descent + spare/2
}

func (page *Page) add(p *paragraph, runs []shaping.Output, ascent, descent float64) {
	ascent, descent = p.format.withLeading(ascent, descent)
	l := line{
		top: page.Height, baseline: page.Height + ascent, bottom: page.Height + ascent + descent,
		width: advance(runs), align: p.format.Align, rightToLeft: p.direction == di.DirectionRTL,
		pieces: make([]piece, 0, len(runs)),
	}
	for _, run := range runs {
		sp := p.spanAt(run.Runes.Offset)
		l.pieces = append(l.pieces, piece{Output: run, text: p.text, style: sp.style, isInset: sp.inset != Inset{}, level: sp.level})
	}
	reorder(l.pieces)
	page.lines = append(page.lines, l)
	page.Height = l.bottom
}

func (p *paragraph) trailingSpace(runs []shaping.Output) (width float64) {
	if len(runs) == 0 {
		return 0
	}
	last := runs[len(runs)-1]
	end := last.Runes.Offset + last.Runes.Count
	for end > 0 && p.text[end-1] == ' ' {
		end--
	}
	for _, g := range last.Glyphs {
		if g.TextIndex() >= end {
			width += toPixels(g.Advance)
		}
	}
	return width
}

// left returns where the line's first piece starts. One that is too long keeps
// its beginning on the page.
func (l *line) left(pageWidth float64) float64 {
	spare, align := pageWidth-l.width+l.wrappedSpace, l.align
	if spare < 0 {
		align = Start
	}
	x := spare * align.Share(l.rightToLeft)
	if l.rightToLeft {
		x -= l.wrappedSpace
	}
	return x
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
		above, below := reach(run)
		ascent, descent = max(ascent, toPixels(above)), max(descent, toPixels(below))
	}
	return ascent, descent
}

// reach returns how far a run's line reaches above and below the baseline.
func reach(run shaping.Output) (ascent, descent fixed.Int26_6) {
	b := run.LineBounds
	return b.Ascent + b.Gap/2, b.Gap/2 - b.Descent
}

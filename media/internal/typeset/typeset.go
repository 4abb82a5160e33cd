// Package typeset sets styled text in three steps, so that a change repeats only
// the later ones: Shape makes a Block, Wrap breaks it into a Page of some width,
// and Draw rasterises part of that at some scale. A Setter makes Pages of just the
// part of a long text that is in view.
package typeset

import (
	"context"
	"image/color"
	"math"
	"slices"
	"sort"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	bidiclass "golang.org/x/text/unicode/bidi"
)

// Family is a list of CSS generic families and names of installed ones, best
// first and separated by commas.
type Family string

// The families that are embedded. The empty Family is SansSerif.
const (
	SansSerif Family = "sans-serif"
	Monospace Family = "monospace"
)

// Style is how a run of text looks.
type Style struct {
	Family Family
	// Size is the em, in pixels.
	Size float64
	// Weight is as in CSS, where 700 is bold. Zero is normal.
	Weight int
	Italic bool
	// Slant leans upright letters to the right by this much of their height.
	Slant float64
	// Color is nil for the colour given to Draw.
	Color color.Color
	// Background, unless nil, fills the line behind the text.
	Background color.Color
	// Underline and Strike draw a line under and through the text, in its colour.
	Underline, Strike bool
	// Rise lifts the text above the baseline by this many pixels.
	Rise float64
	// Language is a BCP 47 tag, which picks among the forms of a letter.
	Language string
	// Tag, unless zero, has Page.Boxes report where the text is.
	Tag Tag
}

// Tag is the caller's number for a link or another part of a text.
type Tag int32

// Run is text in one style. It may hold tabs but no line ends.
type Run struct {
	Text  string
	Style Style
	// Inset, unless zero, stands in the line in place of Text.
	Inset Inset
}

// Paragraph is text between two forced line breaks. One with no text is a blank
// line in the style of its first run.
type Paragraph struct {
	Format
	Runs []Run
}

// Format is how a paragraph's lines are laid out.
type Format struct {
	Align     Align
	Direction Direction
	NoWrap    bool
	// Leading is the least height of a line, in pixels.
	Leading float64
}

// Align is the edge that lines keep to.
type Align uint8

// The alignments. Start and End follow the paragraph's direction.
const (
	Start Align = iota
	End
	Left
	Right
	Center
)

// Share returns how much of a line's spare room is on its left, from 0 to 1.
func (a Align) Share(rightToLeft bool) float64 {
	switch {
	case a == Center:
		return 0.5
	case a == Right, a == Start && rightToLeft, a == End && !rightToLeft:
		return 1
	}
	return 0
}

// Direction is a paragraph's base direction.
type Direction uint8

// The directions.
const (
	ByFirstLetter Direction = iota
	LeftToRight
	RightToLeft
)

// Block is shaped text. It and its Pages are for one goroutine at a time.
type Block struct {
	paragraphs []paragraph
	glyphs     int
}

type paragraph struct {
	format    Format
	text      []rune
	direction di.Direction
	spans     []span
	shaped    []shaping.Output
	hasInsets bool
}

// span is a stretch of one style and one bidi level.
type span struct {
	start, end int
	style      Style
	inset      Inset
	level      bidi.Level
}

// The shaper rounds sizes to whole units, so a unit is a fraction of a pixel.
const unitsPerPixel = 8

func toUnits(px float64) fixed.Int26_6 { return fixed.I(int(math.Round(px * unitsPerPixel))) }
func toPixels(v fixed.Int26_6) float64 { return float64(v) / 64 / unitsPerPixel }

// Shape chooses fonts and glyphs. It may read system fonts, so it can be slow.
func Shape(ctx context.Context, fonts *Fonts, paragraphs []Paragraph) (*Block, error) {
	s, b := newShaper(fonts), &Block{}
	for _, p := range paragraphs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(p.Runs) > 0 {
			shaped := s.shape(p)
			b.paragraphs = append(b.paragraphs, shaped)
			b.glyphs += len(shaped.text)
		}
	}
	return b, nil
}

// Slice returns the paragraphs from i up to j, not counting those with no runs.
// The two blocks share fonts, so one goroutine at a time may use either.
func (b *Block) Slice(i, j int) *Block {
	part := &Block{paragraphs: b.paragraphs[i:j]}
	for _, p := range part.paragraphs {
		part.glyphs += len(p.text)
	}
	return part
}

// Bytes returns roughly how much memory the block holds.
func (b *Block) Bytes() int64 { return 80*int64(b.glyphs) + 400*int64(len(b.paragraphs)) }

// LineHeight returns the height of the tallest line that wrapping could give.
func (b *Block) LineHeight() float64 {
	height := 0.0
	for _, p := range b.paragraphs {
		ascent, descent := extents(p.shaped)
		height = max(height, ascent+descent)
	}
	return height
}

type shaper struct {
	faces     faces
	bidi      bidi.Paragraph
	segmenter shaping.Segmenter
	harfbuzz  shaping.HarfbuzzShaper
}

func newShaper(fonts *Fonts) *shaper {
	s := &shaper{faces: faces{fonts: fonts, made: map[*font.Font]*font.Face{}}}
	s.harfbuzz.SetFontCacheSize(16)
	return s
}

func (s *shaper) shape(source Paragraph) paragraph {
	p := paragraph{format: source.Format}
	var styled []span
	for _, run := range source.Runs {
		start := len(p.text)
		if run.Inset != (Inset{}) {
			run.Text, p.hasInsets = objectReplacement, true
		}
		p.text = append(p.text, []rune(run.Text)...)
		styled = append(styled, span{start: start, end: len(p.text), style: run.Style, inset: run.Inset})
	}
	if len(p.text) == 0 {
		p.text, styled[0].end = []rune{' '}, 1
	}
	switch source.Direction {
	case ByFirstLetter:
		p.direction = firstStrong(p.text)
	case LeftToRight:
		p.direction = di.DirectionLTR
	case RightToLeft:
		p.direction = di.DirectionRTL
	}
	p.spans = s.splitByLevel(&p, styled)
	// Fonts have no glyph for a tab, so a space is widened.
	text := slices.Clone(p.text)
	for i, r := range text {
		if r == '\t' {
			text[i] = ' '
		}
	}
	for _, sp := range p.spans {
		s.faces.setStyle(sp.style)
		input := shaping.Input{Text: text, RunStart: sp.start, RunEnd: sp.end, Size: toUnits(sp.style.Size)}
		if sp.level%2 == 1 {
			input.Direction = di.DirectionRTL
		}
		if sp.inset != (Inset{}) {
			input.Face = s.faces.ResolveFace(' ')
			p.shaped = append(p.shaped, placeholder(input, sp.inset))
			continue
		}
		input.Language = language.NewLanguage(sp.style.Language)
		for _, piece := range s.segmenter.Split(input, &s.faces) {
			piece.Direction = input.Direction
			if piece.Face == nil {
				piece.Face = s.faces.ResolveFace(' ')
			}
			p.shaped = append(p.shaped, raised(s.harfbuzz.Shape(piece), sp.style.Rise))
		}
	}
	p.widenTabs()
	return p
}

func raised(run shaping.Output, rise float64) shaping.Output {
	if rise != 0 {
		by := toUnits(rise)
		for i := range run.Glyphs {
			run.Glyphs[i].YOffset += by
		}
		run.LineBounds.Ascent += by
		run.LineBounds.Descent += by
	}
	return run
}

// firstStrong is rules P2 and P3 of the Unicode bidirectional algorithm.
func firstStrong(text []rune) di.Direction {
	for _, r := range text {
		switch properties, _ := bidiclass.LookupRune(r); properties.Class() {
		case bidiclass.L:
			return di.DirectionLTR
		case bidiclass.R, bidiclass.AL:
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

func (s *shaper) splitByLevel(p *paragraph, styled []span) []span {
	direction := bidi.LeftToRight
	if p.direction == di.DirectionRTL {
		direction = bidi.RightToLeft
	}
	levels := s.bidi.Segment(p.text, direction)
	var spans []span
	next := 0
	for _, sp := range styled {
		for sp.start < sp.end {
			for next < levels.NumRuns() && levels.Run(next).End <= sp.start {
				next++
			}
			part := sp
			if next < levels.NumRuns() {
				part.end, part.level = min(sp.end, levels.Run(next).End), levels.Run(next).Level
			}
			spans = append(spans, part)
			sp.start = part.end
		}
	}
	return spans
}

// widenTabs sets a stop every eight spaces from the start of the paragraph.
func (p *paragraph) widenTabs() {
	var pen fixed.Int26_6
	for i := range p.shaped {
		run := &p.shaped[i]
		for j := range run.Glyphs {
			if run.Direction == di.DirectionRTL {
				j = len(run.Glyphs) - 1 - j
			}
			g := &run.Glyphs[j]
			if p.text[g.TextIndex()] == '\t' {
				g.Advance = tabAdvance(pen, g.Advance)
			}
			pen += g.Advance
		}
		run.RecomputeAdvance()
	}
}

// tabAdvance returns the way to the next stop. As in CSS, one less than half a space away is passed over.
func tabAdvance(pen, space fixed.Int26_6) fixed.Int26_6 {
	stop, least := 8*space, space/2
	if stop <= 0 {
		return space
	}
	return least + stop - (pen+least)%stop
}

func (p *paragraph) spanAt(offset int) span {
	return p.spans[sort.Search(len(p.spans)-1, func(i int) bool { return p.spans[i].end > offset })]
}

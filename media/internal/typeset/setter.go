package typeset

import (
	"slices"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// Setter sets text of any length. Break finds the lines of a paragraph without shaping it, at a small
// part of the cost, and Set shapes only the paragraphs that are to be shown.
//
// It and its Pages are for one goroutine at a time. Breaks may pass from one Setter to another.
type Setter struct {
	shaper    *shaper
	meter     meter
	segmenter segmenter.Segmenter
}

// NewSetter returns a Setter. Its methods may read system fonts when they first meet a style or a script.
func NewSetter(fonts *Fonts) *Setter {
	s := newShaper(fonts)
	return &Setter{shaper: s, meter: meter{shaper: s}}
}

// Break is the end of a line, and how far the line reaches above and below its baseline.
type Break struct {
	end             int32 // in runes
	ascent, descent fixed.Int26_6
}

// Extent is the room that a paragraph takes.
type Extent struct {
	// Width is that of its longest line, and Baseline that of its first.
	Width, Height, Baseline float64
}

// Break appends the lines that p has at a width, by the rules of Block.Wrap. p must have a run.
func (s *Setter) Break(breaks []Break, p Paragraph, width float64) ([]Break, Extent) {
	text, sizes := s.meter.measure(p, width)
	limit := wrapLimit(width)
	if p.NoWrap {
		limit = wrapLimit(0)
	}
	var extent Extent
	for start := 0; start < len(text); {
		line := Break{end: int32(s.lineEnd(text, sizes, start, limit))}
		var advance int64
		for _, size := range sizes[start:line.end] {
			advance += int64(size.advance)
			line.ascent, line.descent = max(line.ascent, size.ascent), max(line.descent, size.descent)
		}
		ascent, descent := p.withLeading(toPixels(line.ascent), toPixels(line.descent))
		if start == 0 {
			extent.Baseline = ascent
		}
		extent.Width, extent.Height = max(extent.Width, float64(advance)*toPixels(1)), extent.Height+ascent+descent
		breaks, start = append(breaks, line), int(line.end)
	}
	return breaks, extent
}

// lineEnd returns where the line that begins at start ends. Spaces hang past the limit.
func (s *Setter) lineEnd(text []rune, sizes []runeSize, start int, limit fixed.Int26_6) int {
	var pen int64
	for i := start; i < len(text); i++ {
		advance := sizes[i].advance
		pen += int64(advance)
		if pen > int64(limit) && i > start && advance > 0 && !hangs(text[i]) {
			return s.lastOpportunity(text, start, i)
		}
	}
	return len(text)
}

func hangs(r rune) bool { return r == ' ' || r == '\t' || r == '\u3000' || r == '\u00a0' }

// lastOpportunity returns the last place after start, and up to overflow, at which Unicode's
// UAX #14 lets a line end. If there is none, it returns overflow.
func (s *Setter) lastOpportunity(text []rune, start, overflow int) int {
	word := overflow
	for word > start && isPlain(text[word]) {
		word--
	}
	if word > start && word < overflow && text[word] == ' ' && isPlain(text[word-1]) && isLetter(text[word+1]) {
		return word + 1 // Most lines end so, and the segmenter would take most of the time.
	}
	const near, context = 12, 4
	for _, from := range []int{max(start, overflow-near), start} {
		s.segmenter.Init(text[from:min(len(text), overflow+context)])
		found := 0
		for pieces := s.segmenter.LineIterator(); pieces.Next() && from+pieces.Line().Offset <= overflow; {
			found = pieces.Line().Offset
		}
		if found >= context || found > 0 && from == start {
			return from + found
		}
	}
	return overflow
}

func isLetter(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }

// isPlain reports whether r is among some characters between which no line ends.
func isPlain(r rune) bool { return isLetter(r) || r == '.' || r == ',' }

// Widths returns the least width at which no word of p is broken and no inset shrunk, and the least
// at which it is one line.
func (s *Setter) Widths(p Paragraph) (least, most float64) {
	text, sizes := s.meter.measure(p, 0)
	s.segmenter.Init(text)
	for words := s.segmenter.LineIterator(); words.Next(); {
		word, width := words.Line(), 0.0
		for _, size := range sizes[word.Offset:][:len(word.Text)] {
			width += toPixels(size.advance)
		}
		least, most = max(least, width), most+width
	}
	if p.NoWrap {
		return most, most
	}
	return least, most
}

// Set shapes paragraphs, and ends their lines at the breaks that Break gave for them in turn at the
// same width. Later breaks are ignored.
func (s *Setter) Set(paragraphs []Paragraph, breaks []Break, width float64) *Page {
	page := &Page{Width: max(width, 0)}
	for _, source := range paragraphs {
		p := s.shaper.shape(source)
		shaped := p.fitInsets(width)
		for start := 0; start < len(p.text); start, breaks = int(breaks[0].end), breaks[1:] {
			line := breaks[0]
			runs := cutRuns(shaped, start, int(line.end))
			page.add(&p, runs, toPixels(line.ascent), toPixels(line.descent))
			if start > 0 || int(line.end) < len(p.text) {
				page.lines[len(page.lines)-1].wrappedSpace = p.trailingSpace(runs)
			}
		}
	}
	page.fitLongestLine()
	return page
}

// cutRuns returns the parts of runs, which are in logical order, that have the runes from start up to end.
func cutRuns(runs []shaping.Output, start, end int) (cut []shaping.Output) {
	first, _ := slices.BinarySearchFunc(runs, start+1, func(run shaping.Output, at int) int { return run.Runes.Offset + run.Runes.Count - at })
	for _, run := range runs[first:] {
		from, to := max(start, run.Runes.Offset), min(end, run.Runes.Offset+run.Runes.Count)
		if from >= end {
			break
		}
		i, j := glyphBoundary(run, from), glyphBoundary(run, to)
		run.Glyphs, run.Runes = run.Glyphs[min(i, j):max(i, j)], shaping.Range{Offset: from, Count: to - from}
		run.RecomputeAdvance()
		cut = append(cut, run)
	}
	return cut
}

// glyphBoundary returns the index that parts the glyphs of the runes before an offset from the others.
func glyphBoundary(run shaping.Output, offset int) int {
	rightToLeft := run.Direction == di.DirectionRTL
	i, _ := slices.BinarySearchFunc(run.Glyphs, offset, func(g shaping.Glyph, offset int) int {
		if g.TextIndex() < offset == rightToLeft {
			return 1
		}
		return -1
	})
	return i
}

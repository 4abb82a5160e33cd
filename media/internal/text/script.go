package text

import (
	"image"
	"image/color"
	"math"
	"slices"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// Forever is the End of a piece that stays.
const Forever = time.Duration(math.MaxInt64)

// Script is text that comes, goes and moves: what every timed format is read into.
type Script struct {
	// Pieces are in reading order. Those on show at a time are set together.
	Pieces []Piece
	// Clears are the times, in order, at which movement starts afresh.
	Clears  []time.Duration
	Markers map[string]time.Duration

	Duration time.Duration
	Endless  bool
	// Stepped says that the times above are not times, but values of View.Step.
	Stepped bool
	// Size is the area that the text asks for. Either side may be zero.
	Size       image.Point
	Background color.NRGBA
	Flow       Flow
	// Place is how much of the spare room is before the first line, from 0 to 1.
	Place  float64
	Motion Motion

	// Captions puts each piece at its Anchor, at a size that suits the box. Of the
	// fields above, only Pieces, Duration and Endless then count.
	Captions bool
	// Window, unless nil, replaces Clears, Flow and Motion.
	Window *Window
}

// Piece is a run of text or a break, on show from Begin until End.
type Piece struct {
	Begin, End time.Duration
	typeset.Run
	// Break comes after the text.
	Break Break
	// Format counts in the first piece of a paragraph.
	Format typeset.Format
	// Anchor counts in captions, and Href in a window.
	Anchor Anchor
	Href   string
}

// Break is a way to end a paragraph.
type Break uint8

// The breaks.
const (
	NoBreak Break = iota
	// LineBreak leaves a blank line if there is no text before it.
	LineBreak
	// BlockBreak does nothing if there is no text before it.
	BlockBreak
)

// Flow is the way in which lines follow one another.
type Flow uint8

// The flows. Leftward and Rightward lines are columns, read downwards.
const (
	Downward Flow = iota
	Leftward
	Rightward
)

// Motion is how the text moves.
type Motion struct {
	Mode Mode
	// Rate is in pixels a second, or for Jump in lines at a time.
	Rate float64
	// Auto replaces Rate with the one that shows everything by View.Until.
	Auto bool
	// Enters starts the text just outside its area, and Leaves takes it out again.
	Enters, Leaves bool
	// RegionSize is the area that the text is expected to get. Entering and leaving take
	// time, which must be known before any View is.
	RegionSize image.Point
}

// Mode is a kind of movement.
type Mode uint8

// The modes.
const (
	Still Mode = iota
	// Crawl moves along the line, and never wraps.
	Crawl
	// Scroll moves across the lines.
	Scroll
	// Jump moves by whole lines, to keep the last in view.
	Jump
)

// IsSmooth reports whether the movement is smooth.
func (m Motion) IsSmooth() bool { return m.Mode == Crawl || m.Mode == Scroll }

// Bytes returns roughly how much memory the script holds.
func (s *Script) Bytes() int64 {
	const perPiece = 256
	bytes := perPiece * len(s.Pieces)
	for i := range s.Pieces {
		bytes += len(s.Pieces[i].Text)
	}
	return int64(bytes)
}

// timeOf returns the time that says which pieces a view shows.
func (s *Script) timeOf(view track.View) time.Duration {
	if s.Stepped {
		return time.Duration(view.Step)
	}
	return view.At
}

// changes returns zero and every later time at which what shows changes, in order.
func (s *Script) changes() []time.Duration {
	times := append([]time.Duration{0}, s.Clears...)
	for i := range s.Pieces {
		times = append(times, s.Pieces[i].Begin, s.Pieces[i].End)
	}
	slices.Sort(times)
	return slices.DeleteFunc(slices.Compact(times), func(t time.Duration) bool { return t < 0 || t == Forever })
}

// Paragraphs returns what shows at a time.
func (s *Script) Paragraphs(at time.Duration) []typeset.Paragraph {
	return s.paragraphs(func(p *Piece) bool { return p.Begin <= at && at < p.End })
}

func (s *Script) paragraphs(shows func(*Piece) bool) []typeset.Paragraph {
	var c paragraphBuilder
	for i := range s.Pieces {
		if p := &s.Pieces[i]; shows(p) {
			c.piece(p)
		}
	}
	c.end()
	return c.done
}

// paragraphBuilder gathers pieces into paragraphs.
type paragraphBuilder struct {
	done  []typeset.Paragraph
	open  typeset.Paragraph
	bytes int
}

func (c *paragraphBuilder) piece(p *Piece) {
	if p.Text != "" || p.Break == LineBreak && len(c.open.Runs) == 0 {
		c.add(p)
	}
	if p.Break != NoBreak {
		c.end()
	}
}

func (c *paragraphBuilder) add(p *Piece) {
	style := p.Style
	if behind, ok := style.Background.(color.NRGBA); ok && style.Color == nil {
		style.Color = typeset.TextColorOn(behind)
	}
	for rest, more := p.Text, true; more; more = rest != "" {
		n := paragraphLength(rest)
		if c.bytes+n > maxParagraph {
			c.end()
		}
		// Joining runs keeps a word's kerning and joined letters across a change in time.
		switch last := len(c.open.Runs) - 1; {
		case last < 0:
			c.open = typeset.Paragraph{Format: p.Format, Runs: []typeset.Run{{Text: rest[:n], Style: style}}}
		case c.open.Runs[last].Style == style:
			c.open.Runs[last].Text += rest[:n]
		default:
			c.open.Runs = append(c.open.Runs, typeset.Run{Text: rest[:n], Style: style})
		}
		c.bytes += n
		rest = rest[n:]
	}
}

func (c *paragraphBuilder) end() {
	if len(c.open.Runs) > 0 {
		c.done = append(c.done, c.open)
	}
	c.open, c.bytes = typeset.Paragraph{}, 0
}

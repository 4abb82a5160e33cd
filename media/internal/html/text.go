package html

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

const (
	// maxParagraph, in bytes, keeps a paragraph's width within the shaper's range.
	maxParagraph = 16 << 10
	// defaultLineHeight is in ems.
	defaultLineHeight = 1.35
)

// container gathers the paragraphs and blocks of one box.
type container struct {
	*reader
	box   *page.Box
	style *style
	// next and step number the items of a list.
	next, step int

	// The open paragraph is done, then pending in the style of last.
	done    []typeset.Run
	pending []byte
	last    typeset.Style
	open    bool
	length  int
	// space is white space that counts only if more text follows on the line.
	space           typeset.Run
	spaceHasLineEnd bool // It held a line end.
}

// text adds characters, with white space treated as the style says.
func (c *container) text(text string, s *style) {
	if s.transform != nil {
		text = s.transform(text)
	}
	for text = strings.Map(printable, norm.NFC.String(text)); text != "" && !c.tooLong(); {
		n := 1
		switch first := text[0]; {
		case first == '\n' && s.keepLines:
			c.breakLine(s)
		case first == '\n' || first == ' ' || first == '\t':
			c.whiteSpace(text[:1], s)
		default:
			n = wordLength(text)
			c.word(text[:n], s)
		}
		text = text[n:]
	}
}

func (c *container) whiteSpace(space string, s *style) {
	if s.keepSpaces {
		c.word(space, s)
		return
	}
	if c.space.Text == "" && c.open {
		c.space = typeset.Run{Text: " ", Style: c.tagged(s)}
		if s.oneLine {
			c.space.Text = "\u00a0"
		}
	}
	c.spaceHasLineEnd = c.spaceHasLineEnd || space == "\n"
}

func wordLength(text string) int {
	for i, r := range text {
		if r == ' ' || r == '\n' || r == '\t' || i >= maxParagraph/4 {
			return i
		}
	}
	return len(text)
}

// printable drops control characters, and those that the typesetter takes for line ends.
func printable(r rune) rune {
	switch {
	case r == '\n' || r == '\t':
		return r
	case r == '\f' || r == '\u2028' || r == '\u2029':
		return ' '
	case unicode.IsControl(r) || r == '\ufeff' || r == '\u00ad':
		return -1
	}
	return r
}

func (c *container) tagged(s *style) typeset.Style {
	text := s.text
	text.Tag = c.part
	return text
}

func (c *container) word(word string, s *style) {
	// Large letters fill the shaper's range sooner.
	weight := len(word) * max(1, int(s.text.Size)/rootSize)
	if c.length+weight > maxParagraph {
		c.endParagraph()
	}
	before, _ := utf8.DecodeLastRune(c.pending)
	after, _ := utf8.DecodeRuneInString(word)
	// Chinese and Japanese have no spaces, so a line end in their source is none.
	if joined := c.spaceHasLineEnd && isUnspacedScript(before) && isUnspacedScript(after); c.space.Text != "" && !joined {
		c.add(c.space.Text, c.space.Style)
	}
	c.add(word, c.tagged(s))
	c.space.Text, c.spaceHasLineEnd, c.length = "", false, c.length+weight+1
}

func isUnspacedScript(r rune) bool {
	return r >= 0x3000 && r <= 0x30ff || r >= 0xff00 && r <= 0xff60 || unicode.Is(unicode.Han, r)
}

func (c *container) add(text string, style typeset.Style) {
	if c.open && style != c.last {
		c.endRun()
	}
	c.pending, c.last, c.open = append(c.pending, text...), style, true
	c.written += max(len(text), 1)
}

func (c *container) endRun() {
	if c.done == nil {
		c.done, c.spareRuns = c.spareRuns[:0], nil
	}
	c.done, c.pending = append(c.done, typeset.Run{Text: string(c.pending), Style: c.last}), c.pending[:0]
	c.written += runCost
}

// breakLine ends the line, even if it is blank.
func (c *container) breakLine(s *style) {
	if !c.open {
		blank := typeset.Style{Family: s.text.Family, Size: s.text.Size, Tag: c.part}
		c.add("", blank)
	}
	c.endParagraph()
}

func (c *container) endParagraph() {
	if !c.open {
		return
	}
	c.endRun()
	p := &typeset.Paragraph{Format: c.style.format, Runs: slices.Clone(c.done)}
	p.Leading = cmp.Or(c.style.lineHeight, defaultLineHeight) * c.style.text.Size
	c.box.Children = append(c.box.Children, &page.Box{Paragraph: p})
	c.boxes++
	c.spareRuns = c.done
	c.done, c.open, c.length, c.space.Text, c.spaceHasLineEnd = nil, false, 0, "", false
}

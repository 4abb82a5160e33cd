package check

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"smilplay/media/redact"
	"smilplay/player/internal/smil"
)

// How many characters of a long line are shown, and how many of them before the place.
const (
	shown = 120
	lead  = 50
)

// Listing quotes the lines of a document. It reads forwards only, so places must be asked for in order.
type Listing struct {
	rest   string
	number int
	line   []rune
}

// NewListing takes a document's text, decoded and with line feeds for its line ends.
func NewListing(text string) *Listing { return &Listing{rest: text} }

// Quote returns the line at pos, safe for a terminal and with no credentials, and a
// line that marks the tag or attribute there. Both are empty if there is nothing to show.
func (l *Listing) Quote(pos smil.Pos) (source, marks string) {
	if !l.seek(pos.Line) || len(l.line) == 0 {
		return "", ""
	}
	at := min(max(pos.Column, 1)-1, len(l.line))
	from := max(min(at-lead, len(l.line)-shown), 0)
	to := min(from+shown, len(l.line))
	end := at + extent(l.line[at:to])
	var text, under strings.Builder
	if from > 0 {
		text.WriteString("...")
		under.WriteString("   ")
	}
	for i := from; i < to; i++ {
		glyph, cells := display(l.line[i])
		text.WriteString(glyph)
		switch {
		case i < at:
			under.WriteString(strings.Repeat(" ", cells))
		case i == at:
			under.WriteString("^" + strings.Repeat("~", max(cells-1, 0)))
		case i < end:
			under.WriteString(strings.Repeat("~", cells))
		}
	}
	if at == to {
		under.WriteString("^")
	}
	if to < len(l.line) {
		text.WriteString("...")
	}
	return text.String(), under.String()
}

func (l *Listing) seek(number int) bool {
	for l.number < number && l.rest != "" {
		var line string
		line, l.rest, _ = strings.Cut(l.rest, "\n")
		l.number++
		if l.number == number {
			l.line = []rune(redact.Markup(line))
		}
	}
	return l.number == number
}

// extent returns the length of the tag's name, attribute or word that text starts with.
func extent(text []rune) int {
	var quote rune
	for i, c := range text {
		switch {
		case c == quote && quote != 0:
			return i + 1
		case quote != 0 || i == 0:
		case c == '"' || c == '\'':
			quote = c
		case unicode.IsSpace(c) || c == '>' || c == '<' || c == '/' && i > 1:
			return i
		}
	}
	return len(text)
}

// display returns what stands for c in a terminal, and how many cells that takes.
func display(c rune) (string, int) {
	switch kind := width.LookupRune(c).Kind(); {
	case c == '\t':
		return "    ", 4
	case unicode.In(c, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
		escape := fmt.Sprintf(`\u%04x`, c)
		return escape, len(escape)
	case unicode.In(c, unicode.Mn, unicode.Me):
		return string(c), 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return string(c), 2
	}
	return string(c), 1
}

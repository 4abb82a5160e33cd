package realtext

import (
	"image/color"
	"strconv"
	"strings"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

type reader struct {
	script *text.Script
	// The window's settings.
	oneLine, ticker, noWrap, collapse, underlineLinks bool
	linkColor, upperColor, lowerColor                 color.Color

	begin, until time.Duration
	// uncleared is the first piece since the last clear.
	uncleared int
	// depth counts the open tags of each name, as they need not nest.
	depth map[string]int
	fonts []typeset.Style
	// lists has the last number of each open list, or -1 for bullets.
	lists []int
	href  string
	upper bool
	// pendingSpace is white space that counts only if text follows on its line.
	pendingSpace string
	// newlines is how many line ends came after the last text; started is whether
	// there was any since the last clear.
	newlines int
	started  bool
	// indented is set while a pos tag holds the line away from the margin.
	indented bool
}

func (r *reader) start(name string, a attributes) {
	switch name {
	case "time":
		r.time(a)
	case "clear":
		r.clear()
	case "pos":
		r.position(a)
	case "font":
		r.font(a)
	case "a":
		r.href = linkAddress(a.raw("href"))
	case "br":
		r.lineBreak()
	case "p", "hr":
		r.endLines(2)
	case "ol", "ul":
		r.endLines(1)
		r.lists = append(r.lists, map[string]int{"ul": -1}[name])
	case "li":
		r.item()
	case "tu":
		r.upper, r.upperColor = true, a.color("color", r.upperColor)
	case "tl":
		r.upper, r.lowerColor = false, a.color("color", r.lowerColor)
	case "center", "pre":
		r.endLines(1)
		r.depth[name]++
	case "b", "i", "u", "s":
		r.depth[name]++
	}
}

func (r *reader) end(name string) {
	switch name {
	case "font":
		r.fonts = r.fonts[:max(len(r.fonts)-1, 1)]
	case "a":
		r.href = ""
	case "p":
		r.endLines(2)
	case "ol", "ul":
		r.endLines(1)
		r.lists = r.lists[:max(len(r.lists)-1, 0)]
	case "center", "pre":
		r.endLines(1)
	case "tl":
		r.upper = true
	}
	if r.depth[name] > 0 {
		r.depth[name]--
	}
}

func (r *reader) time(a attributes) {
	for _, name := range []string{"start", "begin"} {
		if at, ok := text.RealTime(a.get(name)); ok {
			r.begin = at
		}
	}
	if at, ok := text.RealTime(a.get("end")); ok {
		r.until = at
	} else if r.until <= r.begin {
		r.until = text.Forever
	}
}

// clear starts again from the top. Text with an end of its own stays until then.
func (r *reader) clear() {
	s := r.script
	for ; r.uncleared < len(s.Pieces); r.uncleared++ {
		if p := &s.Pieces[r.uncleared]; p.End == text.Forever {
			p.End = r.begin
		}
	}
	r.startSection(text.Section{Since: r.begin})
	r.started, r.newlines, r.indented = false, 0, false
}

func (r *reader) startSection(s text.Section) {
	s.First, r.pendingSpace = len(r.script.Pieces), ""
	r.script.Window.Sections = append(r.script.Window.Sections, s)
}

func (r *reader) lastSection() text.Section {
	return r.script.Window.Sections[len(r.script.Window.Sections)-1]
}

func (r *reader) position(a attributes) {
	last := r.lastSection()
	s := text.Section{X: a.number("x", 0), Y: a.number("y", -1), Since: last.Since}
	if last.First == len(r.script.Pieces) {
		s.X = a.number("x", last.X)
	}
	if s.Y < 0 {
		s.Y, s.Level = 0, text.LastLine
		if r.newlines > 0 {
			s.Level = text.NextLine
		}
	}
	r.startSection(s)
	r.started, r.newlines, r.indented = false, 0, s.X > 0
}

func (r *reader) font(a attributes) {
	s := r.fonts[len(r.fonts)-1]
	if size, ok := text.RealSize(a.get("size")); ok {
		s.Size = size * emShare
	}
	if face := a.get("face"); face != "" {
		s.Family = text.Face(face)
	}
	s.Color, s.Background = a.color("color", s.Color), a.color("bgcolor", s.Background)
	if c, ok := s.Background.(color.NRGBA); ok && c.A == 0 {
		s.Background = nil
	}
	r.fonts = append(r.fonts, s)
}

func (r *reader) item() {
	const deepest = 8
	r.endLines(1)
	marker := "•"
	if last := len(r.lists) - 1; last >= 0 && r.lists[last] >= 0 {
		r.lists[last]++
		marker = strconv.Itoa(r.lists[last]) + "."
	}
	r.words(strings.Repeat("    ", min(len(r.lists), deepest)) + marker)
	r.pendingSpace = " "
}

// linkAddress returns the address of a link. Of RealPlayer's commands, only the one that
// opens an address has one.
func linkAddress(href string) string {
	if !strings.HasPrefix(strings.ToLower(href), "command:") {
		return href
	}
	if arguments := strings.Split(href, ","); len(arguments) > 1 && strings.HasPrefix(strings.ToLower(href), "command:openwindow") {
		return strings.Trim(arguments[1], ` )'"`)
	}
	return ""
}

func (r *reader) characters(data string) {
	for i, line := range strings.Split(data, "\n") {
		pre := r.depth["pre"] > 0
		if i > 0 && pre {
			r.lineBreak()
		} else if i > 0 { // A line end and the indentation around it are one space.
			r.pendingSpace, line = "", strings.TrimLeft(line, " \t")
			if r.midLine() {
				r.pendingSpace = " "
			}
		}
		if pre {
			r.words(line)
			continue
		}
		line = strings.ReplaceAll(line, "\t", " ")
		words := strings.Trim(line, " ")
		before, after, _ := strings.Cut(line, words)
		if r.collapse {
			words = strings.Join(strings.FieldsFunc(words, func(c rune) bool { return c == ' ' }), " ")
		}
		r.pendingSpace += before
		r.words(words)
		r.pendingSpace += after
	}
}

func (r *reader) midLine() bool { return r.started && r.newlines == 0 }

func (r *reader) words(s string) {
	if s == "" {
		return
	}
	if r.collapse && r.pendingSpace != "" {
		r.pendingSpace = ""
		if r.midLine() {
			r.pendingSpace = " "
		}
	}
	p := r.piece()
	if space := r.space(p); r.pendingSpace != "" && space != p {
		space.Text, r.pendingSpace = r.pendingSpace, ""
		r.script.Pieces = append(r.script.Pieces, space)
	}
	p.Text = r.pendingSpace + s
	r.script.Pieces = append(r.script.Pieces, p)
	r.pendingSpace, r.started, r.newlines = "", true, 0
}

// space returns the style of the gap before p. It is underlined, or part of a
// link, only between two words that are.
func (r *reader) space(p text.Piece) text.Piece {
	var last text.Piece
	if r.midLine() {
		last = r.script.Pieces[len(r.script.Pieces)-1]
	}
	p.Style.Underline = p.Style.Underline && last.Style.Underline
	p.Style.Strike = p.Style.Strike && last.Style.Strike
	if last.Href != p.Href {
		p.Href = ""
	}
	return p
}

// endLines makes the text so far be followed by at least n line ends.
func (r *reader) endLines(n int) {
	for range n {
		if r.started && r.newlines < n {
			r.lineBreak()
		}
	}
}

func (r *reader) lineBreak() {
	if r.oneLine {
		r.pendingSpace = ""
		if r.started {
			r.pendingSpace = "    "
		}
		return
	}
	p := r.piece()
	p.Break, p.Href, p.Style.Background, p.Style.Underline, p.Style.Strike = text.LineBreak, "", nil, false, false
	r.script.Pieces = append(r.script.Pieces, p)
	r.pendingSpace, r.newlines = "", r.newlines+1
	if r.indented {
		r.startSection(text.Section{Level: text.NextLine, Since: r.lastSection().Since})
		r.indented = false
	}
}

// piece returns a piece with no text, in the present style and times.
func (r *reader) piece() text.Piece {
	p := text.Piece{Begin: r.begin, End: r.until, Href: r.href, Format: typeset.Format{NoWrap: r.noWrap || r.depth["pre"] > 0}}
	s := r.fonts[len(r.fonts)-1]
	s.Italic, s.Underline, s.Strike = r.depth["i"] > 0, r.depth["u"] > 0, r.depth["s"] > 0
	if r.depth["b"] > 0 {
		s.Weight = 700
	}
	if r.depth["pre"] > 0 {
		s.Family = typeset.Monospace
	}
	if r.depth["center"] > 0 && r.script.Window.CrawlRate == 0 {
		p.Format.Align = typeset.Center
	}
	if r.ticker {
		r.setRow(&s)
	}
	if r.href != "" {
		s.Color, s.Underline = r.linkColor, s.Underline || r.underlineLinks
	}
	p.Style = s
	return p
}

// setRow puts text in the upper or the lower row of a ticker tape.
func (r *reader) setRow(s *typeset.Style) {
	textColor := r.lowerColor
	if r.upper {
		textColor, s.Rise = r.upperColor, max(float64(r.script.Size.Y)-s.Size/emShare-1, 0)
	}
	if s.Color == nil {
		s.Color = textColor
	}
}

package subtitle

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

const maxDepth = 32

// markup reads the text of cues: tags, and the SubStation codes that converters leave.
type markup struct {
	tags, color *regexp.Regexp

	current text.Piece
	open    []element
	pieces  []text.Piece
}

// element is an open tag, and the style outside it.
type element struct {
	name  string
	outer typeset.Style
}

func newMarkup(webVTT bool) *markup {
	// SubRip has no escapes, so what is no known tag is text, as in <sighs>.
	tag := `(?i:</?(?:b|i|u|s|em|strong|font|br|span|c|v)(?:[ ./][^<>]*)?>)`
	if webVTT {
		tag = `</?[A-Za-z0-9][^<>]*>`
	}
	return &markup{
		tags:  regexp.MustCompile(tag + `|\{\\[^{}]*\}|\{/?[biu]\}|\{[Yy]:[biu]\}|\\N|\\h|\n`),
		color: regexp.MustCompile(`\bcolor\s*=\s*(?:"([^"]*)|'([^']*)|(\S+))`),
	}
}

// read returns the pieces of a cue. They have the times and style of initial, until markup
// changes that.
func (m *markup) read(source string, initial text.Piece) []text.Piece {
	m.current, m.open, m.pieces = initial, nil, nil
	done := 0
	for _, at := range m.tags.FindAllStringIndex(source, -1) {
		m.characters(source[done:at[0]])
		m.token(strings.ToLower(source[at[0]:at[1]]))
		done = at[1]
	}
	m.characters(source[done:])
	m.add("", text.BlockBreak)
	for i := range m.pieces {
		p := &m.pieces[i]
		p.Anchor, p.Format = m.current.Anchor, m.current.Format
	}
	return m.pieces
}

func (m *markup) characters(s string) {
	if s != "" {
		m.add(strings.ReplaceAll(text.Clean(html.UnescapeString(s)), "\n", " "), text.NoBreak)
	}
}

func (m *markup) add(s string, kind text.Break) {
	p := m.current
	p.Text, p.Break = s, kind
	m.pieces = append(m.pieces, p)
}

func (m *markup) token(t string) {
	switch {
	case t == "\n", t == `\n`:
		m.add("", text.BlockBreak)
	case t == `\h`:
		m.add("\u00a0", text.NoBreak)
	case t[1] == '\\':
		for code := range strings.SplitSeq(t[2:len(t)-1], `\`) {
			m.code(code)
		}
	case t[1] == '/':
		m.end(strings.TrimSpace(t[2 : len(t)-1]))
	default:
		m.start(strings.TrimPrefix(t[1:len(t)-1], "y:"))
	}
}

func (m *markup) code(code string) {
	if len(code) == 3 && strings.HasPrefix(code, "an") && code[2] >= '1' && code[2] <= '9' {
		m.current.Anchor, m.current.Format.Align = keypad(int(code[2] - '0'))
	} else if len(code) == 2 {
		m.emphasise(code[:1], code[1] == '1')
	}
}

func (m *markup) emphasise(name string, on bool) {
	switch s := &m.current.Style; name {
	case "b", "strong":
		s.Weight = 0
		if on {
			s.Weight = 700
		}
	case "i", "em":
		s.Italic = on
	case "u":
		s.Underline = on
	case "s":
		s.Strike = on
	}
}

func (m *markup) start(tag string) {
	if isNumber(tag[:1]) { // A timestamp matters only to style sheets.
		return
	}
	head, _, _ := strings.Cut(tag, " ")
	classes := strings.Split(strings.TrimSuffix(head, "/"), ".")
	name, s := classes[0], &m.current.Style
	if name == "br" {
		m.add("", text.BlockBreak)
		return
	}
	if len(m.open) < maxDepth {
		m.open = append(m.open, element{name, *s})
	}
	m.emphasise(name, true)
	if name == "rt" { // Ruby follows its base, small and raised.
		s.Size, s.Rise = text.CaptionSize*0.6, text.CaptionSize*0.35
	}
	if value := m.color.FindStringSubmatch(tag); value != nil {
		if c, ok := css.ParseColor(strings.Join(value[1:], "")); ok {
			s.Color = c
		}
	}
	for _, class := range classes[1:] {
		class, behind := strings.CutPrefix(class, "bg_")
		if c, ok := css.ParseColor(class); ok && behind {
			s.Background = c
		} else if ok {
			s.Color = c
		}
	}
}

func (m *markup) end(name string) {
	for i, e := range slices.Backward(m.open) {
		if e.name == name {
			m.current.Style, m.open = e.outer, m.open[:i]
			return
		}
	}
}

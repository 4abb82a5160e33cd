package typeset

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/image/math/fixed"
)

// meter finds how much room each rune of a paragraph takes. It shapes each letter once, and each word
// once in scripts whose letters change each other. So it misses the kerning of single letters, which
// mostly makes a line a little shorter than it was measured.
type meter struct {
	shaper *shaper
	styles map[styleKey]*styleSizes
	// last is the style of the last run, which the next is likely to have.
	last *styleSizes
	// words counts those that all styles keep.
	words int

	// text and sizes are of the last paragraph.
	text  []rune
	sizes []runeSize
}

// A meter starts afresh once it has this many styles or words.
const maxStyles, maxWords = 256, 50_000

// runeSize is the room that a rune takes. The first of a cluster has the advance of them all.
type runeSize struct{ advance, ascent, descent fixed.Int26_6 }

// styleKey is the part of a Style that sizes depend on.
type styleKey struct {
	family     Family
	language   string
	size, rise float64
	weight     int
	italic     bool
}

type styleSizes struct {
	styleKey
	ascii   [utf8.RuneSelf]runeSize
	letters map[rune]runeSize
	words   map[string][]runeSize
}

// measure returns the runes of p as shape has them, and their sizes on a page of some width. Both are
// valid until the next call.
func (m *meter) measure(p Paragraph, width float64) ([]rune, []runeSize) {
	m.text, m.sizes = m.text[:0], m.sizes[:0]
	for i := range p.Runs {
		run := &p.Runs[i]
		if run.Inset == (Inset{}) {
			m.add(run.Text, m.sizesOf(&run.Style))
			continue
		}
		advance, ascent := run.Inset.size(width)
		m.text, m.sizes = append(m.text, []rune(objectReplacement)...), append(m.sizes, runeSize{advance: advance, ascent: ascent})
	}
	if len(m.text) == 0 {
		m.add(" ", m.sizesOf(&p.Runs[0].Style))
	}
	var pen fixed.Int26_6
	for i, r := range m.text {
		if r == '\t' {
			m.sizes[i].advance = tabAdvance(pen, m.sizes[i].advance)
		}
		pen += m.sizes[i].advance
	}
	return m.text, m.sizes
}

func (m *meter) sizesOf(style *Style) *styleSizes {
	key := styleKey{style.Family, style.Language, style.Size, style.Rise, style.Weight, style.Italic}
	if m.styles == nil || len(m.styles) > maxStyles || m.words > maxWords {
		m.styles, m.last, m.words = map[styleKey]*styleSizes{}, nil, 0
	}
	if m.last == nil || m.last.styleKey != key {
		m.last = m.styles[key]
	}
	if m.last == nil {
		m.last = &styleSizes{styleKey: key, letters: map[rune]runeSize{}, words: map[string][]runeSize{}}
		m.styles[key] = m.last
	}
	return m.last
}

// add measures text word by word, each with the space after it.
func (m *meter) add(text string, style *styleSizes) {
	wordAt, wordFrom := 0, len(m.text) // in text and in m.text
	for at := 0; at < len(text); {
		r, n := utf8.DecodeRuneInString(text[at:])
		if !standsAlone(r) {
			end := len(text)
			if space := strings.IndexByte(text[at:], ' '); space >= 0 {
				end = at + space + 1
			}
			m.text, m.sizes = m.text[:wordFrom], append(m.sizes[:wordFrom], m.word(text[wordAt:end], style)...)
			for _, r := range text[wordAt:end] {
				m.text = append(m.text, r)
			}
			at, wordAt, wordFrom = end, end, len(m.text)
			continue
		}
		m.text, m.sizes, at = append(m.text, r), append(m.sizes, m.letter(r, style)), at+n
		if r == ' ' {
			wordAt, wordFrom = at, len(m.text)
		}
	}
}

// standsAlone reports whether r takes the same room whatever is beside it, kerning and ligatures aside.
func standsAlone(r rune) bool {
	within := func(first, last rune) bool { return r >= first && r <= last }
	return r < 0x300 || within(0x370, 0x482) || within(0x48a, 0x52f) || within(0x1e00, 0x1fff) || // Latin, Greek, Cyrillic
		within(0x2010, 0x2027) || within(0x2500, 0x259f) || // punctuation, box drawing
		within(0x3001, 0x3029) || within(0x3041, 0x3096) || within(0x309b, 0x30ff) || within(0xff01, 0xff9d) || // kana and their punctuation
		within(0x3400, 0x9fff) || within(0xac00, 0xd7a3) // ideographs, Hangul syllables
}

func (m *meter) letter(r rune, style *styleSizes) runeSize {
	if r < utf8.RuneSelf {
		if style.ascii[r] == (runeSize{}) {
			style.ascii[r] = m.shape(string(r), style)[0]
		}
		return style.ascii[r]
	}
	size, known := style.letters[r]
	if !known {
		size = m.shape(string(r), style)[0]
		style.letters[r] = size
	}
	return size
}

func (m *meter) word(word string, style *styleSizes) []runeSize {
	const longestKept = 64 // A longer one is a phrase in a script with no spaces, and will not come again.
	sizes, known := style.words[word]
	if !known {
		sizes = m.shape(word, style)
	}
	if !known && len(word) <= longestKept {
		style.words[word] = sizes
		m.words++
	}
	return sizes
}

func (m *meter) shape(text string, s *styleSizes) []runeSize {
	style := Style{Family: s.family, Language: s.language, Size: s.size, Rise: s.rise, Weight: s.weight, Italic: s.italic}
	p := m.shaper.shape(Paragraph{Runs: []Run{{Text: strings.ReplaceAll(text, "\t", " "), Style: style}}})
	sizes := make([]runeSize, len(p.text))
	for _, run := range p.shaped {
		ascent, descent := reach(run)
		for i := range run.Runes.Count {
			sizes[run.Runes.Offset+i] = runeSize{ascent: ascent, descent: descent}
		}
		for _, g := range run.Glyphs {
			sizes[g.TextIndex()].advance += g.Advance
		}
	}
	return sizes
}

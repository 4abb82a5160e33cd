package xmltree

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner walks the document's text, or the replacement text of an entity.
type scanner struct {
	src string
	at  int
	// markPos is the position of src[mark]. It only moves forward, which keeps
	// counting lines and columns linear.
	mark    int
	markPos Pos
	// inEntity is set in an entity, where everything has the place of the reference.
	inEntity bool
}

func (s *scanner) pos() Pos {
	if s.inEntity {
		return s.markPos
	}
	for ; s.mark < s.at; s.mark++ {
		switch c := s.src[s.mark]; {
		case c == '\n':
			s.markPos = Pos{s.markPos.Line + 1, 1}
		case utf8.RuneStart(c):
			s.markPos.Column++
		}
	}
	return s.markPos
}

func (s *scanner) rest() string { return s.src[s.at:] }

func (s *scanner) done() bool { return s.at >= len(s.src) }

// hasPrefix reports whether literal comes next, in any letter case.
func (s *scanner) hasPrefix(literal string) bool {
	const caseBit = 0x20 // Comparing the first byte is a shortcut, as most calls fail there.
	rest := s.rest()
	return len(rest) >= len(literal) && (literal == "" || rest[0]|caseBit == literal[0]|caseBit) && strings.EqualFold(rest[:len(literal)], literal)
}

// consume moves past literal if it comes next, and reports whether it did.
func (s *scanner) consume(literal string) bool {
	if !s.hasPrefix(literal) {
		return false
	}
	s.at += len(literal)
	return true
}

// readThrough consumes up to and including end, and returns what stood before it.
func (s *scanner) readThrough(end string) (string, bool) {
	before, _, found := strings.Cut(s.rest(), end)
	if found {
		s.at += len(before) + len(end)
	}
	return before, found
}

// readUntil consumes and returns the text before the next of stops, or the end.
func (s *scanner) readUntil(stops string) string {
	text := s.rest()
	if i := strings.IndexAny(text, stops); i >= 0 {
		text = text[:i]
	}
	s.at += len(text)
	return text
}

// skipSpace consumes white space and reports whether there was any.
func (s *scanner) skipSpace() bool {
	start := s.at
	for !s.done() && (s.src[s.at] == ' ' || s.src[s.at] == '\n' || s.src[s.at] == '\t') {
		s.at++
	}
	return s.at > start
}

// quote consumes an opening quote and returns it, or "" if none comes next.
func (s *scanner) quote() string {
	if s.consume(`"`) || s.consume("'") {
		return s.src[s.at-1 : s.at]
	}
	return ""
}

// literal consumes a quoted string.
func (s *scanner) literal() (string, bool) {
	quote := s.quote()
	if quote == "" {
		return "", false
	}
	return s.readThrough(quote)
}

// name consumes a name, which is empty if none comes next.
func (s *scanner) name() string {
	name := leadingName(s.rest())
	s.at += len(name)
	return name
}

func (s *scanner) atStartTag() bool {
	return s.hasPrefix("<") && leadingName(s.src[s.at+1:]) != ""
}

// IsName reports whether text is a legal XML name.
func IsName(text string) bool { return text != "" && leadingName(text) == text }

func leadingName(text string) string {
	for i, c := range text {
		isASCIILetter := c|0x20 >= 'a' && c|0x20 <= 'z' // It is a shortcut.
		if !isASCIILetter && !startsName(c) && (i == 0 || !continuesName(c)) {
			return text[:i]
		}
	}
	return text
}

func startsName(c rune) bool {
	return c == '_' || c == ':' || unicode.IsLetter(c) || c > 0x3000 && c != utf8.RuneError
}

func continuesName(c rune) bool {
	return c == '-' || c == '.' || c == '·' || unicode.IsDigit(c) || unicode.IsMark(c)
}

func normalizeLineEnds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

package text

import (
	"iter"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"smilplay/media/internal/typeset"
)

const (
	defaultSize = 16
	// maxParagraph, in bytes, keeps a paragraph's width within the shaper's range.
	maxParagraph = 16 << 10
)

// Plain reads text that has no markup: each line is a paragraph.
func Plain(s string) []typeset.Paragraph { return firstParagraphs(cleanPlain(s), math.MaxInt) }

func cleanPlain(s string) string { return strings.TrimRight(Clean(s), " \t\n") }

func firstParagraphs(clean string, n int) (paragraphs []typeset.Paragraph) {
	for _, text := range plainParagraphs(clean) {
		run := typeset.Run{Text: text, Style: typeset.Style{Size: defaultSize}}
		paragraphs = append(paragraphs, typeset.Paragraph{Runs: []typeset.Run{run}})
		if len(paragraphs) == n {
			break
		}
	}
	return paragraphs
}

// plainParagraphs yields the offset and the text of each paragraph.
func plainParagraphs(clean string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		next := 0
		for line := range strings.SplitSeq(clean, "\n") {
			at := next
			next += len(line) + 1
			line = strings.TrimRight(line, " \t")
			for more := true; more; more = line != "" {
				n := paragraphLength(line)
				if !yield(at, line[:n]) {
					return
				}
				at, line = at+n, line[n:]
			}
		}
	}
}

// printable makes every line end a line feed, and drops other control characters.
func printable(r rune) rune {
	switch r {
	case '\n', '\r', '\v', '\f', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '\t':
		return r
	}
	if unicode.IsControl(r) || r == '\ufeff' {
		return -1
	}
	return r
}

// paragraphLength returns how much of line goes into one paragraph.
func paragraphLength(line string) int {
	if len(line) <= maxParagraph {
		return len(line)
	}
	if i := strings.LastIndexByte(line[:maxParagraph], ' '); i > 0 {
		return i + 1
	}
	n := maxParagraph
	for !utf8.RuneStart(line[n]) {
		n--
	}
	return n
}

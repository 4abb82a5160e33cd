package smiltext

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

func isSpace(r rune) bool { return r == ' ' || r == '\t' || isLineEnd(r) }

func isLineEnd(r rune) bool {
	return r == '\n' || r == '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

func (r *reader) characters(data string) {
	s := r.open[len(r.open)-1]
	data = norm.NFC.String(data)
	if s.preserve {
		r.preserved(data, s)
		return
	}
	if strings.TrimLeftFunc(data, isSpace) != data {
		r.addPendingSpace(s)
	}
	r.addText(strings.Join(strings.FieldsFunc(data, isSpace), " "), s)
	if strings.TrimRightFunc(data, isSpace) != data {
		r.addPendingSpace(s)
	}
}

func (r *reader) preserved(data string, s style) {
	start := 0
	for i, c := range data {
		if isLineEnd(c) {
			r.addText(data[start:i], s)
			r.lineBreak(text.LineBreak)
			start = i + len(string(c))
		}
	}
	r.addText(data[start:], s)
}

func (r *reader) addPendingSpace(s style) {
	if r.midLine && r.pendingSpace == nil {
		r.pendingSpace = &s
	}
}

func (r *reader) addText(words string, s style) {
	if words == "" {
		return
	}
	if r.pendingSpace != nil {
		r.add(" ", *r.pendingSpace, text.NoBreak)
	}
	if s.noBreak && !s.format.NoWrap {
		words = strings.ReplaceAll(words, " ", "\u00a0")
	}
	if s.embedding != "" {
		words = s.embedding + words + popDirection
	}
	r.add(words, s, text.NoBreak)
	r.midLine, r.pendingSpace = true, nil
}

func (r *reader) lineBreak(kind text.Break) {
	s := r.open[len(r.open)-1]
	if r.script.Motion.Mode == text.Crawl { // A crawl has one line, so a break becomes a space.
		r.addPendingSpace(s)
		return
	}
	s.Background = nil
	r.add("", s, kind)
	r.midLine, r.pendingSpace = false, nil
}

func (r *reader) add(words string, s style, kind text.Break) {
	if r.script.Motion.Mode == text.Crawl {
		s.format = r.open[0].format
	}
	r.script.Pieces = append(r.script.Pieces, text.Piece{
		Begin: r.now, End: text.Forever, Run: typeset.Run{Text: words, Style: s.Style}, Break: kind, Format: s.format,
	})
}

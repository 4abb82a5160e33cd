// Package csssyntax cuts CSS into tokens and lists. It is the part of package css
// that the readers under media/internal need too, but that is not public.
package csssyntax

import (
	"iter"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
)

// Token is a piece of CSS, such as a name, a string or a bracket.
type Token struct {
	Type css.TokenType
	// Text is the token as it was written.
	Text string
	// Blocks counts the braces that are open around the token, and Brackets the round and
	// square ones. Neither counts the token itself.
	Blocks, Brackets int
}

// Outermost reports whether the token is in no brace or bracket.
func (t Token) Outermost() bool { return t.Blocks == 0 && t.Brackets == 0 }

// Tokens yields the tokens of source, without its comments and HTML's comment marks.
//
// It departs from CSS so that a missing ")" or quote costs one declaration and not the
// rest of the sheet: a brace or a semicolon ends every bracket that was left open, and
// a quote that is not closed on its line is a delimiter.
//
// It uses the library's lexer alone. The library's parser drops the spelling that
// messages quote, and loses its place after a stray bracket.
func Tokens(source string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		input := parse.NewInputString(source)
		lexer := css.NewLexer(input)
		blocks, brackets := 0, 0
		for input.Offset() < len(source) {
			t := next(lexer, input, source)
			switch t.Type {
			case css.CommentToken, css.CDOToken, css.CDCToken:
				continue
			case css.RightBraceToken:
				blocks, brackets = max(blocks-1, 0), 0
			case css.LeftBraceToken, css.SemicolonToken:
				brackets = 0
			case css.RightParenthesisToken, css.RightBracketToken:
				brackets = max(brackets-1, 0)
			}
			t.Blocks, t.Brackets = blocks, brackets
			if !yield(t) {
				return
			}
			switch t.Type {
			case css.LeftBraceToken:
				blocks++
			case css.FunctionToken, css.LeftParenthesisToken, css.LeftBracketToken:
				brackets++
			}
		}
	}
}

// next reads a token from a lexer whose input is source.
func next(lexer *css.Lexer, input *parse.Input, source string) Token {
	start := input.Offset()
	kind, _ := lexer.Next()
	text := source[start:min(input.Offset(), len(source))]
	switch {
	case kind == css.UnicodeRangeToken: // The selector "u+b" looks like a range of characters.
		kind = css.IdentToken
	case kind == css.BadStringToken, kind == css.StringToken && !strings.HasSuffix(text[1:], text[:1]):
		kind = css.DelimToken
	default:
		return Token{Type: kind, Text: text}
	}
	// The token is the first byte alone, and the rest is read again.
	input.Move(start + 1 - input.Offset())
	input.Skip()
	return Token{Type: kind, Text: text[:1]}
}

// Commas cuts a list at its outermost commas, and trims the parts. A part may be empty.
func Commas(list string) []string { return split(list, css.CommaToken) }

// Words cuts a value at its outermost white space. No word is empty.
func Words(value string) []string {
	// Values are cut again for each element of a page, and most need no lexer.
	if !strings.ContainsAny(value, `"'()[]{}\/<>`) {
		return strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(" \t\r\n\f", r) })
	}
	return slices.DeleteFunc(split(value, css.WhitespaceToken), func(word string) bool { return word == "" })
}

func split(source string, separator css.TokenType) (parts []string) {
	var part strings.Builder
	for t := range Tokens(source) {
		if t.Type == separator && t.Outermost() {
			parts = append(parts, strings.TrimSpace(part.String()))
			part.Reset()
		} else {
			part.WriteString(t.Text)
		}
	}
	return append(parts, strings.TrimSpace(part.String()))
}

// ForScreen reports whether a list of media queries takes in every screen. An empty
// list does, and a query with a condition, such as a width, does not.
func ForScreen(media string) bool {
	for query := range strings.SplitSeq(strings.ToLower(media), ",") {
		switch strings.TrimPrefix(strings.TrimSpace(query), "only ") {
		case "", "all", "screen":
			return true
		}
	}
	return false
}

package css

import (
	"iter"
	"strings"

	"github.com/tdewolff/parse/v2/css"

	"smilplay/media/internal/csssyntax"
)

// Rule is a list of selectors and the declarations for what they select.
type Rule struct {
	// Selectors are as they were written, whether or not a [Cascade] supports them.
	Selectors    []string
	Declarations []Declaration
}

// Declaration gives a property a value.
type Declaration struct {
	// Property is in lower case. It is empty if the declaration has no colon.
	Property string
	// Value is as it was written, without "!important".
	Value     string
	Important bool
	// Text is the whole declaration, for messages.
	Text string
}

// Words cuts the value at the white space that is in no string or bracket.
func (d Declaration) Words() []string { return csssyntax.Words(d.Value) }

// ParseSheet returns the rules of a style sheet in order, with those in @media rules
// that hold for every screen. For an @import that holds for every screen, it takes the
// rules that load returns; load must see to it that imports end. If load is nil, @import
// is passed over like all other at-rules.
func ParseSheet(source string, load func(reference string) []Rule) []Rule {
	return appendRules(nil, source, load, 0)
}

// maxMediaDepth is how deep @media rules nest. Each level is read once more.
const maxMediaDepth = 4

func appendRules(rules []Rule, source string, load func(string) []Rule, depth int) []Rule {
	for s := range statements(source) {
		switch {
		case s.atKeyword == "" && s.hasBlock:
			rules = append(rules, Rule{Selectors: csssyntax.Commas(s.prelude), Declarations: ParseDeclarations(s.block)})
		case s.atKeyword == "@media" && depth < maxMediaDepth && csssyntax.ForScreen(s.prelude):
			rules = appendRules(rules, s.block, nil, depth+1)
		case s.atKeyword == "@import" && load != nil:
			words := csssyntax.Words(s.prelude)
			if len(words) > 0 && csssyntax.ForScreen(strings.Join(words[1:], " ")) {
				rules = append(rules, load(strings.Trim(strings.TrimPrefix(words[0], "url"), `()"' `))...)
			}
		}
	}
	return rules
}

// statement is a rule or an at-rule.
type statement struct {
	// atKeyword is in lower case, and prelude is what stands between it and the block.
	atKeyword, prelude, block string
	hasBlock                  bool
}

// statements cuts a sheet after each outermost block and semicolon. The end of the
// sheet closes what is still open.
func statements(source string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		var s statement
		var prelude, block strings.Builder
		finish := func() bool {
			s.prelude, s.block = prelude.String(), block.String()
			more := yield(s)
			s = statement{}
			prelude.Reset()
			block.Reset()
			return more
		}
		for t := range csssyntax.Tokens(source) {
			atStart := s.atKeyword == "" && prelude.Len() == 0
			switch {
			case t.Blocks > 0:
				block.WriteString(t.Text)
			case t.Type == css.LeftBraceToken:
				s.hasBlock = true
			case t.Type == css.RightBraceToken, t.Type == css.SemicolonToken:
				if !finish() {
					return
				}
			case atStart && t.Type == css.WhitespaceToken:
			case atStart && strings.HasPrefix(t.Text, "@"):
				s.atKeyword = strings.ToLower(t.Text)
			default:
				prelude.WriteString(t.Text)
			}
		}
		finish()
	}
}

// ParseDeclarations reads a style attribute, or what is between the braces of a rule.
func ParseDeclarations(source string) []Declaration {
	if source == "" { // Most elements have no style attribute.
		return nil
	}
	var declarations []Declaration
	var text strings.Builder
	colon, bang := -1, -1 // Where text has its first ":", and its first "!" after that.
	finish := func() {
		if d := newDeclaration(text.String(), colon, bang); d.Text != "" {
			declarations = append(declarations, d)
		}
		text.Reset()
		colon, bang = -1, -1
	}
	for t := range csssyntax.Tokens(source) {
		switch {
		case t.Type == css.SemicolonToken && t.Outermost():
			finish()
			continue
		case t.Type == css.ColonToken && colon < 0:
			colon = text.Len()
		case t.Text == "!" && colon >= 0 && bang < 0:
			bang = text.Len()
		}
		text.WriteString(t.Text)
	}
	finish()
	return declarations
}

func newDeclaration(text string, colon, bang int) Declaration {
	d := Declaration{Text: strings.TrimSpace(text)}
	if bang >= 0 {
		d.Important = strings.EqualFold(strings.TrimSpace(text[bang+1:]), "important")
		text = text[:bang]
	}
	if colon >= 0 {
		d.Property, d.Value = strings.ToLower(strings.TrimSpace(text[:colon])), strings.TrimSpace(text[colon+1:])
	}
	return d
}

package html

import (
	"context"
	"fmt"
	"net/url"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/charset"
)

const (
	// styleBudget bounds the work of matching selectors for one page, as css.Cascade counts
	// it. After that, the author's rules are passed over.
	styleBudget = 30_000_000
	// maxSheets bounds the sheets that a page links and imports.
	maxSheets = 16
)

// addRules adds the rules whose selectors are supported.
func addRules(cascade *css.Cascade, rules []css.Rule) {
	for _, rule := range rules {
		lowerValues(rule.Declarations)
		for _, selector := range rule.Selectors {
			cascade.Add(selector, rule.Declarations)
		}
	}
}

func parseDeclarations(source string) []css.Declaration {
	declarations := css.ParseDeclarations(source)
	lowerValues(declarations)
	return declarations
}

// lowerValues puts values in lower case, as letter case matters in none that is used here.
func lowerValues(declarations []css.Declaration) {
	for i, d := range declarations {
		declarations[i].Value = strings.ToLower(d.Value)
	}
}

// embeddedRules reads the text of a style element. In XHTML that was parsed as HTML,
// the marks of a CDATA section are still in it.
func (r *reader) embeddedRules(ctx context.Context, text string) []css.Rule {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "<![CDATA[", ""), "]]>", "")
	return css.ParseSheet(text, func(reference string) []css.Rule { return r.linkedRules(ctx, reference) })
}

// linkedRules reads a style sheet. The page does without one that is missing.
func (r *reader) linkedRules(ctx context.Context, reference string) []css.Rule {
	r.sheets++
	if r.sheets > maxSheets || reference == "" {
		return nil
	}
	data, err := r.source.Sheet(ctx, reference)
	if err != nil {
		r.omitted.note(fmt.Sprintf("the style sheet %.80q, which cannot be read", reference))
		return nil
	}
	return css.ParseSheet(charset.Decode(data, ""), func(imported string) []css.Rule {
		return r.linkedRules(ctx, relativeTo(reference, imported))
	})
}

// relativeTo turns a reference in a sheet into one from the page that links the sheet.
func relativeTo(sheet, reference string) string {
	if u, err := url.Parse(reference); err != nil || u.IsAbs() || strings.HasPrefix(reference, "/") {
		return reference
	}
	sheet, _, _ = strings.Cut(sheet, "?")
	return sheet[:strings.LastIndexByte(sheet, '/')+1] + reference
}

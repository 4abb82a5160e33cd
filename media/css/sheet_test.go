package css

import (
	"slices"
	"strings"
	"testing"
)

func describe(rules []Rule) string {
	var text strings.Builder
	for _, r := range rules {
		text.WriteString(strings.Join(r.Selectors, "|") + "{")
		for _, d := range r.Declarations {
			text.WriteString(d.Property + "=" + d.Value + ";")
		}
		text.WriteString("}")
	}
	return text.String()
}

// loadByName stands for a sheet whose one selector is its reference.
func loadByName(reference string) []Rule { return []Rule{{Selectors: []string{reference}}} }

func TestParseSheet(t *testing.T) {
	for source, want := range map[string]string{
		` a > b , c { d: e; f: g } h {}`:                                 `a > b|c{d=e;f=g;}h{}`,
		`a { b: c`:                                                       `a{b=c;}`,
		`a; } b {}; c`:                                                   `b{}`,
		`a { b: f(c } d { e: "f }`:                                       `a{b=f(c;}d{e="f;}`,
		`@charset "x"; @font-face { a: b } c {}`:                         `c{}`,
		`@MEDIA screen { a {} } @media print { b {} } c {}`:              `a{}c{}`,
		`@import url("a.css"); @import 'b c' all; d {}`:                  `a.css{}b c{}d{}`,
		`@import "a" print; @import; @media {@import "b";}`:              ``,
		strings.Repeat("@media {", maxMediaDepth) + `a {} @media { b {}`: `a{}`,
	} {
		if got := describe(ParseSheet(source, loadByName)); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestParseDeclarations(t *testing.T) {
	for source, want := range map[string][]Declaration{
		` ; ;`:                    {},
		` Fill : url(#A) ;`:       {{Property: "fill", Value: "url(#A)", Text: "Fill : url(#A)"}},
		`a: b:c ! Important`:      {{Property: "a", Value: "b:c", Important: true, Text: "a: b:c ! Important"}},
		`a: b !ie; c`:             {{Property: "a", Value: "b", Text: "a: b !ie"}, {Text: "c"}},
		`a: "b;!important"`:       {{Property: "a", Value: `"b;!important"`, Text: `a: "b;!important"`}},
		`!a: {b; c}`:              {{Property: "!a", Value: "{b; c}", Text: "!a: {b; c}"}},
		`a:/* b; */c!d!important`: {{Property: "a", Value: "c", Text: "a:c!d!important"}},
	} {
		if got := ParseDeclarations(source); !slices.Equal(got, want) {
			t.Errorf("%s: got %+v, want %+v", source, got, want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`@import url(a) screen; @media all { div > p.a, #x + [title~="t"]:first-child { color: red !important } }`)
	f.Add(`u+b, .2c, a:link, :root * { font: 1em/2 "a\"b"; background: url(a;b) f(`)
	f.Fuzz(func(t *testing.T, source string) {
		c := Cascade{Budget: 10_000}
		for _, r := range ParseSheet(source, loadByName) {
			for _, selector := range r.Selectors {
				_, _, _, simple := SimpleSelector(selector)
				if added := c.Add(selector, r.Declarations); simple && !added {
					t.Errorf("%q is simple, but not supported", selector)
				}
			}
		}
		for _, n := range elements(t) {
			for _, d := range c.Style(n, ParseDeclarations(source)) {
				if d.Text == "" || slices.Contains(d.Words(), "") {
					t.Errorf("got %+v", d)
				}
			}
		}
	})
}

package csssyntax

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// describe lists tokens, each with the braces and brackets around it if there are any.
func describe(source string) string {
	var all []string
	for t := range Tokens(source) {
		all = append(all, strings.TrimSuffix(fmt.Sprintf("%s:%d%d", t.Text, t.Blocks, t.Brackets), ":00"))
	}
	return strings.Join(all, " ")
}

func TestTokens(t *testing.T) {
	for source, want := range map[string]string{
		`<!--a/*}*/b;-->`: `a b ;`,
		`a{f([b])}c`:      `a { f(:10 [:11 b:12 ]:11 ):10 } c`,
		`f(a;b`:           `f( a:01 ; b`,
		`f({(}a`:          `f( { (:10 } a`,
		`})a`:             `} ) a`,
		`"a;}"url(/*;)`:   `"a;}" url(/*;)`,
		`"a;b`:            `" a ; b`,
		"'a;\n'":          "' a ; \n '",
		`u+b`:             `u + b`,
		"a\x00b/* no end": "a \x00 b",
	} {
		if got := describe(source); got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

func TestLists(t *testing.T) {
	for _, c := range []struct{ got, want []string }{
		{Commas(` a b ,f(c, d),"e,f",`), []string{"a b", "f(c, d)", `"e,f"`, ""}},
		{Words(" a\t1px\nb "), []string{"a", "1px", "b"}},
		{Words(` a  f(c, d) "e f" `), []string{"a", "f(c, d)", `"e f"`}},
		{Words(""), nil},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestForScreen(t *testing.T) {
	for media, want := range map[string]bool{
		"": true, "all": true, "print, Only Screen": true, "print": false, "screen and (max-width: 9em)": false,
	} {
		if got := ForScreen(media); got != want {
			t.Errorf("%q: got %v", media, got)
		}
	}
}

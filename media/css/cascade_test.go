package css

import (
	"maps"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// elements returns those of a small page. No two have the same name.
func elements(t *testing.T) (all []*html.Node) {
	t.Helper()
	root, err := html.Parse(strings.NewReader(`<div id=x><p class="a b a" title="t u"><!-- c --> <u>u</u> <b class=2c>b</b><a href=a.html>a</a></div>`))
	if err != nil {
		t.Fatal(err)
	}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode {
			all = append(all, n)
		}
	}
	return all
}

func cascadeOf(sheet string, budget int) *Cascade {
	c := &Cascade{Budget: budget}
	for _, r := range ParseSheet(sheet, nil) {
		for _, selector := range r.Selectors {
			c.Add(selector, r.Declarations)
		}
	}
	return c
}

func TestSelectors(t *testing.T) {
	for selector, want := range map[string]string{
		"*": "html head body div p u b a", "P": "p", "#x": "div", "#X": "", ".b": "p", "p.a.b": "p", ".a.c": "", "b.2c": "b",
		"[title]": "p", `[ TITLE = "t u" ]`: "p", "[title=t]": "", "[title~=u]": "p", "[href=a.html]": "a", "[href$=html]": "a",
		`[title='"']`: "", `[title='t"u']`: "", "div b": "b", "div > b": "", "div>p>*": "u b a", "u+b": "b", "u + a": "", "body * + *": "b a",
		"p :first-child": "u", ":link": "a", ":ROOT": "html", "p p": "", strings.Repeat("p ", maxCompounds): "",
	} {
		var c Cascade
		if !c.Add(selector, []Declaration{{}}) {
			t.Errorf("%s is not supported", selector)
		}
		c.Budget = 1000
		var got []string
		for _, n := range elements(t) {
			for range c.Style(n, nil) {
				got = append(got, n.Data)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", selector, got, want)
		}
	}
}

func TestUnsupportedSelectors(t *testing.T) {
	for _, selector := range []string{
		"", "a:hover", "a::before", "a:nth-child(2)", "a:has(b)", "a ~ b", "> a", "a >", "a > > b", "a.", "a*", "[a", "[a b]", "[1]", "[a#=b]",
		"x|a", `.a\:b`, "a,b", strings.Repeat("a ", maxCompounds+1), strings.Repeat(".a", 3000),
	} {
		if new(Cascade).Add(selector, nil) {
			t.Errorf("%.40q is supported", selector)
		}
	}
}

func TestOrder(t *testing.T) {
	p := elements(t)[4]
	for _, c := range []struct{ sheet, inline, want string }{
		{".b{v:1} .a{v:2} .b{v:3}", "", "123"},
		{"#x p{v:5} .a.b{v:4} [title]{v:3} p{v:2} *{v:1}", "", "12345"},
		{"p:first-child{v:2} html body p{v:1}", "", "12"},
		{"#x p{v:1}", "v:2", "12"},
		{"p{v:1!important} .a{v:2}", "v:3", "1231"},
		{".a{v:2!important} p{v:1!important}", "v:3!important;v:4", "1234123"},
	} {
		got := ""
		for _, d := range cascadeOf(c.sheet, 1000).Style(p, ParseDeclarations(c.inline)) {
			got += d.Value
		}
		if got != c.want {
			t.Errorf("%s and %s: got %s, want %s", c.sheet, c.inline, got, c.want)
		}
	}
}

func TestBudget(t *testing.T) {
	u := elements(t)[5]
	for _, c := range []struct {
		sheet              string
		budget, left, want int
	}{
		{"b, #y, .z, [title=t] {a:1}", 10, 10, 1}, // Rules for other elements cost nothing.
		{"div u {a:1;b:2}", 10, 5, 3},
		{"div u {a:1}", 2, 0, 1},
		{":first-child {}", 10, 7, 1},
		{"u {a:1} u {a:2}", 2, 0, 2},
	} {
		cascade := cascadeOf(c.sheet, c.budget)
		if got := len(cascade.Style(u, ParseDeclarations("inline:1"))); got != c.want || cascade.Budget != c.left {
			t.Errorf("%s: got %d declarations and %d left, want %d and %d", c.sheet, got, cascade.Budget, c.want, c.left)
		}
	}
}

func TestSimpleSelector(t *testing.T) {
	name, id, attributes, ok := SimpleSelector(`IMG[Region="top"]#Logo.c[d~=e]`)
	if want := map[string]string{"region": "top", "class": "c", "d": "e"}; name != "img" || id != "Logo" || !maps.Equal(attributes, want) || !ok {
		t.Errorf("got %q, %q, %v, %v", name, id, attributes, ok)
	}
	for _, text := range []string{"a b", "#a#b", "[a]", "[a^=b]", "[a=b][a=c]", ":root", ":first-child", "("} {
		if _, _, _, ok := SimpleSelector(text); ok {
			t.Errorf("%s is simple", text)
		}
	}
}

package html

import (
	"context"
	"image/color"
	"io/fs"
	"strings"
	"testing"

	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

func source(text string) Source {
	return Source{Data: []byte(text), Sheet: func(_ context.Context, reference string) ([]byte, error) {
		css, ok := map[string]string{"css/a.css": `@import url("b.css");`, "css/b.css": "p{color:red}", "loop.css": "@import 'loop.css';"}[reference]
		if !ok {
			return nil, fs.ErrNotExist
		}
		return []byte(css), nil
	}}
}

func mustRead(t testing.TB, text string) Result {
	t.Helper()
	result, err := Read(t.Context(), source(text))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func paragraphs(b *page.Box) (all []*typeset.Paragraph) {
	if b == nil {
		return nil
	}
	all = paragraphs(b.Marker)
	if b.Paragraph != nil {
		all = append(all, b.Paragraph)
	}
	for _, child := range b.Children {
		all = append(all, paragraphs(child)...)
	}
	if b.Table != nil {
		for _, row := range b.Table.Rows {
			for _, c := range row.Cells {
				all = append(all, paragraphs(c.Box)...)
			}
		}
	}
	return all
}

func shown(result Result) string {
	var lines []string
	for _, p := range paragraphs(result.Document.Root) {
		line := ""
		for _, run := range p.Runs {
			line += run.Text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "|")
}

func TestText(t *testing.T) {
	for _, c := range []struct{ name, page, want string }{
		{"white space", "<p> a \n <b> b </b> c <p>d<br><br>e<br>", "a b c|d||e"},
		{"pre", "<pre>\na  b\n\n\tc\n</pre>", "a  b||\tc"},
		{"Japanese lines join", "日本\n語 です", "日本語 です"},
		{"hidden", "<title>x</title><script>x</script><p hidden>x<p style='display:none'>x</p><noscript><b>a</b></noscript>", "a"},
		{"self-closing in HTML", "<title/><script src=x/ /><textarea/><p>a<br/>b", "a|b"},
		{"malformed XHTML", `<?xml version="1.0"?><html><head><title/></head><p>a & b`, "a & b"},
		{"DTBook", `<dtbook><head/><book><poem><title>a</title><line>b</line></poem><list type="ol" enum="a"><li>c</li></list><imggroup><caption>d</caption></imggroup></book></dtbook>`, "a|b|a.|c|d"},
		{"numbering", "<ol type=I start=4><li>a<li value=9>b</ol><ol reversed><li>c<li>d</ol>", "IV.|a|IX.|b|2.|c|1.|d"},
		{"caption", "<table><caption>a</caption><tr><td>b<td>c</table>", "a|b|c"},
		{"frames", "<frameset><frame src=x><noframes><p>a</p></noframes></frameset>", "a"},
		{"meta charset", "<meta charset=koi8-r><p>\xc4\xc1", "да"},
		{"XML charset", "<?xml version='1.0' encoding='iso-8859-7'?><p>\xe1</p>", "α"},
		{"byte-order mark", "\xff\xfe<\x00p\x00>\x00a\x00", "a"},
		{"never closed", strings.Repeat("<div><font>", 2000) + "a", "a"},
		{"deep XML", "<?xml version='1.0'?>" + strings.Repeat("<b>", 300) + "a" + strings.Repeat("</b>", 300), "a"},
		{"sheet imports itself", "<link rel=stylesheet href=loop.css>a", "a"},
		{"links in XHTML", "<?xml version='1.0'?><p><style>:link{display:none}</style><a href='x'>x</a>a</p>", "a"},
	} {
		if got := shown(mustRead(t, c.page)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMarkdown(t *testing.T) {
	result, err := ReadMarkdown(t.Context(), source("# A\n\n**b** c\n\n|d|e|\n|-|-|\n|f|g|\n\n- [x] h"))
	if want := "A|b c|d|e|f|g|•|☑ h"; err != nil || shown(result) != want || result.Shortfall != "" {
		t.Errorf("got %q, %q, %v; want %q", shown(result), result.Shortfall, err, want)
	}
}

func TestCascade(t *testing.T) {
	red := typeset.Style{Size: 16, Color: color.NRGBA{R: 255, A: 255}}
	plain := typeset.Style{Size: 16}
	for text, want := range map[string]typeset.Style{
		"<body text=red>a":                                                   red,
		"<link rel=stylesheet href=css/a.css><p>a":                           red,
		"<style>.x{color:red} p{color:blue}</style><p class='y x'>a":         red,
		"<style>p{color:red!important}</style><p style=color:blue>a":         red,
		"<style>font{color:red}</style><font color=blue>a":                   red,
		"<style>/*}*/@media screen{div p{color:red}}</style><div><ul><p>a":   red,
		"<style>div>p, p:hover{color:red}</style><div><ul><p>a":              plain,
		"<style><![CDATA[ <!-- P{COLOR:RED} --> ]]></style><p>a":             red,
		"<style>p{margin:calc(1;color:red}</style><p>a":                      red,
		"<style>[title^=a]{color:red}</style><p title=ab>a":                  red,
		"<style>@media print{p{color:red}}</style><p>a":                      plain,
		"<font size=+2 face='Courier New'>a":                                 {Size: 24, Family: typeset.Monospace},
		"<p lang=ja style='font:italic bold 15pt/2 \"A B\", serif'><u><s>a":  {Size: 20, Family: "a b,serif", Weight: 700, Italic: true, Underline: true, Strike: true, Language: "ja"},
		"<p style='font-size:200%'><span style='font-size:.5em;color:nan'>a": plain,
	} {
		if got := paragraphs(mustRead(t, text).Document.Root)[0].Runs[0].Style; got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestShortfall(t *testing.T) {
	for text, want := range map[string]string{
		"<style>.unused{float:left}</style><p>a":                                                                             "",
		"<script></script><input><p style='position:absolute'>a":                                                             "scripts, forms and positioning",
		"<style>" + strings.Repeat("b ", 15) + "b,i " + strings.Repeat("b ", 14) + "b{}</style>" + strings.Repeat("<b>", 60): "some of its styles, which are too many",
		"<link rel=stylesheet href=x.css>":                                                                                   `the style sheet "x.css", which cannot be read`,
		"<table><tr>" + strings.Repeat("<td>a", maxColumns+1) + "</tr>":                                                      "the last columns of a very wide table",
	} {
		if got := strings.TrimPrefix(mustRead(t, text).Shortfall, "the page's text is shown without "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

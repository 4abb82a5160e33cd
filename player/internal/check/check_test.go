package check

import (
	"path/filepath"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
	"smilplay/player/internal/uri"
)

func TestDocument(t *testing.T) {
	picture := sourcetest.PNG(40, 40)
	for _, c := range []struct{ head, body, want string }{
		{"", `<img src="a.png" alt="" dur="1s"/><a href="a.png"/><a href="http://h/"/>`, ""},
		{"", `<img src="gone.png" alt="" systemCaptions="on"/>`, "main.smil:2:missing-media!"},
		{"", `<img src="cut.png" alt=""/>`, "main.smil:2:bad-media!"},
		{"", `<img src="http://127.0.0.1:1/a.png" alt=""/>`, ""},
		{"", `<switch><ref src="gone" type="application/odd"/></switch>`, ""},
		{"", `<a href="gone.smil#a"/>`, "main.smil:2:broken-link"},
		{"", `<ref src="inner.smil"/><ref src="inner.smil"/>`, "inner.smil:2:embeds-itself!"},
		{"", "<par><text src='script.html'/>\n<text src='script.html'/></par>", "main.smil:2:not-shown"},
		{"", `<img src="a.png" alt="" dur="0s"/>`, "main.smil:2:never-plays"},
		{"<state/>", `<par expr="1 +"/>`, "main.smil:2:bad-expression"},
		{"<state/>", `<setvalue ref="a" value="1 +"/>`, "main.smil:2:bad-expression"},
		{"<state/>", `<ref src="{1 +}"/>`, "main.smil:2:bad-expression"},
		{`<layout><region backgroundImage="cut.png"/><region backgroundImage="http://127.0.0.1:1/a.png"/></layout>`, "", "main.smil:1:bad-media"},
	} {
		dir := sourcetest.Files{
			"main.smil": sourcetest.SMIL(c.head, c.body), "inner.smil": sourcetest.SMIL("", `<ref src="main.smil"/>`),
			"a.png": picture, "cut.png": picture[:45], "script.html": "<html><script>1</script>text</html>",
		}.Write(t)
		catalog := sourcetest.NewCatalog(t, source.Options{Offline: true})
		Document(t.Context(), catalog.Catalog, catalog.MustLoad(filepath.Join(dir, "main.smil")))
		if got := catalog.Codes(); got != c.want {
			t.Errorf("%s%s: got %q, want %q", c.head, c.body, got, c.want)
		}
	}
}

func TestTextFindsAFileByItsName(t *testing.T) {
	files := sourcetest.Files{"main.smil": sourcetest.SMIL("", ""), "inner.smil": sourcetest.SMIL("", "<par/>"), "part.smil": "a\r\nb"}
	server, dir := sourcetest.NewServer(t, files), files.Write(t)
	for _, folder := range []string{server.URL, dir + string(filepath.Separator)} {
		catalog := sourcetest.NewCatalog(t, source.Options{})
		main, mainName, _ := uri.Locate(folder + "main.smil#a")
		inner := catalog.MustLoad(folder + "inner.smil")
		for name, want := range map[string]string{
			mainName: files["main.smil"], inner.Name: files["inner.smil"], folder + "part.smil": "a\nb", folder + "gone.smil": "",
		} {
			if got := Text(t.Context(), catalog.Catalog, name, main, mainName); got != want {
				t.Errorf("%s: got %q, want %q", name, got, want)
			}
		}
	}
}

func TestQuote(t *testing.T) {
	long := strings.Repeat("a ", 100)
	for _, c := range []struct {
		line          string
		column        int
		source, marks string
	}{
		{`<par dur="1 s" id="a"/>`, 6, `<par dur="1 s" id="a"/>`, `     ^~~~~~~~~`},
		{`<par/>`, 1, `<par/>`, `^~~~`},
		{`<par`, 9, `<par`, `    ^`},
		{"\t漢\x1b b", 5, `    漢\u001b b`, `             ^`},
		{`<a href="//me:pw@h"/>`, 1, `<a href="//*****@h"/>`, `^~`},
		{long + "b " + long, 201, "..." + long[:50] + "b " + long[:68] + "...", strings.Repeat(" ", 53) + "^"},
		{"", 1, "", ""},
	} {
		source, marks := NewListing("first\n" + c.line + "\nlast").Quote(smil.Pos{Line: 2, Column: c.column})
		if source != c.source || marks != c.marks {
			t.Errorf("got\n%s\n%s\nwant\n%s\n%s", source, marks, c.source, c.marks)
		}
	}
}

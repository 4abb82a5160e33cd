package compose

import (
	"path"
	"strings"
	"testing"

	"smilplay/render"
)

func TestLinksInText(t *testing.T) {
	const text = `<text id="a" src="page.html" region="l"`
	for _, c := range []struct{ name, body, page, want string }{
		{"a link", text + `/>`, `<a href="b.smil" title="B">b</a>`, "a; a clickable b.smil B"},
		{"a web link shows its address", text + `/>`, `<a href="http://localhost/x">b</a>`, "a; a clickable http://localhost/x http://localhost/x"},
		{"an id alone", text + `/>`, `<p id="p">b</p>`, "a"},
		{"the document's link outranks it", `<a href="#a">` + text + `/></a>`, `<a href="b.smil">b</a>`, "a clickable"},
		{"an area with a fragment", text + `><area id="b" fragment="p" href="#a"/><area id="c" fragment="q" href="#a"/></text>`, `<p id="p">b</p>`, "a; b clickable"},
		{"the fragment of another object", text + `/><brush id="x" color="red" region="r"><area fragment="p" href="#a"/></brush>`, `<p id="p">b</p>`, "a; x"},
	} {
		f := openFiles(t, files{"main.smil": document(halves, c.body), "page.html": "<html><body>" + c.page + "</body></html>"})
		expect(t, c.name, f.areas(f.frame(0), false), c.want)
	}
}

func TestResolveInMedia(t *testing.T) {
	for _, c := range []struct{ src, href, want string }{
		{"sub/page.html", "b.smil", "sub/b.smil"},
		{"data:,text", "b.smil", "b.smil"},
		{"http://localhost/page.html", "file:///b.smil", "refused"},
		{"page.html", "%zz", "refused"},
	} {
		f := open(t, halves, `<text id="a" src="`+c.src+`"/>`)
		got := "refused"
		if u, err := ResolveInMedia(f.Document, f.Document.IDs["a"], c.href); err == nil {
			got = strings.TrimPrefix(u.Path, path.Dir(f.Document.URL.Path)+"/")
		}
		expect(t, c.src, got, c.want)
	}
}

func TestScrolling(t *testing.T) {
	f := openFiles(t, files{
		"main.smil": document(halves, `<img id="a" src="red.png" region="l" height="40" fit="scroll"/><text id="b" src="page.html" region="r" fit="scroll"/>`),
		"page.html": `<html><body>` + strings.Repeat("<p>line</p>", 20) + `<p id="end">end</p></body></html>`,
	})
	f.composer.Scrolled = map[int]render.Point{f.owner("a"): {Y: 25}}
	frame := f.frame(0)
	if len(frame.Scrollers) != 2 || len(frame.Texts()) != 1 {
		t.Fatalf("got %+v", frame.Scrollers)
	}
	picture := frame.Scrollers[0]
	expect(t, "overflow", picture.Overflow, render.Point{Y: 60})
	expect(t, "bounds", picture.Bounds, render.Rect{W: 100, H: 40})
	expect(t, "the picture's top", frame.Scene.Layers[0].Target.Y, -25)
	expect(t, "the bar", [2]render.Rect{frame.Scene.Layers[1].Target, frame.Scene.Layers[2].Target}, [2]render.Rect{picture.Bars[0].Track, picture.Bars[0].Thumb})

	end, _ := f.element(f.at(0), "b").Object.Locate(f.views["b"], "end")
	scroller, y, ok := frame.ScrollsTo(render.Area{Owner: f.owner("b"), Href: "#end"})
	if !ok || scroller.Owner != f.owner("b") || y != float64(end.Min.Y) || y <= 100 {
		t.Errorf("it scrolls %v to %v, %v; the end is at %v", scroller.Owner, y, ok, end)
	}
	for _, area := range []render.Area{{Owner: f.owner("b")}, {Owner: f.owner("b"), Href: "other.html#end"}, {Owner: f.owner("b"), Href: "#none"}, {Owner: f.owner("a"), Href: "#end"}} {
		if _, _, ok := frame.ScrollsTo(area); ok {
			t.Errorf("%q of %s scrolls", area.Href, f.name(area.Owner))
		}
	}
}

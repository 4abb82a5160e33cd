package smil

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func body(content string) string { return "<smil><body>" + content + "</body></smil>" }

func head(content string) string { return "<smil><head>" + content + "</head></smil>" }

func codes(diagnostics []Diagnostic) string {
	var out []string
	for _, d := range diagnostics {
		out = append(out, string("WEF"[d.Severity])+":"+string(d.Code))
	}
	return strings.Join(out, " ")
}

// parse reads a document that must have exactly the given diagnostics.
func parse(t *testing.T, source, want string) *Document {
	t.Helper()
	doc, diagnostics := Parse([]byte(source), Options{})
	if got := codes(diagnostics); got != want || doc == nil {
		t.Fatalf("%s:\ngot %v, want %q", source, diagnostics, want)
	}
	return doc
}

const wholeSMIL10 = `<?xml version="1.0"?>
<!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 1.0//EN" "http://www.w3.org/TR/REC-smil/SMIL10.dtd">
<smil id="doc"><head id="h">
 <meta name="Title" content="Harbour" skip-content="true"/><meta name="base" content="media/"/>
 <switch title="layouts"><layout type="text/x-other">anything</layout>
  <layout id="l"><root-layout title="Main" width="320" height="240px" background-color="#036"/>
   <region id="r" title="R" left="10%" top="5" width="50%" height="20" z-index="-1" fit="slice" background-color="Window"/>
 </layout></switch>
</head><body>
 <par id="p" abstract=" a " author="b" copyright="c" endsync="id(v)" region="r" repeat="2" dur="indefinite">
  <a href="#part" show="pause" title="Go">
   <video id="v" src="v.mpg" type="video/mpeg" alt="V" longdesc="v.html" region="r" fill="freeze"
     clip-begin="smpte-25=00:00:02:10" clip-end="npt=9s">
    <anchor id="part" coords="0,0,50%,50%" begin="1s" end="2s"/></video></a>
  <switch><textstream src="t.rt" begin="id(v)(2s)" system-bitrate="9600" system-language="en, fr" system-captions="on"
    system-overdub-or-caption="caption" system-required="x" system-screen-size="480X640" system-screen-depth="8"/></switch>
 </par>
</body></smil>`

func TestStructure(t *testing.T) {
	doc := parse(t, wholeSMIL10, "")
	var names []string
	for _, e := range doc.Elements {
		names = append(names, e.Name)
	}
	got := fmt.Sprintln(doc.Version == SMIL10, doc.Title, doc.Base, doc.Meta["title"], len(doc.Layouts), names, doc.IDs["v"].Pos)
	if want := "true Harbour media/ Harbour 1 [body par a video anchor switch textstream] {12 4}\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	if doc.IDs["p"].Timing.EndSyncChild != doc.IDs["v"] || doc.IDs["part"].Parent != doc.IDs["v"] {
		t.Error("elements are not linked")
	}
	if empty := parse(t, "<smil/>", ""); empty.Body.Kind != Seq || len(empty.Elements) != 1 {
		t.Errorf("a document without a body has %v", empty.Elements)
	}
}

func TestDialect(t *testing.T) {
	const smil10 = `<!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 1.0//EN" "x.dtd">`
	for source, want := range map[string]Version{
		`<smil xmlns="https://www.w3.org/TR/REC-SMIL"/>`:                                               SMIL10,
		`<smil xmlns="http://www.w3.org/TR/REC-smil/2000/SMIL20"/>`:                                    SMIL20,
		`<s:smil xmlns:s="http://www.w3.org/2005/SMIL21/Mobile"/>`:                                     SMIL21,
		smil10 + `<smil xmlns="http://www.w3.org/ns/SMIL"/>`:                                           SMIL30,
		smil10 + body(`<par repeatCount="2" sync="hard"/>`):                                            SMIL10,
		`<!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 2.0//EN" "http://www.w3.org/TR/REC-smil/x"><smil/>`:   SMIL20,
		`<!DOCTYPE smil SYSTEM "http://dejavu.cs.vu.nl/~symm/validator/SMIL10.dtd"><smil></smil>`:      Draft1998,
		`<smil xmlns="http://example.org/"><body><excl/></body></smil>`:                                SMIL30,
		body(`<par repeat="0" repeatDur="2s"/>`):                                                       SMIL30,
		body(`<par id="a" end="a.begin+1s"/>`):                                                         SMIL30,
		body(`<par endsync="a"><img id="a"/></par>`):                                                   SMIL30,
		body(`<img fill="hold"/>`):                                                                     SMIL30,
		body(`<brush/>`):                                                                               SMIL30,
		`<smil><body dur="1s"/></smil>`:                                                                SMIL30,
		body(`<par repeat="0"/>`):                                                                      Draft1998,
		body(`<img fill="loop"/>`):                                                                     Draft1998,
		body(`<img language="en"/>`):                                                                   Draft1998,
		head(`<meta name="sync" content="soft"/>`):                                                     Draft1998,
		body(`<par endsync="frist" begin="soon" dur="indefinite"><audio clip-begin="2s" x=""/></par>`): SMIL10,
	} {
		if doc, _ := Parse([]byte(source), Options{}); doc.Version != want {
			t.Errorf("%s: got version %d, want %d", source, doc.Version, want)
		}
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range []struct{ source, want, mentions string }{
		{"", "F:not-smil", "empty"},
		{"<SAMI><P Class=x>", "F:not-smil", "SAMI"},
		{"\x89PNG\r\n\x1a\n<a", "F:not-smil", "image/png"},
		{"<html/>", "F:not-smil", "<html>"},
		{body("<par></seq>"), "F:syntax", "<par>"},
		{body(strings.Repeat("<par>", 2000)), "F:limit", "nested"},
		{"SMILtext<smil/>", "E:xml-slip", "before the root"},
		{`<SMIL><body><par DUR="2S"/></body></SMIL>`, "E:xml-slip E:xml-slip W:loose-value", "SMIL"},
		{body(`<par dur="5 minutes"/>`), "E:bad-value", `<par> dur="5 minutes"`},
		{body(`<par begin="id(nobody)(end)" dur=" 1s"/>`), "E:dangling-id W:loose-value", "nobody"},
		{body(`<par endsync="id(a)"/><par id="a"/>`), "E:dangling-id", "child"},
		{body(`<a href="#x"/><a href="other.smil#x"/>`), "E:dangling-id", `"x"`},
		{body(`<img src="a" region="r"/>`), "E:dangling-id", "region"},
		{body(`<par id="a"/><par id="a"/>`), "E:duplicate-id", `id="a"`},
		{body(`<par id="1 a" colour="red"/>`), "W:loose-value W:unknown-attribute", "id"},
		{body(`<blink/><region id="r"/>text<img/>`), "W:unknown-element W:misplaced W:misplaced W:missing-attribute", "blink"},
		{body(`<area id="b"/><area/><par begin="b.end"/>`), "W:unsupported", "area"},
		{head(`<layout><root-layout/><root-layout/></layout>`), "E:duplicate-element", "root-layout"},
		{`<smil xmlns="urn:x"><body/></smil>`, "W:unknown-namespace", "urn:x"},
	} {
		doc, diagnostics := Parse([]byte(c.source), Options{})
		if codes(diagnostics) != c.want || !strings.Contains(diagnostics[0].Message, c.mentions) || (doc == nil) != (c.want[0] == 'F') {
			t.Errorf("%.80s: got %v, want %s about %s", c.source, diagnostics, c.want, c.mentions)
		}
	}
}

func TestSkipContent(t *testing.T) {
	doc := parse(t, `<smil xmlns:x="urn:x"><body x:y=""><x:w><par id="a"/></x:w><x:w skip-content="false"><par id="b"/></x:w></body></smil>`, "")
	if doc.IDs["a"] != nil || doc.IDs["b"].Parent != doc.Body {
		t.Errorf("got %v", doc.IDs)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(wholeSMIL10)
	f.Add(cssDocument)
	f.Add(`<!DOCTYPE smil [<!ENTITY e "<par id='a' begin='prev.end; a.end-1s;accesskey(;)'/>"><!ATTLIST par dur CDATA "1">]>` + body("&e;"))
	f.Add(body(`<par xml:base="a/" sync="soft"><ref range="smpte:00:01:00.05-"><area shape="poly" coords="1,2,3,4,5,6"/></ref></par>`))
	f.Fuzz(func(t *testing.T, source string) {
		doc, diagnostics := Parse([]byte(source), Options{})
		if fatal := slices.ContainsFunc(diagnostics, func(d Diagnostic) bool { return d.Severity == Fatal }); fatal != (doc == nil) {
			t.Fatalf("document %v with %v", doc, diagnostics)
		}
		if !slices.IsSortedFunc(diagnostics, func(a, b Diagnostic) int {
			return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
		}) {
			t.Fatalf("not sorted: %v", diagnostics)
		}
		if doc == nil {
			return
		}
		for i, e := range doc.Elements {
			if e.Index != i || (e.Parent == nil) != (e == doc.Body) ||
				(e.Media != nil) != (e.Kind == MediaObject) || (e.Link != nil) != (e.Kind == A || e.Kind == Area) {
				t.Fatalf("element %d is %+v", i, e)
			}
			for _, time := range slices.Concat(e.Timing.Begin, e.Timing.End) {
				if (time.Base != nil) != (time.Kind == TimeSyncBegin || time.Kind == TimeSyncEnd) {
					t.Fatalf("element %d has the time %+v", i, time)
				}
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		var slides strings.Builder
		for i := range count {
			fmt.Fprintf(&slides, "<img id=\"s%d\" src=\"%d.png\" begin=\"0.5s\" dur=\"2s\"/>\n", i, i)
		}
		data := []byte(body(slides.String()))
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Parse(data, Options{})
			}
		})
	}
}

package source_test

import (
	"context"
	"errors"
	"image"
	"io"
	"maps"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
	"smilplay/player/internal/state"
	"smilplay/player/internal/uri"
)

// load writes main.smil beside some media, and loads it.
func load(t *testing.T, head, body string, others sourcetest.Files) (*sourcetest.Catalog, *source.Document) {
	t.Helper()
	files := sourcetest.Files{"main.smil": sourcetest.SMIL(head, body), "a.png": sourcetest.PNG(30, 20), "b.png": sourcetest.PNG(10, 50), "a.wav": sourcetest.WAV(time.Second)}
	maps.Copy(files, others)
	c := sourcetest.NewCatalog(t, source.Options{Offline: true})
	return c, c.MustLoad(filepath.Join(files.Write(t), "main.smil"))
}

func TestADocumentIsLoadedOnce(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{"main.smil": sourcetest.SMIL("", "")})
	c := sourcetest.NewCatalog(t, source.Options{})
	doc := c.MustLoad(s.URL + "main.smil#a")
	if c.MustLoad(s.URL+"main.smil#b") != doc || c.DocumentOf(doc.Plan) != doc || len(s.Requests()) != 1 {
		t.Error("it was loaded twice")
	}
}

func TestReferencesStartFromWhereARedirectLed(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{"new/main.smil": sourcetest.SMIL("", `<img xml:id="a" src="a.png"/>`)})
	s.Handle("old", http.RedirectHandler("/new/main.smil", http.StatusFound).ServeHTTP)
	doc := sourcetest.NewCatalog(t, source.Options{}).MustLoad(s.URL + "old")
	u, err := doc.Resolve("main.smil#a")
	if err != nil || u.String() != s.URL+"new/main.smil#a" || doc.Address() != s.URL+"old" || doc.Target(u) != doc.IDs["a"] {
		t.Errorf("resolved to %v, %v, in %s", u, err, doc.Address())
	}
	if other, _ := doc.Resolve("other.smil#a"); doc.Target(other) != nil {
		t.Error("another document's id is a target")
	}
}

func TestRefusals(t *testing.T) {
	dir := sourcetest.Files{"picture.smil": sourcetest.PNG(1, 1), "empty.opf": "<package/>"}.Write(t)
	for name, want := range map[string]string{"gone.smil": "unreadable-document", "picture.smil": "not-smil", "empty.opf": "unreadable-document"} {
		_, err := sourcetest.NewCatalog(t, source.Options{}).Try(filepath.Join(dir, name))
		if refusal, ok := errors.AsType[problem.Problem](err); !ok || string(refusal.Code) != want {
			t.Errorf("%s: got %#v, want %s", name, err, want)
		}
	}
}

func TestWhenTheServerIsDown(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{"main.smil": sourcetest.SMIL("", "")})
	cache := media.Options{CacheDir: t.TempDir(), CacheSize: 1 << 20}
	opens := func(o source.Options) bool {
		o.Library = media.NewLibrary(cache)
		_, err := sourcetest.NewCatalog(t, o).Try(s.URL + "main.smil")
		return err == nil
	}
	if !opens(source.Options{Kiosk: true}) || opens(source.Options{Kiosk: true, LastGood: true}) {
		t.Fatal("a kiosk kept a playlist before its media had come")
	}
	opens(source.Options{})
	s.Fail("main.smil", http.StatusBadGateway)
	if !opens(source.Options{}) || opens(source.Options{Kiosk: true}) || !opens(source.Options{Kiosk: true, LastGood: true}) {
		t.Error("only a kiosk that asks for the newest should be told of the outage")
	}
}

func TestUseReportsEachFaultOnce(t *testing.T) {
	c, doc := load(t, "", `<img src="a.png"/>
		<img src="gone.png"/>
		<img src="bad.png"/>
		<img src="http://127.0.0.1:1/a.png"/>
		<img src="A.PNG"/>
		<img/>`, sourcetest.Files{"bad.png": "\x89PNG\r\n\x1a\n"})
	before := c.Codes()
	for _, el := range doc.Body.Children {
		if item := c.Item(t.Context(), doc, el); c.Item(t.Context(), doc, el) != item {
			t.Errorf("%s was opened twice", el.Media.Src)
		}
	}
	if c.Codes() != before {
		t.Errorf("Item reported %s", c.Codes())
	}
	for _, el := range slices.Repeat(doc.Body.Children, 2) {
		c.Use(t.Context(), doc, el)
	}
	want := "main.smil:3:missing-media! main.smil:4:bad-media! main.smil:5:bad-media main.smil:6:file-name"
	if got := strings.TrimSpace(strings.TrimPrefix(c.Codes(), before)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestACancelledOpeningIsNotKept(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{"main.smil": sourcetest.SMIL("", `<img src="a.png"/>`), "a.png": sourcetest.PNG(1, 1)})
	c := sourcetest.NewCatalog(t, source.Options{})
	doc := c.MustLoad(s.URL + "main.smil")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	c.Use(cancelled, doc, doc.Body.Children[0])
	if item := c.Use(t.Context(), doc, doc.Body.Children[0]); item.Err != nil || c.Codes() != "" {
		t.Errorf("got %v, and %s", item.Err, c.Codes())
	}
}

func TestCanvas(t *testing.T) {
	for _, test := range []struct {
		head, body string
		want       image.Point
		known      bool
	}{
		{`<layout><root-layout width="7" height="8"/></layout>`, `<img src="a.png"/>`, image.Pt(7, 8), true},
		{"", `<img src="a.png"/><img src="b.png"/>`, image.Pt(30, 50), false},
		{"", `<img src="a.png"/><par systemCaptions="on"><img src="b.png"/></par>`, image.Pt(30, 20), false},
		{"", `<ref src="inner.smil"/>`, image.Pt(70, 80), false},
	} {
		c, doc := load(t, test.head, test.body, sourcetest.Files{"inner.smil": sourcetest.SMIL(`<layout><root-layout width="70" height="80"/></layout>`, "")})
		_, known := doc.KnownCanvas()
		if got := c.Canvas(t.Context(), doc); got != test.want || known != test.known {
			t.Errorf("%s: got %v, known %v", test.body, got, known)
		}
	}
}

func TestBackgroundImages(t *testing.T) {
	c, doc := load(t, `<layout><root-layout backgroundImage="a.png"/>
		<region backgroundImage="gone.png"/>
		<region backgroundImage="a.wav"/></layout>`, "", nil)
	var opened []bool
	for _, el := range doc.BackgroundImages() {
		opened = append(opened, c.BackgroundImage(t.Context(), doc, el) != nil)
	}
	if !slices.Equal(opened, []bool{true, false, false}) || c.Codes() != "main.smil:2:missing-media! main.smil:3:bad-media" {
		t.Errorf("opened %v, and reported %s", opened, c.Codes())
	}
}

func TestGuessesAboutAMediaObject(t *testing.T) {
	for body, want := range map[string]struct{ soundsOnly, mayBePresentation, decodable bool }{
		`<ref src="a.wav"/>`:                        {true, false, true},
		`<ref src="gone.WMA#t"/>`:                   {true, false, true},
		`<audio src="gone"/>`:                       {true, true, true},
		`<audio src="gone.mkv"/>`:                   {false, false, true},
		`<ref src="a.png" type="audio/x-odd"/>`:     {true, false, true},
		`<ref src="gone" type="application/odd"/>`:  {false, true, false},
		`<ref src="gone" type="application/smil"/>`: {false, true, true},
		`<ref src="bad.png"/>`:                      {false, false, false},
	} {
		c, doc := load(t, "", body, sourcetest.Files{"bad.png": "\x89PNG\r\n\x1a\n"})
		el, got := doc.Body.Children[0], want
		got.soundsOnly, got.mayBePresentation, got.decodable = source.SoundsOnly(el), source.MayBePresentation(el), c.Decodable(t.Context(), doc, el)
		if got != want {
			t.Errorf("%s: got %+v, want %+v", body, got, want)
		}
	}
}

func TestWithEmbeddedOpensOnlyWhatMayBeAPresentation(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{
		"main.smil": sourcetest.SMIL("", `<img src="a.png?x=1"/><ref src="a.html"/><ref src="off.smil" systemCaptions="on"/><ref src="next"/>`),
		"next":      sourcetest.SMIL("", `<ref src="main.smil"/><ref src="last.smil?x=1"/>`),
		"last.smil": sourcetest.SMIL("", ""),
	})
	c := sourcetest.NewCatalog(t, source.Options{})
	var names []string
	for _, doc := range c.WithEmbedded(t.Context(), c.MustLoad(s.URL+"main.smil")) {
		names = append(names, doc.URL.Path)
	}
	if !slices.Equal(names, []string{"/main.smil", "/next", "/last.smil"}) {
		t.Errorf("got %v", names)
	}
	for _, request := range s.Requests() {
		if strings.Contains(request, "/a.") || strings.Contains(request, "off") {
			t.Errorf("it asked for %s", request)
		}
	}
}

func TestFilesAreThoseReadAndNamed(t *testing.T) {
	c, doc := load(t, "", `<img src="A.png"/><img src="a.png"/><img src="later.png"/><img src="http://h/c.png"/><text src="data:,t"/>`, nil)
	dir := filepath.Dir(doc.Address())
	want := []string{filepath.Join(dir, "a.png"), filepath.Join(dir, "later.png"), filepath.Join(dir, "main.smil")}
	if got := c.Files(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAReplacedItemTakesOverAtItsTime(t *testing.T) {
	c, doc := load(t, "", `<img src="a.png"/><audio src="a.wav"/>`, nil)
	for i, ref := range doc.References() {
		old, next := c.Item(t.Context(), doc, ref.Element), &source.Item{}
		ref.Replace(old, next, 10)
		item := c.Item(t.Context(), doc, ref.Element)
		playingAcross := []*media.Object{nil, old.Object}[i] // A picture changes, and a clip plays on.
		if item.AsOf(9, 9).Object != old.Object || item.AsOf(10, 10) != next || item.AsOf(9, 10).Object != playingAcross {
			t.Errorf("%s changes at the wrong time", ref.URL)
		}
	}
}

func TestTheDataModel(t *testing.T) {
	const inline = `<data xmlns=""><name>b</name></data></state>`
	for head, want := range map[string]string{
		`<state src="state.xml">` + inline: "a.png ",
		`<state src="gone.xml">` + inline:  "b.png main.smil:1:bad-state",
		`<state>` + inline:                 "b.png ",
	} {
		c, doc := load(t, head, `<img src="{name}.png"/>`, sourcetest.Files{"state.xml": "<data><name>a</name></data>"})
		filled := doc.Fill(doc.Body.Children[0], doc.Context(doc.Data))
		if got := filled.Media.Src + " " + c.Codes(); got != want || c.Item(t.Context(), doc, filled).Object == nil {
			t.Errorf("%s: got %s, want %s", head, got, want)
		}
	}
}

func TestOnlyFillReportsABadTemplate(t *testing.T) {
	c, doc := load(t, `<state/>`, `<img src="{1 +}"/>`, nil)
	doc.Guess(doc.Body.Children[0], doc.Context(doc.Data))
	guessed := c.Codes()
	doc.Fill(doc.Body.Children[0], doc.Context(doc.Data))
	if guessed != "" || c.Codes() != "main.smil:2:bad-expression" {
		t.Errorf("Guess reported %q, and Fill %q", guessed, c.Codes())
	}
}

func TestPreferencesThatCannotApplyAreReported(t *testing.T) {
	dir := sourcetest.Files{
		"captions.smil": `<smil xmlns="http://www.w3.org/ns/SMIL" systemCaptions="on"><body/></smil>`,
		"custom.smil":   sourcetest.SMIL(`<customAttributes><customTest xml:id="x" override="hidden"/></customAttributes>`, ""),
	}.Write(t)
	for _, name := range []string{"captions.smil", "custom.smil"} {
		c := sourcetest.NewCatalog(t, source.Options{System: &state.System{CustomTests: map[string]bool{"x": true}}})
		c.MustLoad(filepath.Join(dir, name))
		if !strings.Contains(c.Codes(), name+":1:not-accepted") {
			t.Errorf("%s: got %q", name, c.Codes())
		}
	}
}

func TestForMediaShowsOneFile(t *testing.T) {
	c, doc := load(t, "", "", sourcetest.Files{"a&b.png": sourcetest.PNG(3, 4)})
	u, _, _ := uri.Locate(filepath.Join(filepath.Dir(doc.Address()), "a&b.png"))
	bare := c.ForMedia(u, true)
	if !bare.Bare || c.ForMedia(u, true) != bare || c.Canvas(t.Context(), bare) != image.Pt(3, 4) {
		t.Errorf("got a canvas of %v", c.Canvas(t.Context(), bare))
	}
}

func TestAStageThatIsBehindStillSeesItsOwnItem(t *testing.T) {
	_, doc := load(t, "", `<img src="a.png"/>`, nil)
	slot := doc.Slot(doc.Body.Children[0])
	slot.Set(nil, &source.Item{Err: source.ErrOpening})
	slot.Replace(slot.Item(), &source.Item{Err: io.EOF}, time.Second)
	slot.Replace(slot.Item(), &source.Item{}, 2*time.Second)
	for at, want := range []error{source.ErrOpening, io.EOF, nil} {
		now := time.Duration(at) * time.Second
		if got := slot.Item().AsOf(now, now).Err; !errors.Is(got, want) {
			t.Errorf("at %v: got %v, want %v", now, got, want)
		}
	}
}

func TestSettleCanvasMeasuresAPlaylistsPictures(t *testing.T) {
	s := sourcetest.NewServer(t, sourcetest.Files{"main.smil": `<smil><body><img src="a.png" repeatCount="2"/></body></smil>`, "a.png": sourcetest.PNG(30, 20)})
	c := sourcetest.NewCatalog(t, source.Options{Kiosk: true})
	doc := c.MustLoad(s.URL + "main.smil")
	c.SettleCanvas(t.Context(), doc)
	if got := c.Canvas(t.Context(), doc); !doc.Playlist || got != image.Pt(30, 20) {
		t.Errorf("got %v", got)
	}
}

func TestMayBeLive(t *testing.T) {
	for src, want := range map[string]bool{"rtsp://h/a": true, "http://h/a.M3U8?x=1": true, "HTTP://h/a.mp4": false, "file:///a.mp4": false, "a.mp4": false} {
		if got := source.MayBeLive(&smil.Element{Media: &smil.Media{Src: src}}); got != want {
			t.Errorf("%s: got %v", src, got)
		}
	}
}

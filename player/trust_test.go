package player

import (
	"archive/zip"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"smilplay/media"
)

// site serves content, with LOCAL standing for the URL of a folder on this computer.
// A request for /away is redirected to a picture there.
func site(t *testing.T, content files) *httptest.Server {
	t.Helper()
	local := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder(t, files{
		"red.smil": page(smil1, "", `<img src="red.png" dur="9s"/>`),
		"red.xml":  "<data><colour>red</colour></data>",
		"red.css":  "html, body, p { background: red }",
	})), "/")}).String()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		text, ok := content[r.URL.Path[1:]]
		switch {
		case r.URL.Path == "/away":
			http.Redirect(w, r, local+"/red.png", http.StatusFound)
		case !ok:
			http.NotFound(w, r)
		default:
			_, _ = w.Write([]byte(strings.ReplaceAll(text, "LOCAL", local)))
		}
	}))
	t.Cleanup(server.Close)
	return server
}

func (s *show) showsRed(seconds float64) bool {
	picture := s.snapshot(seconds)
	for i := 0; i < len(picture.Pix); i += 4 {
		if [3]byte(picture.Pix[i:]) == [3]byte{255, 0, 0} {
			return true
		}
	}
	return false
}

// All that is red is on this computer.
func TestNetworkDocumentReadsNoLocalFile(t *testing.T) {
	const fill = ` region="l" dur="9s"/>`
	showing := func(src string) string { return page(smil3, "", `<ref src="`+src+`"`+fill) }
	for name, content := range map[string]files{
		"src":               {"main.smil": showing("LOCAL/red.png")},
		"redirect":          {"main.smil": showing("away")},
		"meta base":         {"main.smil": page(smil1, `<meta name="base" content="LOCAL/"/>`, `<img src="red.png"`+fill)},
		"xml:base":          {"main.smil": page(smil3, "", `<par xml:base="LOCAL/"><img src="red.png"`+fill+`</par>`)},
		"backgroundImage":   {"main.smil": strings.Replace(page(smil3, "", `<par dur="9s"/>`), `id="l"`, `id="l" backgroundImage="LOCAL/red.png"`, 1)},
		"embedded":          {"main.smil": showing("LOCAL/red.smil")},
		"embedded data URL": {"main.smil": showing(`data:application/smil+xml,&lt;smil>&lt;body>&lt;img src='LOCAL/red.png' dur='9s'/>&lt;/body>&lt;/smil>`)},
		"link":              {"main.smil": page(smil3, "", `<a href="LOCAL/red.smil"><brush color="blue"`+fill+`</a>`)},
		"link in HTML":      {"main.smil": showing("a.html"), "a.html": `<html><a href="LOCAL/red.smil">` + strings.Repeat("mmmmm", 40) + `</a>`},
		"HTML picture":      {"main.smil": showing("a.html"), "a.html": `<html><img src="LOCAL/red.png" width="50" height="50">`},
		"HTML style":        {"main.smil": showing("a.html"), "a.html": `<html><link rel="stylesheet" href="LOCAL/red.css"><p>a`},
		"SVG": {"main.smil": showing("a.svg"),
			"a.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99"><image href="LOCAL/red.png" width="99" height="99"/></svg>`},
		"RealPix": {"main.smil": showing("a.rp"), "a.rp": `<imfl><head duration="9" width="100" height="100"/>` +
			`<image handle="1" name="LOCAL/red.png"/><fadein start="0" duration="0" target="1"/></imfl>`},
		"State src": {"main.smil": page(smil3, `<state src="LOCAL/red.xml"/>`, `<brush color="red" expr="colour='red'"`+fill)},
		"State get": {"main.smil": page(smil3, `<state/><submission id="s" method="get" action="LOCAL/red.xml" replace="instance"/>`,
			`<send submission="s"/><brush color="red" expr="colour='red'"`+fill)},
	} {
		t.Run(name, func(t *testing.T) {
			server, options := site(t, content), Options{Inputs: []Input{click(0.5, 40, 20)}, CacheDir: t.TempDir()}
			for _, from := range []string{"the server", "the cache"} {
				s := &show{t: t}
				s.openAt(server.URL+"/main.smil", options)
				if s.showsRed(1) {
					t.Errorf("from %s, it shows a local file", from)
				}
				_ = s.Close()
				options.Offline = true
			}
		})
	}
}

func TestNetworkPackageReadsNoLocalFile(t *testing.T) {
	server := site(t, files{"a.opf": `<package><item id="a" href="LOCAL/red.smil" media-type="application/smil"/><itemref idref="a"/></package>`})
	if _, err := Open(t.Context(), server.URL+"/a.opf", Options{}); err == nil || !strings.Contains(err.Error(), "may not read local files") {
		t.Errorf("got %v", err)
	}
}

func TestLocalDocumentLendsNoRights(t *testing.T) {
	remote := site(t, files{"a.smil": page(smil1, "", `<img id="x" src="LOCAL/red.png" dur="9s"/>`)}).URL + "/a.smil"
	for name, text := range map[string]string{
		"embedded": page(smil1, "", `<ref src="`+remote+`"/>`),
		"book":     `<html><h1><a href="` + remote + `">A</a></h1><h1><a href="b.smil">B</a></h1></html>`,
	} {
		s := open(t, files{"main.smil": text, "b.smil": page(smil1, "", `<par dur="9s"/>`)}, Options{})
		if s.showsRed(1) {
			t.Errorf("%s: it shows a local file", name)
		}
		if name == "book" {
			s.expectRows(map[string]string{"x": ""})
		}
	}
}

func TestNetworkDocumentReadsNoLocalEPUB(t *testing.T) {
	dir := folder(t, files{"a.epub": zipped(t, files{"a.smil": page(smil3, "", `<brush color="red" dur="9s"/>`)}, zip.Store)})
	s := &show{t: t}
	s.openAt(site(t, files{"main.smil": page(smil1, "", `<ref dur="9s" src="`+insideOf(filepath.Join(dir, "a.epub"))+`a.smil"/>`)}).URL+"/main.smil", Options{})
	if s.showsRed(1) {
		t.Error("it shows a file of a local book")
	}
}

func insideOf(path string) string {
	return media.Inside(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func TestOnlyARealClickStartsAProgram(t *testing.T) {
	const brush = `<brush color="blue" region="l" dur="1h"/></a>`
	for name, c := range map[string]struct {
		attributes string
		inputs     []Input
	}{
		"onLoad":          {`href="mailto:a@localhost" actuate="onLoad"`, nil},
		"scripted click":  {`href="mailto:a@localhost"`, []Input{click(0.05, 50, 50)}},
		"click at 0":      {`href="mailto:a@localhost"`, []Input{click(0, 50, 50)}},
		"scripted key":    {`href="mailto:a@localhost" accesskey="k"`, []Input{{At: at(0.05), Kind: InputKey, Key: 'k'}}},
		"a second player": {`href="other.smil"`, []Input{click(0.05, 50, 50)}},
	} {
		t.Run(name, func(t *testing.T) {
			var mu sync.Mutex
			var started []string
			start := func(address string) error {
				mu.Lock()
				defer mu.Unlock()
				started = append(started, address)
				return nil
			}
			s := open(t, files{"other.smil": page(smil3, "", ""), "main.smil": page(smil3, "", `<par><a show="new" `+c.attributes+`>`+brush+
				`<a show="new" href="mailto:real@localhost"><brush color="lime" region="r" begin="0.6s" dur="1h"/></a></par>`)}, Options{Inputs: c.inputs})
			p := NewPlayer(t.Context(), Desktop{Silent: true, Browse: start, OpenPlayer: start}, func(Diagnostic) {})
			defer p.Close()
			p.Load(s.Presentation)
			awaitHalves(t, p, "blue lime")
			tap(p, 150, 50)
			eventually(t, "the real click", func() bool {
				mu.Lock()
				defer mu.Unlock()
				return slices.Contains(started, "mailto:real@localhost")
			})
			mu.Lock()
			if len(started) != 1 {
				t.Errorf("started %q", started)
			}
			mu.Unlock()
		})
	}
}

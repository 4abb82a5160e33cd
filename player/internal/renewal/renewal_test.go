package renewal

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

// site is a kiosk's playlist on a server that has a.png, one pixel wide.
type site struct {
	*Renewer
	t       *testing.T
	server  *sourcetest.Server
	catalog *sourcetest.Catalog
	doc     *source.Document
}

func newSite(t *testing.T, body string) *site {
	s := &site{t: t, catalog: sourcetest.NewCatalog(t, source.Options{Kiosk: true})}
	s.server = sourcetest.NewServer(t, sourcetest.Files{
		"main.smil": sourcetest.SMIL("", body), "inner.smil": sourcetest.SMIL("", `<img src="b.png"/>`),
		"a.png": sourcetest.PNG(1, 1), "b.png": sourcetest.PNG(1, 1),
	})
	s.doc, s.Renewer = s.catalog.MustLoad(s.server.URL+"main.smil"), New(s.catalog.Catalog)
	return s
}

const horizonAt = 5 * time.Second

func horizon() time.Duration { return horizonAt }

// widths returns those of a child's picture just before the horizon and at it. A failure's is 0.
func (s *site) widths(child int) (widths [2]int) {
	item := s.catalog.Item(s.t.Context(), s.doc, s.doc.Body.Children[child])
	for i, at := range []time.Duration{horizonAt - 1, horizonAt} {
		if o := item.AsOf(at, at).Object; o != nil {
			widths[i] = o.Info().Width
		}
	}
	return widths
}

func (s *site) expect(child int, want [2]int) {
	s.t.Helper()
	if got := s.widths(child); got != want {
		s.t.Errorf("child %d has the widths %v, want %v", child, got, want)
	}
}

func (s *site) download() {
	s.t.Helper()
	if err := s.Download(s.t.Context(), s.doc); err != nil {
		s.t.Fatal(err)
	}
}

func TestDownloadGetsEachFileOnceAndLeavesNothingToWaitFor(t *testing.T) {
	s := newSite(t, `<img src="a.png"/><img src="a.png#x"/><img src="off.png" systemCaptions="on"/><ref src="inner.smil"/>`)
	s.download()
	pictures := slices.DeleteFunc(s.server.Requests(), func(r string) bool { return !strings.HasSuffix(r, ".png") })
	slices.Sort(pictures)
	if want := []string{"GET /a.png", "GET /b.png"}; !slices.Equal(pictures, want) {
		t.Errorf("got %v, want %v", pictures, want)
	}
	s.expect(1, [2]int{1, 1})
	if later := s.server.Requests(); len(later) > 0 {
		t.Errorf("playing asked for %v", later)
	}
}

func TestDownloadFailsOnlyIfAnotherTryMayHelp(t *testing.T) {
	for status, fails := range map[int]bool{http.StatusNotFound: false, http.StatusServiceUnavailable: true} {
		s := newSite(t, `<img src="a.png"/><img src="b.png"/>`)
		s.server.Fail("a.png", status)
		if err := s.Download(t.Context(), s.doc); (err != nil) != fails {
			t.Errorf("%d: got %v", status, err)
		}
		s.expect(1, [2]int{1, 1})
	}
}

func TestALateDownloadChangesNothingThatPlays(t *testing.T) {
	for playing, want := range map[bool][2]int{false: {2, 2}, true: {0, 0}} {
		s := newSite(t, `<img src="late.png"/>`)
		s.download()
		if playing {
			s.Playing()
		}
		s.server.Put("late.png", sourcetest.PNG(2, 2))
		s.download()
		s.expect(0, want)
	}
}

func TestRetryMendsFailuresAndRevalidateFindsChanges(t *testing.T) {
	s := newSite(t, `<img src="a.png"/><img src="late.png"/><img src="b.png"/>`)
	s.download()
	s.server.Put("a.png", sourcetest.PNG(2, 2))
	s.server.Put("late.png", sourcetest.PNG(3, 3))
	s.server.Fail("b.png", http.StatusBadGateway)
	s.Retry(t.Context(), horizon)
	s.expect(0, [2]int{1, 1})
	s.expect(1, [2]int{0, 3})
	s.Revalidate(t.Context(), horizon)
	s.expect(0, [2]int{1, 2})
	s.expect(2, [2]int{1, 1})
}

func TestRevalidatingAClosedPresentationWarnsOfNothing(t *testing.T) {
	s := newSite(t, `<img src="a.png"/>`)
	s.download()
	if err := s.catalog.Library.Close(); err != nil {
		t.Fatal(err)
	}
	s.Revalidate(t.Context(), horizon)
	if problems := s.catalog.Problems(); len(problems) > 0 {
		t.Errorf("got %v", problems)
	}
}

func TestPrefetchRevalidatesOnlyItsOwnURL(t *testing.T) {
	s := newSite(t, `<img src="a.png"/><img src="b.png"/><prefetch src="a.png"><param name="cacheControl" value="noCache"/></prefetch>`)
	s.download()
	s.server.Put("a.png", sourcetest.PNG(2, 2))
	s.server.Put("b.png", sourcetest.PNG(2, 2))
	s.Prefetch(t.Context(), s.doc, s.doc.Body.Children[2], horizon)
	s.expect(0, [2]int{1, 2})
	s.expect(1, [2]int{1, 1})
}

func TestPrefetchBringsWhatPlaysOnlyIfCached(t *testing.T) {
	s := newSite(t, `<img src="a.png"><param name="cacheControl" value="onlyIfCached"/></img><prefetch src="a.png"/>`)
	s.expect(0, [2]int{0, 0})
	s.Prefetch(t.Context(), s.doc, s.doc.Body.Children[1], horizon)
	s.expect(0, [2]int{0, 1})
}

func TestOutdatedLooksAtEmbeddedDocumentsToo(t *testing.T) {
	s := newSite(t, `<ref src="inner.smil"/>`)
	s.download()
	expect := func(want, fails bool) {
		t.Helper()
		if got, err := s.Outdated(t.Context()); got != want || (err != nil) != fails {
			t.Errorf("got %v, %v", got, err)
		}
	}
	if _, kept := s.catalog.Library.Kept(s.doc.Requested); kept {
		t.Error("it was kept before Keep")
	}
	if err := s.Keep(); err != nil {
		t.Fatal(err)
	}
	if _, kept := s.catalog.Library.Kept(s.doc.Requested); !kept {
		t.Error("it was not kept")
	}
	expect(false, false)
	s.server.Fail("main.smil", http.StatusBadGateway)
	expect(false, true)
	s.server.Put("inner.smil", sourcetest.SMIL("", ""))
	expect(true, false)
}

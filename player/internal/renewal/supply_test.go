package renewal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media"
	"smilplay/media/retry"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

// supply runs Supply until the test ends, and returns what it tells ready.
func supply(t *testing.T, r *Renewer, doc *source.Document) <-chan bool {
	ready := make(chan bool, 1)
	var goroutines sync.WaitGroup
	goroutines.Go(func() { r.Supply(t.Context(), doc, horizon, func(complete bool) { ready <- complete }) })
	t.Cleanup(goroutines.Wait)
	return ready
}

func TestALocalPlaylistWaitsForItsMedia(t *testing.T) {
	whole := sourcetest.PNG(1, 1)
	for name, c := range map[string]struct {
		// writes are two seconds apart.
		writes   []string
		from, to time.Duration
		complete bool
	}{
		"never comes":  {nil, maxFailureWait, maxFailureWait, false},
		"comes late":   {[]string{"", "", "", "", "", whole}, 10 * time.Second, 15 * time.Second, true},
		"being copied": {[]string{whole[:10], whole[:12], whole[:14], whole[:16], whole}, 8 * time.Second, 9 * time.Second, true},
		"never opens":  {[]string{whole[:10]}, writeSettleTime, writeSettleTime + time.Second, true},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				dir := sourcetest.Files{"main.smil": sourcetest.SMIL("", `<img src="a.png"/>`)}.Write(t)
				catalog := sourcetest.NewCatalog(t, source.Options{Kiosk: true})
				doc, start := catalog.MustLoad(filepath.Join(dir, "main.smil")), time.Now()
				for i, content := range c.writes {
					time.AfterFunc(time.Duration(i)*2*time.Second, func() {
						if content != "" && os.WriteFile(filepath.Join(dir, "a.png"), []byte(content), 0o644) != nil {
							t.Error("it cannot be written")
						}
					})
				}
				synctest.Wait()
				complete := <-supply(t, New(catalog.Catalog), doc)
				if took := time.Since(start); took < c.from || took > c.to || complete != c.complete {
					t.Errorf("ready after %v, complete: %v", took, complete)
				}
			})
		})
	}
}

func TestHowLongAFileIsWaitedFor(t *testing.T) {
	failed := &outcome{condition: unfetched, err: errors.New("404")}
	for name, c := range map[string]struct {
		outcome *outcome
		// older is the version that has waited for it for 10 s already.
		older string
		want  time.Duration
	}{
		"trickles":             {nil, "", maxDownloadWait},
		"fails":                {failed, "", maxFailureWait},
		"no room":              {&outcome{condition: uncached, err: media.ErrNotCached}, "", 0},
		"failed for another":   {failed, "waiting", maxFailureWait - 10*time.Second},
		"trickled for another": {nil, "waiting", maxDownloadWait - 10*time.Second},
		"missing on screen":    {failed, "playing", 0},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				f := file{fileKey: fileKey{name: "a"}}
				begin := func(r *Renewer) {
					r.missing.add([]file{f})
					if c.outcome != nil {
						r.missing.note(f.fileKey, *c.outcome)
					}
				}
				r, older := New(nil), New(sourcetest.NewCatalog(t, source.Options{}).Catalog)
				if c.older != "" {
					begin(older)
					older.keeper.on.Store(c.older == "playing")
					time.Sleep(10 * time.Second)
					r.Inherit(older)
				}
				begin(r)
				start := time.Now()
				if complete := r.missing.await(t.Context()); complete || time.Since(start) != c.want {
					t.Errorf("waited %v, complete: %v", time.Since(start), complete)
				}
			})
		})
	}
}

func TestALiveStreamThatIsAwayHoldsUpNoNewVersion(t *testing.T) {
	s := newSite(t, `<audio src="radio"/><img src="a.png"/>`)
	s.server.Handle("radio", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Icy-Br", "64")
		_, _ = io.WriteString(w, strings.Repeat("\xff\xfb\x90\x00"+strings.Repeat("\x00", 413), 200)) // Silent MP3 frames.
		<-r.Context().Done()
	})
	s.download()
	for i, want := range []time.Duration{maxStreamWait, maxFailureWait} {
		synctest.Test(t, func(t *testing.T) {
			r, f, start := New(nil), filesOf(s.doc)[i], time.Now()
			r.Inherit(s.Renewer)
			r.missing.add([]file{f})
			r.missing.note(f.fileKey, outcome{condition: unfetched, err: errors.New("503")})
			if r.missing.await(t.Context()); time.Since(start) != want {
				t.Errorf("%s was waited for for %v, want %v", f.name, time.Since(start), want)
			}
		})
	}
}

func TestRetryAfterOutlastsAVersion(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f, want := file{fileKey: fileKey{name: "a"}}, time.Now().Add(10*time.Minute)
		r, older := New(nil), New(sourcetest.NewCatalog(t, source.Options{}).Catalog)
		older.missing.add([]file{f})
		older.missing.note(f.fileKey, outcome{condition: unfetched, err: retry.After(errors.New("503"), want)})
		r.Inherit(older)
		r.missing.add([]file{f})
		if got, _ := r.missing.nextTry(f.fileKey); !got.Equal(want) {
			t.Errorf("the next try is in %v", time.Until(got))
		}
	})
}

func TestRequestsThatHangMakeRoom(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := slices.Repeat([]file{{url: &url.URL{Host: "hangs"}}}, 20)
		files = append(files, file{url: &url.URL{Host: "other"}})
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		var s slots
		var goroutines sync.WaitGroup
		start, began := time.Now(), make(chan string, len(files))
		s.inOrder(ctx, &goroutines, files, func(f file, release func()) {
			defer release()
			if time.Since(start) < time.Minute {
				began <- fmt.Sprint(f.url.Host, " ", time.Since(start))
			}
			<-ctx.Done()
		})
		goroutines.Wait()
		counts := map[string]int{}
		for len(began) > 0 {
			counts[<-began]++
		}
		if got, want := fmt.Sprint(counts), "map[hangs 0s:4 hangs 2s:4 hangs 4s:4 other 0s:1]"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

// eventually is for what needs real sockets, and so real time.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	timeout := time.After(30 * time.Second)
	for ticks := time.Tick(5 * time.Millisecond); !done(); {
		select {
		case <-ticks:
		case <-timeout:
			t.Fatalf("no %s", what)
		}
	}
}

func TestSavingIsTriedUntilItWorks(t *testing.T) {
	s := newSite(t, `<img src="a.png"/>`)
	blocked := filepath.Join(sourcetest.Files{"cache": "a file, where a folder must be made"}.Write(t), "cache")
	library := media.NewLibrary(media.Options{CacheDir: blocked})
	catalog := sourcetest.NewCatalog(t, source.Options{Kiosk: true, Library: library})
	doc, r := catalog.MustLoad(s.server.URL+"main.smil"), New(catalog.Catalog)
	if complete, err := <-supply(t, r, doc), r.Keep(); complete || err == nil {
		t.Fatalf("complete: %v, error: %v", complete, err)
	}
	if err := os.Remove(blocked); err != nil {
		t.Fatal(err)
	}
	eventually(t, "copy", func() bool {
		_, kept := library.Kept(doc.Requested)
		return kept && library.Cached(doc.References()[0].URL)
	})
}

func TestOneRevalidationThatHangsHoldsUpNoOther(t *testing.T) {
	s := newSite(t, `<img src="a.png"/><img src="b.png"/>`)
	s.download()
	began := make(chan struct{})
	s.server.Handle("a.png", func(_ http.ResponseWriter, r *http.Request) {
		close(began)
		<-r.Context().Done()
	})
	var first sync.WaitGroup
	first.Go(func() { s.Revalidate(t.Context(), horizon) })
	t.Cleanup(first.Wait)
	<-began
	s.server.Put("b.png", sourcetest.PNG(2, 2))
	eventually(t, "new picture", func() bool {
		s.Revalidate(t.Context(), horizon)
		return s.widths(1) == [2]int{1, 2}
	})
}

func TestContentThatIsRefusedIsReportedOnce(t *testing.T) {
	s := newSite(t, `<img src="a.png"/>`)
	s.download()
	for i := range 3 {
		s.server.Put("a.png", "<!DOCTYPE html><html>"+strings.Repeat("Log in", i))
		s.Revalidate(t.Context(), horizon)
	}
	s.expect(0, [2]int{1, 1})
	if got := s.catalog.Codes(); got != "main.smil:2:not-cached" {
		t.Errorf("reported %q", got)
	}
}

func TestRevalidationObeysRetryAfter(t *testing.T) {
	s := newSite(t, `<img src="a.png"/>`)
	s.download()
	s.server.Handle("a.png", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "600")
		w.WriteHeader(http.StatusTooManyRequests)
	})
	s.Revalidate(t.Context(), horizon)
	s.server.Requests()
	s.Revalidate(t.Context(), horizon)
	if later := s.server.Requests(); len(later) > 0 {
		t.Errorf("asked for %v", later)
	}
}

package media

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"

	"smilplay/media/internal/cache"
)

func TestReadAgainstTheKeptCopy(t *testing.T) {
	good, next := []byte("<smil>good</smil>"), []byte("<smil>next</smil>")
	for name, c := range map[string]struct {
		handler http.HandlerFunc
		want    []byte
		stale   bool
	}{
		"unchanged": {serving(good), good, false},
		"changed":   {serving(next), next, false},
		"truncated": {truncated(next), good, true},
		"503":       {answering(503), good, true},
		"404":       {answering(404), nil, false},
	} {
		t.Run(name, func(t *testing.T) {
			s, dir := newSite(t, serving(good)), t.TempDir()
			l, u := libraryWithoutFFmpeg(t, Options{CacheDir: dir}), s.at("/get.php?site=1")
			f, err := l.Read(t.Context(), u)
			if _, kept := l.Kept(u); err != nil || kept {
				t.Fatal(err, kept)
			}
			succeeds(t, l.Keep(u, f))
			s.set(c.handler)
			f, err = l.Read(t.Context(), u)
			if string(f.Data) != string(c.want) || (f.Stale != nil) != c.stale || (err != nil) != (c.want == nil) {
				t.Errorf("got %q, %v, %v", f.Data, f.Stale, err)
			}
			f, err = libraryWithoutFFmpeg(t, Options{CacheDir: dir, Offline: true}).Read(t.Context(), u)
			if err != nil || string(f.Data) != string(good) || f.Stale == nil || *f.URL != *u {
				t.Errorf("offline, got %+v, %v", f, err)
			}
			if asked := s.received(); len(asked) != 1 || asked[0].Get("If-None-Match") != etag(good) {
				t.Errorf("asked %v", asked)
			}
		})
	}
}

func TestCachedMediaMeetsAnotherAnswer(t *testing.T) {
	for name, c := range map[string]struct {
		first, then http.HandlerFunc
		width       int
		fails       bool
	}{
		"unchanged":          {serving(pngOfWidth(1, 0)), serving(pngOfWidth(1, 0)), 1, false},
		"changed":            {serving(pngOfWidth(1, 0)), serving(pngOfWidth(2, 0)), 2, false},
		"chunked, unchanged": {chunked(pngOfWidth(1, 3<<20)), chunked(pngOfWidth(1, 3<<20)), 1, false},
		"chunked, changed":   {chunked(pngOfWidth(1, 9000)), chunked(pngOfWidth(2, 9000)), 2, false},
		"portal":             {serving(pngOfWidth(1, 0)), portal, 1, true},
		"empty":              {serving(pngOfWidth(1, 0)), answering(200), 1, true},
		"truncated":          {serving(pngOfWidth(1, 0)), truncated(pngOfWidth(2, 90000)), 1, true},
		"500":                {serving(pngOfWidth(1, 0)), answering(500), 1, true},
	} {
		t.Run(name, func(t *testing.T) {
			s, kiosk, viewer := newSite(t, c.first), Options{CacheDir: t.TempDir()}, Options{CacheDir: t.TempDir()}
			l, u := libraryWithoutFFmpeg(t, kiosk), s.at("/get.php?x=1")
			succeeds(t, l.Download(t.Context(), u))
			succeeds(t, libraryWithoutFFmpeg(t, viewer).Download(t.Context(), u))
			old := opensWithWidth(t, l, u, 1)
			s.set(c.then)
			if changed, err := l.Revalidate(t.Context(), u); changed != (c.width == 2) || (err != nil) != c.fails {
				t.Errorf("got %v, %v", changed, err)
			}
			if same := opensWithWidth(t, l, u, c.width) == old; same != (c.width == 1) {
				t.Errorf("the object is the same: %v", same)
			}
			opensWithWidth(t, libraryWithoutFFmpeg(t, viewer), u, c.width)
			s.Close()
			opensWithWidth(t, libraryWithoutFFmpeg(t, kiosk), u, c.width)
		})
	}
}

func TestReplacedContentLastsAsLongAsItsObject(t *testing.T) {
	s, options := newSite(t, serving(pngOfWidth(1, 0))), Options{CacheDir: t.TempDir()}
	l, other, u := libraryWithoutFFmpeg(t, options), libraryWithoutFFmpeg(t, options), s.at("/a")
	old := opensWithWidth(t, l, u, 1)
	s.set(serving(pngOfWidth(2, 0)))
	opensWithWidth(t, other, u, 2)
	if changed, err := l.Revalidate(t.Context(), u); !changed || err != nil {
		t.Fatal(changed, err)
	}
	wantContent(t, old, pngOfWidth(1, 0))
	eventually(t, "the old file is gone", func() bool {
		runtime.GC()
		files, _ := filepath.Glob(filepath.Join(options.CacheDir, "v1", "*.data"))
		return len(files) == 1
	})
}

func TestRevalidateLocalFile(t *testing.T) {
	t.Chdir(t.TempDir())
	l, u := libraryWithoutFFmpeg(t, Options{}), &url.URL{Path: "a.png"}
	succeeds(t, os.WriteFile(u.Path, pngOfWidth(1, 0), 0o600))
	opensWithWidth(t, l, u, 1)
	succeeds(t, os.WriteFile(u.Path, pngOfWidth(2, 500), 0o600))
	for _, want := range []bool{true, false} {
		if changed, err := l.Revalidate(t.Context(), u); changed != want || err != nil {
			t.Fatal(changed, err)
		}
	}
	opensWithWidth(t, l, u, 2)
}

func TestSilentServerIsAwaitedOnce(t *testing.T) {
	t.Parallel()
	s, options := newSite(t, serving(pngOfWidth(1, 0))), Options{CacheDir: t.TempDir()}
	openAll := func() {
		l := libraryWithoutFFmpeg(t, options)
		for i := range 4 {
			opensWithWidth(t, l, s.at(fmt.Sprint("/", i)), 1)
		}
	}
	openAll()
	s.set(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	start := time.Now()
	openAll()
	if took := time.Since(start); took >= 6*time.Second {
		t.Errorf("it took %v, which is more than one wait", took)
	}
}

func TestDownloadResumesAfterAKill(t *testing.T) {
	if address := os.Getenv("TEST_DOWNLOAD"); address != "" {
		u, _ := url.Parse(address)
		t.Fatal(NewLibrary(Options{CacheDir: os.Getenv("TEST_CACHE")}).Download(t.Context(), u))
	}
	first := pngOfWidth(1, 1<<20)
	for width, then := range map[int][]byte{1: first, 2: pngOfWidth(2, 1<<20)} {
		dir := t.TempDir()
		s := newSite(t, func(w http.ResponseWriter, r *http.Request) { truncated(first)(w, r); <-r.Context().Done() })
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "TEST_DOWNLOAD="+s.URL+"/a", "TEST_CACHE="+dir)
		succeeds(t, child.Start())
		eventually(t, "half is written", func() bool {
			for _, part := range cacheFiles(dir, ".part") {
				return len(part) == len(first)/2
			}
			return false
		})
		succeeds(t, child.Process.Kill())
		_ = child.Wait()
		s.set(serving(then))
		l, u := libraryWithoutFFmpeg(t, Options{CacheDir: dir}), s.at("/a")
		if l.Cached(u) {
			t.Fatal("half a file counts as cached")
		}
		succeeds(t, l.Download(t.Context(), u))
		wantContent(t, opensWithWidth(t, l, u, width), then)
		if asked := s.received(); len(asked) != 1 || asked[0].Get("Range") != fmt.Sprintf("bytes=%d-", len(first)/2-1) {
			t.Errorf("asked %v", asked)
		}
	}
}

func TestWhatCannotBeCachedStreams(t *testing.T) {
	full := cache.New(t.TempDir(), 1<<30)
	full.Append = func(*os.File, []byte) (int, error) { return 0, syscall.ENOSPC }
	for name, store := range map[string]*cache.Store{
		"full disk": full, "too large": cache.New(t.TempDir(), 1000), "no folder": cache.New(os.Args[0], 1<<30),
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, serving(pngOfWidth(1, 3<<20)))
			l, u := newLibrary(Options{}, store), s.at("/a")
			defer l.Close()
			if err := l.Download(t.Context(), u); !errors.Is(err, ErrNotCached) || l.Cached(u) {
				t.Errorf("got %v", err)
			}
			wantContent(t, opensWithWidth(t, l, u, 1), pngOfWidth(1, 3<<20))
			s.set(serving(pngOfWidth(2, 3<<20)))
			if changed, err := l.Revalidate(t.Context(), u); !changed || err != nil {
				t.Error(changed, err)
			}
		})
	}
}

func TestDamageIsDropped(t *testing.T) {
	for _, ending := range []string{".data", ".json"} {
		s, options := newSite(t, serving(pngOfWidth(1, 0))), Options{CacheDir: t.TempDir()}
		opensWithWidth(t, libraryWithoutFFmpeg(t, options), s.at("/a"), 1)
		for path, data := range cacheFiles(options.CacheDir, ending) {
			succeeds(t, os.WriteFile(path, make([]byte, len(data)), 0o600))
		}
		l := libraryWithoutFFmpeg(t, options)
		if l.Cached(s.at("/a")) {
			t.Errorf("damage to %s went unseen", ending)
		}
		wantContent(t, opensWithWidth(t, l, s.at("/a"), 1), pngOfWidth(1, 0))
	}
}

func TestLibrariesShareAFolder(t *testing.T) {
	data := pngOfWidth(1, 1<<20)
	s, options := newSite(t, serving(data)), Options{CacheDir: t.TempDir()}
	var group sync.WaitGroup
	for range 6 {
		l := libraryWithoutFFmpeg(t, options)
		group.Go(func() {
			if err := l.Download(t.Context(), s.at("/a")); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	options.Offline = true
	wantContent(t, opensWithWidth(t, libraryWithoutFFmpeg(t, options), s.at("/a"), 1), data)
}

func TestASaveThatFailedWorksWhenAskedAgain(t *testing.T) {
	for name, save := range map[string]func(*Library, *url.URL) error{
		"Download":   func(l *Library, u *url.URL) error { return l.Download(t.Context(), u) },
		"Revalidate": func(l *Library, u *url.URL) error { _, err := l.Revalidate(t.Context(), u); return err },
		"Keep": func(l *Library, u *url.URL) error {
			f, err := l.Read(t.Context(), u)
			return errors.Join(err, l.Keep(u, f))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s, dir := newSite(t, serving([]byte("old"))), t.TempDir()
			u, store := s.at("/a"), cache.New(dir, 1<<20)
			wantStored := func(want string) {
				t.Helper()
				f, err := libraryWithoutFFmpeg(t, Options{CacheDir: dir, Offline: true}).Read(t.Context(), u)
				if string(f.Data) != want {
					t.Errorf("got %q, %v, want %q", f.Data, err, want)
				}
			}
			succeeds(t, save(cachingLibrary(t, dir), u))
			s.set(serving([]byte("new")))
			store.Append = func(*os.File, []byte) (int, error) { return 0, syscall.ENOSPC }
			l := newLibrary(Options{}, store)
			defer l.Close()
			if err := save(l, u); !errors.Is(err, ErrNotCached) {
				t.Errorf("got %v", err)
			}
			wantStored("old")
			store.Append = (*os.File).Write
			succeeds(t, save(l, u))
			wantStored("new")
		})
	}
}

func TestACancelledDownloadHangsUpAndResumes(t *testing.T) {
	data, dir, hungUp := pngOfWidth(1, 1<<20), t.TempDir(), make(chan struct{})
	s := newSite(t, func(w http.ResponseWriter, r *http.Request) {
		truncated(data)(w, r)
		<-r.Context().Done()
		close(hungUp)
	})
	l, result := cachingLibrary(t, dir), make(chan error)
	ctx, cancel := context.WithCancel(t.Context())
	go func() { result <- l.Download(ctx, s.at("/a")) }()
	eventually(t, "half is written", func() bool {
		return slices.ContainsFunc(slices.Collect(maps.Values(cacheFiles(dir, ".part"))), func(b []byte) bool { return len(b) == len(data)/2 })
	})
	s.set(serving(data))
	succeeds(t, l.Download(t.Context(), s.at("/other")))
	cancel()
	<-hungUp
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	succeeds(t, l.Download(t.Context(), s.at("/a")))
	if asked := s.received()[1]; asked.Get("Range") != fmt.Sprintf("bytes=%d-", len(data)/2-1) || asked.Get("If-Range") != etag(data) {
		t.Errorf("asked %v", asked)
	}
}

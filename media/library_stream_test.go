package media

import (
	"image"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func cachingLibrary(t *testing.T, dir string) *Library {
	l := NewLibrary(Options{CacheDir: dir})
	t.Cleanup(func() { l.Close() })
	return l
}

func showsAFrame(t *testing.T, o *Object) {
	t.Helper()
	r, err := o.clip.Frames(t.Context(), 0, image.Pt(8, 8))
	succeeds(t, err)
	defer r.Close()
	_, err = r.Next(image.NewRGBA(image.Rect(0, 0, 8, 8)))
	succeeds(t, err)
}

func TestLargeVideoBehindAProxyAndAPassword(t *testing.T) {
	video := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.avi", "-f lavfi -i testsrc=s=320x240:d=1 -c:v rawvideo -pix_fmt yuv420p"))
	proxy := newSite(t, func(w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); r.URL.Host != "signs.invalid" || password != "secret" {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		if r.URL.Path == "/old" {
			http.Redirect(w, r, "/get.php?key=secret", http.StatusFound)
			return
		}
		serving(video)(w, r)
	})
	useProxy(t, proxy)
	dir := t.TempDir()
	l := cachingLibrary(t, dir)
	u, _ := url.Parse("http://secret:wrong@signs.invalid/old?key=secret")
	if err := l.Download(t.Context(), u); err == nil || !strings.Contains(err.Error(), "401") || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
	u.User = url.UserPassword("secret", "secret")
	streamed := opensWithWidth(t, cachingLibrary(t, ""), u, 320)
	showsAFrame(t, streamed)
	o := opensWithWidth(t, l, u, 320)
	eventually(t, "it is cached", func() bool { return l.Cached(u) })
	proxy.Close()
	showsAFrame(t, o)
	again := opensWithWidth(t, cachingLibrary(t, dir), u, 320)
	showsAFrame(t, again)
	if base := again.source.URL.String(); base != "http://secret:secret@signs.invalid/get.php" {
		t.Errorf("relative URLs start from %s", base)
	}
	for path, data := range cacheFiles(dir, "") {
		info, err := os.Stat(path)
		if strings.Contains(path+string(data), "secret") || err == nil && info.Mode()&0o077 != 0 && runtime.GOOS != "windows" {
			t.Errorf("%s is not private", path)
		}
	}
	runtime.KeepAlive([]*Object{streamed, o})
}

func useProxy(t *testing.T, proxy *site) {
	for _, name := range []string{"http_proxy", "no_proxy", "NO_PROXY"} {
		t.Setenv(name, "")
	}
	t.Setenv("HTTP_PROXY", proxy.URL)
}

func TestHLSUsesTheProxyAndIsNotCached(t *testing.T) {
	part := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.ts", "-f lavfi -i testsrc=s=64x48:d=1"))
	useProxy(t, newSite(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/a.ts" {
			serving(part)(w, r)
			return
		}
		serving([]byte("#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\na.ts\n#EXT-X-ENDLIST\n"))(w, r)
	}))
	l, u := cachingLibrary(t, t.TempDir()), &url.URL{Scheme: "http", Host: "signs.invalid", Path: "/a.m3u8"}
	succeeds(t, l.Download(t.Context(), u))
	showsAFrame(t, opensWithWidth(t, l, u, 64))
	if l.Cached(u) {
		t.Error("it was cached")
	}
}

func TestDASHPlaysAsVideo(t *testing.T) {
	t.Parallel()
	manifest := ffmpegtest.Make(t, "a.mpd", "-f lavfi -i testsrc=s=64x48:d=1 -pix_fmt yuv420p")
	s := newSite(t, http.FileServer(http.Dir(filepath.Dir(manifest))).ServeHTTP)
	showsAFrame(t, opensWithWidth(t, cachingLibrary(t, t.TempDir()), s.at("/a.mpd"), 64))
}

func TestRadioIsPlayedAndJoinedAgain(t *testing.T) {
	t.Parallel()
	sound := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp3", "-f lavfi -i sine=d=3 -write_xing 0"))
	station := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Icy-Br", "64")
		chunked(sound)(w, r)
	}
	s := newSite(t, station)
	l, u := cachingLibrary(t, t.TempDir()), s.at("/radio")
	succeeds(t, l.Download(t.Context(), u))
	o, err := l.Open(t.Context(), u, "")
	if err != nil || !o.Info().Endless || l.Cached(u) {
		t.Fatal(o, err)
	}
	heard := func() bool {
		r, err := o.clip.Samples(t.Context(), 0)
		if err != nil {
			return false
		}
		defer r.Close()
		block := make([]float32, 96000)
		for err == nil && !slices.ContainsFunc(block, func(x float32) bool { return x > 0.01 }) {
			_, err = r.Read(block)
		}
		return err == nil
	}
	for i, step := range []struct {
		handler http.HandlerFunc
		heard   bool
	}{{station, true}, {answering(503), false}, {station, true}} {
		s.set(step.handler)
		if got := heard(); got != step.heard {
			t.Errorf("join %d: heard: %v", i, got)
		}
	}
	runtime.KeepAlive(o)
}

func TestUnannouncedStreamIsNotDownloaded(t *testing.T) {
	t.Parallel()
	s := newSite(t, func(w http.ResponseWriter, r *http.Request) { chunked(make([]byte, 50000))(w, r); <-r.Context().Done() })
	dir := t.TempDir()
	succeeds(t, cachingLibrary(t, dir).Download(t.Context(), s.at("/radio")))
	if n := len(cacheFiles(dir, ".data")) + len(cacheFiles(dir, ".part")); n != 0 {
		t.Errorf("%d files were stored", n)
	}
}

func TestWidgetCannotBeShown(t *testing.T) {
	s := newSite(t, serving([]byte("PK\x03\x04\x00\x00")))
	if _, err := cachingLibrary(t, "").Open(t.Context(), s.at("/a.wgt"), ""); err == nil || !strings.Contains(err.Error(), "cannot be shown") {
		t.Errorf("got %v", err)
	}
}

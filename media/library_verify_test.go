package media

import (
	"errors"
	"io/fs"
	"net/http"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func labelled(contentType, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Etag", etag([]byte(body)))
		w.Header().Set("Content-Type", contentType)
		http.ServeContent(w, r, "", time.Time{}, strings.NewReader(body))
	}
}

func TestOnlyWhatOpensReplacesAnEntry(t *testing.T) {
	video := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.mp4", "-f lavfi -i testsrc=s=64x48:d=1 -movflags faststart"))
	large := ffmpegtest.Read(t, ffmpegtest.Make(t, "a.avi", "-f lavfi -i testsrc=s=320x240:d=2 -c:v rawvideo -pix_fmt yuv420p"))
	picture := pngOfWidth(2, 0)
	for name, c := range map[string]struct {
		reply http.HandlerFunc
		why   string
	}{
		"JSON":           {labelled("application/json", `{"message": "expired"}`), "JSON"},
		"mislabelled":    {labelled("image/png", "Service unavailable"), "text"},
		"XML":            {labelled("application/xml", "<Error/>"), "text"},
		"a page":         {labelled("text/html", "<html>Sign in"), "web page"},
		"empty":          {labelled("image/png", ""), "empty"},
		"noise":          {serving([]byte("\x00\x01\x02\x03\x04\x05\x06\x07\x08")), "does not open"},
		"half a picture": {serving(picture[:len(picture)-20]), "cut short"},
		"half a video":   {serving(video[:len(video)*3/4]), "cut short"},
		"half, large":    {serving(large[:len(large)/2]), "cut short"},
	} {
		t.Run(name, func(t *testing.T) {
			s, dir, viewer := newSite(t, serving(pngOfWidth(1, 0))), t.TempDir(), t.TempDir()
			l, u := cachingLibrary(t, dir), s.at("/get")
			succeeds(t, l.Download(t.Context(), u))
			succeeds(t, cachingLibrary(t, viewer).Download(t.Context(), u))
			s.set(c.reply)
			for _, asker := range []*Library{l, cachingLibrary(t, dir)} {
				if changed, err := asker.Revalidate(t.Context(), u); changed || err == nil || !strings.Contains(err.Error(), c.why) {
					t.Errorf("got %v, %v", changed, err)
				}
			}
			if again := s.received()[1].Get("If-None-Match"); again == "" || again == etag(pngOfWidth(1, 0)) {
				t.Error("the bad version was downloaded again")
			}
			opensWithWidth(t, cachingLibrary(t, viewer), u, 1)
			opensWithWidth(t, libraryWithoutFFmpeg(t, Options{CacheDir: dir, Offline: true}), u, 1)

			s.set(serving(video))
			if changed, err := l.Revalidate(t.Context(), u); !changed || err != nil {
				t.Errorf("a good video gave %v, %v", changed, err)
			}
			opensWithWidth(t, l, u, 64)
		})
	}
}

func TestALargeNewVersionStreamsAtOnce(t *testing.T) {
	s, dir := newSite(t, serving(pngOfWidth(1, 3<<20))), t.TempDir()
	succeeds(t, cachingLibrary(t, dir).Download(t.Context(), s.at("/a")))
	s.set(serving(pngOfWidth(2, 3<<20)))
	opensWithWidth(t, cachingLibrary(t, dir), s.at("/a"), 2)
	s.set(chunked(pngOfWidth(3, 3<<20)))
	opensWithWidth(t, cachingLibrary(t, dir), s.at("/a"), 3)
}

func TestABadFirstReplyBlocksNothing(t *testing.T) {
	picture := pngOfWidth(2, 0)
	for name, c := range map[string]struct {
		path  string
		reply http.HandlerFunc
	}{
		"JSON":  {"/get", labelled("application/json", `{"error": "expired"}`)},
		"text":  {"/a.png", labelled("text/plain", "Sorry")},
		"empty": {"/get", answering(200)},
		"page":  {"/a.png", portal},
		"half":  {"/a.png", serving(picture[:len(picture)-20])},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, c.reply)
			l, u := libraryWithoutFFmpeg(t, Options{CacheDir: t.TempDir()}), s.at(c.path)
			_, _ = l.Open(t.Context(), u, "")
			if err := l.Download(t.Context(), u); err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, ErrNotCached) || l.Cached(u) {
				t.Errorf("got %v", err)
			}
			s.set(serving(pngOfWidth(1, 0)))
			succeeds(t, l.Download(t.Context(), u))
			opensWithWidth(t, l, u, 1)
		})
	}
}

func TestTextAndArchivesAreCached(t *testing.T) {
	for path, c := range map[string][2]string{
		"/a.css": {"text/css", "p { color: red }"}, "/feed.php": {"text/html", `{"error": null, "news": 1}`},
		"/a.html": {"text/html", `<html><link rel="stylesheet" href="a.html">`}, "/a.txt": {"text/plain", "words"},
		"/a.epub": {"application/epub+zip", "PK\x03\x04\x00\x00PK\x05\x06"}, "/a.svg": {"text/plain", "<svg/>"},
	} {
		s, l := newSite(t, labelled(c[0], c[1])), libraryWithoutFFmpeg(t, Options{CacheDir: t.TempDir()})
		succeeds(t, l.Download(t.Context(), s.at(path)))
		s.set(labelled(c[0], c[1]+" "))
		if changed, err := l.Revalidate(t.Context(), s.at(path)); !changed || err != nil {
			t.Errorf("%s: got %v, %v", path, changed, err)
		}
	}
}

func TestABrokenEmbeddedPlaylistLeavesTheGoodOne(t *testing.T) {
	const good = "<smil><body/></smil>"
	for _, broken := range []string{"<smil><body>", "<smil><body></smil>", `{"message": "no"}`, ""} {
		s, options := newSite(t, serving([]byte(good))), Options{CacheDir: t.TempDir()}
		u := s.at("/part.smil")
		succeeds(t, libraryWithoutFFmpeg(t, options).Download(t.Context(), u))
		s.set(serving([]byte(broken)))
		l := libraryWithoutFFmpeg(t, options)
		if _, err := l.Open(t.Context(), u, ""); !errors.Is(err, ErrPresentation) {
			t.Errorf("%s: got %v", broken, err)
		}
		if f, err := l.Read(t.Context(), u); err != nil || string(f.Data) != good || f.Stale == nil {
			t.Errorf("%s: got %q, %v, %v", broken, f.Data, f.Stale, err)
		}
	}
}

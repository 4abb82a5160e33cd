package media

import (
	"net/http"
	"net/url"
	"path/filepath"
	"testing"

	"smilplay/media/internal/cache"
)

func signed(s *site, signature string) *url.URL {
	return s.at("/a.png?Expires=1800000000&Signature=" + signature)
}

// takingOnly serves data to one signature.
func takingOnly(signature string, data []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Query().Get("Signature") != signature {
			w.WriteHeader(http.StatusForbidden)
			return
		}
		serving(data)(w, r)
	}
}

func TestAnEntryUnderItsSignatureServesTheNext(t *testing.T) {
	data := pngOfWidth(1, 0)
	s, dir := newSite(t, takingOnly("2", data)), t.TempDir()
	store := cache.New(dir, 1<<20)
	_, err := store.Put(cache.KeyOf("media "+signed(s, "1").String()), cache.Version{ETag: etag(data)}, data)
	succeeds(t, err)
	store.Close()
	opensWithWidth(t, libraryWithoutFFmpeg(t, Options{CacheDir: dir, Offline: true}), signed(s, "1"), 1)
	succeeds(t, cachingLibrary(t, dir).Download(t.Context(), signed(s, "2")))
	files, _ := filepath.Glob(filepath.Join(dir, "v1", "*.data"))
	if asked := s.received(); len(asked) != 1 || asked[0].Get("If-None-Match") != etag(data) || len(files) != 1 {
		t.Errorf("asked %v, and stored %v", asked, files)
	}
}

func TestAnOpenObjectUsesTheNewSignature(t *testing.T) {
	data := pngOfWidth(1, 3<<20)
	s, l := newSite(t, takingOnly("1", data)), cachingLibrary(t, "")
	o := opensWithWidth(t, l, signed(s, "1"), 1)
	s.set(takingOnly("2", data))
	l.Resign(signed(s, "2"))
	wantContent(t, o, data)
	if opensWithWidth(t, l, signed(s, "3"), 1) != o {
		t.Error("another signature gave another object")
	}
}

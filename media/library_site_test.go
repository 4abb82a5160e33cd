package media

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// site is a web server whose behaviour a test changes as it goes.
type site struct {
	*httptest.Server
	mu       sync.Mutex
	handler  http.HandlerFunc
	requests []http.Header
}

func newSite(t *testing.T, handler http.HandlerFunc) *site {
	s := &site{handler: handler}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		handler := s.handler
		s.requests = append(s.requests, r.Header)
		s.mu.Unlock()
		handler(w, r)
	}))
	t.Cleanup(s.Close)
	return s
}

// set changes the behaviour, and forgets the requests so far.
func (s *site) set(handler http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handler, s.requests = handler, nil
}

func (s *site) received() []http.Header {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.requests
}

func (s *site) at(path string) *url.URL {
	u, _ := url.Parse(s.URL + path)
	return u
}

func etag(data []byte) string { return fmt.Sprintf(`"%x"`, crc32.ChecksumIEEE(data)) }

func serving(data []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Etag", etag(data))
		w.Header().Set("Content-Type", "binary/octet-stream")
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
	}
}

// chunked gives neither a length nor a validator.
func chunked(data []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.(http.Flusher).Flush()
		_, _ = w.Write(data)
	}
}

func truncated(data []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Etag", etag(data))
		w.Header().Set("Content-Length", fmt.Sprint(len(data)))
		_, _ = w.Write(data[:len(data)/2])
		w.(http.Flusher).Flush()
	}
}

func answering(status int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }
}

func portal(w http.ResponseWriter, _ *http.Request) {
	_, _ = io.WriteString(w, "<!DOCTYPE html><html><body>Sign in</body></html>")
}

// pngOfWidth returns a PNG file of a width, padded to a size.
func pngOfWidth(width, size int) []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, image.NewGray(image.Rect(0, 0, width, 1)))
	for i := 0; file.Len() < size; i++ {
		file.WriteByte(byte(i % 251))
	}
	return file.Bytes()
}

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func opensWithWidth(t *testing.T, l *Library, u *url.URL, width int) *Object {
	t.Helper()
	o, err := l.Open(t.Context(), u, "")
	succeeds(t, err)
	if o.Info().Width != width {
		t.Fatalf("the width is %d, want %d", o.Info().Width, width)
	}
	return o
}

func wantContent(t *testing.T, o *Object, want []byte) {
	t.Helper()
	if got, err := o.source.ReadAll(t.Context(), 1<<30); err != nil || !bytes.Equal(got, want) {
		t.Fatalf("the content differs: %d bytes, want %d; %v", len(got), len(want), err)
	}
}

// cacheFiles returns the content of the files whose names have an ending.
func cacheFiles(dir, ending string) map[string][]byte {
	files := map[string][]byte{}
	_ = filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && strings.HasSuffix(path, ending) {
			files[path], _ = os.ReadFile(path)
		}
		return nil
	})
	return files
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for start := time.Now(); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > 20*time.Second {
			t.Fatalf("still waiting until %s", what)
		}
	}
}

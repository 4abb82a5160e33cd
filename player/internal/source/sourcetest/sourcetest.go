// Package sourcetest makes catalogs, media and servers for the tests of other packages.
package sourcetest

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/state"
	"smilplay/player/internal/uri"
)

// Files maps names, with slashes, to content.
type Files map[string]string

// Write puts the files in a new folder, and returns that.
func (f Files) Write(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range f {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// SMIL returns a SMIL 3.0 document whose body's content starts on line 2.
func SMIL(head, body string) string {
	return `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><head>` + head + "</head><body>\n" + body + "</body></smil>"
}

// PNG returns a black picture.
func PNG(width, height int) string {
	var b bytes.Buffer
	_ = png.Encode(&b, image.NewGray(image.Rect(0, 0, width, height))) // A buffer takes any write.
	return b.String()
}

// WAV returns so much silence.
func WAV(length time.Duration) string {
	size := uint32(length / (time.Second / 8000))
	header := []byte("RIFF\xff\xff\xff\xffWAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x40\x1f\x00\x00\x01\x00\x08\x00data")
	return string(binary.LittleEndian.AppendUint32(header, size)) + strings.Repeat("\x80", int(size))
}

// Catalog is a source.Catalog that remembers what it has reported.
type Catalog struct {
	*source.Catalog
	t        testing.TB
	mu       sync.Mutex
	problems []problem.Problem
}

// NewCatalog fills in options.System, and options.Library with one that has a cache,
// where they are nil. The library is closed when the test ends.
func NewCatalog(t testing.TB, options source.Options) *Catalog {
	if options.Library == nil {
		options.Library = media.NewLibrary(media.Options{Offline: options.Offline, CacheDir: t.TempDir(), CacheSize: 1 << 24})
	}
	t.Cleanup(func() { _ = options.Library.Close() })
	if options.System == nil {
		options.System = &state.System{}
	}
	c := &Catalog{t: t}
	c.Catalog = source.NewCatalog(options, func(p problem.Problem) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.problems = append(c.problems, p)
	})
	return c
}

// Try loads the document at a path or URL.
func (c *Catalog) Try(address string) (*source.Document, error) {
	u, name, err := uri.Locate(address)
	if err != nil {
		return nil, err
	}
	return c.Load(c.t.Context(), u, name)
}

// MustLoad is Try for a document that opens.
func (c *Catalog) MustLoad(address string) *source.Document {
	c.t.Helper()
	doc, err := c.Try(address)
	if err != nil {
		c.t.Fatal(err)
	}
	return doc
}

// Problems returns what has been reported so far.
func (c *Catalog) Problems() []problem.Problem {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.problems
}

// Codes returns "file:line:code" for each problem, with the file's base name, and
// with "!" after an error. Spaces separate them.
func (c *Catalog) Codes() string {
	var codes []string
	for _, p := range c.Problems() {
		mark := ""
		if p.Severity >= smil.Error {
			mark = "!"
		}
		codes = append(codes, fmt.Sprintf("%s:%d:%s%s", filepath.Base(p.File), p.Pos.Line, p.Code, mark))
	}
	return strings.Join(codes, " ")
}

// Server is a web server on the loopback interface, which ends with the test.
type Server struct {
	URL      string
	mu       sync.Mutex
	handlers map[string]http.HandlerFunc
	requests []string
}

// NewServer serves files, each with an ETag.
func NewServer(t testing.TB, files Files) *Server {
	s := &Server{handlers: map[string]http.HandlerFunc{}}
	for name, content := range files {
		s.Put(name, content)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // A short body shows in Requests.
		s.mu.Lock()
		s.requests = append(s.requests, strings.TrimSpace(fmt.Sprintf("%s %s %s", r.Method, r.URL.RequestURI(), body)))
		handler := s.handlers[strings.TrimPrefix(r.URL.Path, "/")]
		s.mu.Unlock()
		if handler == nil {
			handler = http.NotFound
		}
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	s.URL = server.URL + "/"
	return s
}

// Handle has h answer for a name.
func (s *Server) Handle(name string, h http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handlers[name] = h
}

// Put serves content under a name.
func (s *Server) Put(name, content string) {
	s.Handle(name, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256([]byte(content))))
		http.ServeContent(w, r, name, time.Time{}, strings.NewReader(content))
	})
}

// Fail answers for a name with a status code.
func (s *Server) Fail(name string, status int) {
	s.Handle(name, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) })
}

// Requests returns "METHOD /path?query body" for each request since the last call.
func (s *Server) Requests() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	requests := s.requests
	s.requests = nil
	return requests
}

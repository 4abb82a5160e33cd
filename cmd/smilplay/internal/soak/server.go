//go:build linux

package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// server gives the playlist, the media and the streams on a loopback port. It is safe for concurrent use.
type server struct {
	mediaDir string
	clock    *clock
	log      io.Writer
	http     *httptest.Server

	mu       sync.Mutex
	playlist playlist
	broken   map[string]misbehaviour // by the start of the path
	requests []*request
}

// request is what the server remembers of one. Its status is 0 until it is answered.
type request struct {
	at     time.Duration
	path   string
	status int
	done   bool
}

func startServer(mediaDir string, c *clock, log io.Writer) *server {
	s := &server{mediaDir: mediaDir, clock: c, log: log, broken: map[string]misbehaviour{}}
	s.http = httptest.NewServer(s)
	return s
}

func (s *server) close() {
	s.http.CloseClientConnections()
	s.http.Close()
}

func (s *server) published() playlist {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.playlist
}

func (s *server) publish(p playlist) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.playlist = p
}

// count returns how many requests under a path came in a span and got one of the statuses.
func (s *server) count(prefix string, during span, statuses ...int) int {
	return s.countFunc(prefix, func(r *request) bool { return during.contains(r.at) && slices.Contains(statuses, r.status) })
}

// open returns how many requests under a path are still being answered.
func (s *server) open(prefix string) int {
	return s.countFunc(prefix, func(r *request) bool { return !r.done })
}

func (s *server) countFunc(prefix string, matches func(*request) bool) (n int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, r := range s.requests {
		if strings.HasPrefix(r.path, prefix) && matches(r) {
			n++
		}
	}
	return n
}

// reply is a ResponseWriter that notes its status, and that sends slowly while its path trickles.
type reply struct {
	http.ResponseWriter
	server  *server
	request *http.Request
	noted   *request
}

func (w reply) WriteHeader(status int) {
	w.server.mu.Lock()
	w.noted.status = status
	w.server.mu.Unlock()
	w.ResponseWriter.WriteHeader(status)
}

func (w reply) flush() error { return http.NewResponseController(w.ResponseWriter).Flush() }

func (s *server) ServeHTTP(plain http.ResponseWriter, r *http.Request) {
	w := reply{plain, s, r, &request{at: s.clock.now(), path: r.URL.Path}}
	s.mu.Lock()
	s.requests = append(s.requests, w.noted)
	s.mu.Unlock()
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		w.noted.done = true
		fmt.Fprintln(s.log, span{w.noted.at, s.clock.now()}, w.noted.status, r.Method, r.URL)
	}()
	if w.refuse() {
		return
	}
	if r.URL.Path == radioPath {
		s.serveRadio(w)
		return
	}
	content, err := s.content(r.URL.Path)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	if w.misbehaviour() == half {
		content = content[:len(content)/2]
	}
	w.Header().Set("ETag", fmt.Sprintf(`"%x"`, crc32.ChecksumIEEE(content)))
	if mediaType, ok := map[string]string{".smil": "application/smil+xml", ".m3u8": "application/vnd.apple.mpegurl", ".ts": "video/mp2t"}[path.Ext(r.URL.Path)]; ok {
		w.Header().Set("Content-Type", mediaType)
	}
	http.ServeContent(w, r, r.URL.Path, time.Time{}, bytes.NewReader(content))
}

func (s *server) content(urlPath string) ([]byte, error) {
	switch urlPath {
	case playlistPath:
		return s.published().document(), nil
	case livePath + "live.m3u8":
		return liveIndex(s.clock.now()), nil
	}
	return os.ReadFile(filepath.Join(s.mediaDir, path.Base(urlPath)))
}

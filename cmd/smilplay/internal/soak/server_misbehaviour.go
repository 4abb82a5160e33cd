//go:build linux

package main

import (
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// misbehaviour is a way in which the server answers wrongly.
type misbehaviour int

const (
	healthy     misbehaviour = iota
	drop                     // The connection is cut.
	hang                     // The connection stays open and silent until the path is mended.
	trickle                  // The content comes at a rate that would take minutes.
	unavailable              // 503
	retryAfter               // 503 with Retry-After
	notFound                 // 404
	half                     // Half of the content is given as if it were the whole.
	errorPage                // 200, with an error message as the content
)

const (
	errorText      = `{"error":"the token has expired"}`
	retryAfterTime = 5 * time.Second
)

// breakPath makes the URLs whose paths start with prefix misbehave until mend is called.
func (s *server) breakPath(prefix string, how misbehaviour) (mend func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.broken[prefix] = how
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.broken, prefix)
	}
}

func (w reply) misbehaviour() misbehaviour {
	w.server.mu.Lock()
	defer w.server.mu.Unlock()
	for prefix, how := range w.server.broken {
		if strings.HasPrefix(w.request.URL.Path, prefix) {
			return how
		}
	}
	return healthy
}

// refuse acts out the misbehaviours that give no content, and reports whether the request is dealt with.
func (w reply) refuse() bool {
	for w.misbehaviour() == hang {
		if !sleep(w.request.Context(), 50*time.Millisecond) {
			return true
		}
	}
	switch w.misbehaviour() {
	case drop:
		panic(http.ErrAbortHandler)
	case retryAfter:
		w.Header().Set("Retry-After", strconv.Itoa(int(retryAfterTime/time.Second)))
		w.WriteHeader(http.StatusServiceUnavailable)
	case unavailable:
		w.WriteHeader(http.StatusServiceUnavailable)
	case notFound:
		w.WriteHeader(http.StatusNotFound)
	case errorPage:
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusOK)
		_, _ = io.WriteString(w, errorText) // A client that has left needs no page.
	default:
		return false
	}
	return true
}

func (w reply) Write(content []byte) (int, error) {
	sent := 0
	for step := len(content)/200 + 1; w.misbehaviour() == trickle && sent+step < len(content); sent += step {
		if _, err := w.ResponseWriter.Write(content[sent : sent+step]); err != nil {
			return sent, err
		}
		if w.flush() != nil || !sleep(w.request.Context(), 250*time.Millisecond) {
			return sent + step, io.ErrClosedPipe
		}
	}
	n, err := w.ResponseWriter.Write(content[sent:])
	return sent + n, err
}

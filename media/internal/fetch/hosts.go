package fetch

import (
	"sync"
	"time"

	"smilplay/media/retry"
)

// slowFailure is how long a request must take to fail for its host to count as silent. After a quicker
// failure, asking again costs little.
const slowFailure = time.Second

// silentHosts knows the servers that are not worth waiting for where there is a cached copy. The zero
// value is ready, and safe for concurrent use.
type silentHosts struct {
	mu     sync.Mutex
	byName map[string]*hostStatus
}

type hostStatus struct {
	status            retry.Status
	answered, nextTry time.Time
}

// note takes the outcome of a request that began at start.
func (s *silentHosts) note(name string, start time.Time, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byName == nil {
		s.byName = map[string]*hostStatus{}
	}
	h := s.byName[name]
	if h == nil {
		h = &hostStatus{}
		s.byName[name] = h
	}
	switch {
	case err == nil || time.Since(start) <= slowFailure:
		h.status.Set(retry.Playing)
		h.answered = time.Now()
	case h.answered.Before(start): // Otherwise the fault is one URL's.
		h.nextTry = time.Now().Add(h.status.Fail(err))
	}
}

// silent reports whether a host is silent, and if so whether it is time for the caller to try it again.
func (s *silentHosts) silent(name string) (silent, tryAgain bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	h := s.byName[name]
	if h == nil || h.status.State() != retry.Failed {
		return false, false
	}
	if time.Now().Before(h.nextTry) {
		return true, false
	}
	h.nextTry = time.Now().Add(h.status.Fail(nil))
	return true, true
}

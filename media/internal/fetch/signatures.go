package fetch

import (
	"net/url"
	"slices"
	"sync"
)

// maxOlderQueries bounds how many replaced signatures of one URL are still known to be old.
const maxOlderQueries = 8

// signatures knows the newest signature of each URL, since older ones expire. The zero value is ready, and
// safe for concurrent use.
type signatures struct {
	mu     sync.Mutex
	byName map[string]signedQuery
}

type signedQuery struct {
	newest string
	older  []string
	// fixed says that only Resign changes newest.
	fixed bool
}

// Resign makes every later request for the content of u use u's signature.
func (c *Client) Resign(u *url.URL) { c.signatures.fix(outerURL(u)) }

// Offer makes u's signature the one in use, unless it has been seen before or Resign has chosen one.
func (c *Client) Offer(u *url.URL) { c.signatures.offer(outerURL(u)) }

func (s *signatures) fix(u *url.URL) {
	unsigned := Unsigned(u)
	name := cacheName(unsigned)
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, known := s.byName[name]; known || unsigned != u {
		s.set(name, signedQuery{newest: u.RawQuery, fixed: true})
	}
}

func (s *signatures) offer(u *url.URL) {
	unsigned := Unsigned(u)
	if unsigned == u {
		return
	}
	name := cacheName(unsigned)
	s.mu.Lock()
	defer s.mu.Unlock()
	q := s.byName[name]
	if !q.fixed && q.newest != u.RawQuery && !slices.Contains(q.older, u.RawQuery) {
		older := q.older[max(0, len(q.older)+1-maxOlderQueries):]
		s.set(name, signedQuery{newest: u.RawQuery, older: append(older, q.newest)})
	}
}

func (s *signatures) set(name string, q signedQuery) {
	if s.byName == nil {
		s.byName = map[string]signedQuery{}
	}
	s.byName[name] = q
}

// newest returns u with the signature that requests must use.
func (s *signatures) newest(u *url.URL) *url.URL {
	name := cacheName(Unsigned(u))
	s.mu.Lock()
	defer s.mu.Unlock()
	q, known := s.byName[name]
	if !known {
		return u
	}
	signed := *u
	signed.RawQuery = q.newest
	return &signed
}

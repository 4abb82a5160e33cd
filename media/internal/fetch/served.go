package fetch

import (
	"net/url"

	"smilplay/media/internal/cache"
)

// served is the version of a URL that a client has given out.
type served struct {
	version cache.Version
	// outdated says that it has proved to be damaged or gone, so that any other counts as a change.
	outdated bool
	// fromCache says that Get last gave the cached copy.
	fromCache bool
}

func (c *Client) servedVersion(u *url.URL) (served, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s, ok := c.served[mediaKey(u)]
	return s, ok
}

// noteServed records the first version of u that is given out. A later record of the same content may
// add its sum.
func (c *Client) noteServed(u *url.URL, v cache.Version) {
	key := mediaKey(u)
	c.mu.Lock()
	defer c.mu.Unlock()
	if s, ok := c.served[key]; !ok || v.Sum != "" && s.version.Same(v) {
		s.version = v
		c.served[key] = s
	}
}

// noteGiven is noteServed for what Get returns.
func (c *Client) noteGiven(u *url.URL, v cache.Version, fromCache bool) {
	c.noteServed(u, v)
	key := mediaKey(u)
	c.mu.Lock()
	defer c.mu.Unlock()
	s := c.served[key]
	s.fromCache = fromCache
	c.served[key] = s
}

// Distrust says that what Get gave for u is of no use. The next Get then asks the server.
func (c *Client) Distrust(u *url.URL) {
	u = outerURL(u)
	if !IsHTTP(u) {
		return
	}
	key := mediaKey(u)
	c.mu.Lock()
	defer c.mu.Unlock()
	if s, ok := c.served[key]; ok {
		s.outdated = true
		c.served[key] = s
	}
}

// shouldCheck reports whether to wait for the server before using e, the cached copy of u.
func (c *Client) shouldCheck(u *url.URL, e cache.Entry) bool {
	if s, ok := c.servedVersion(u); c.offline || ok && !s.outdated && s.version.Same(e.Version) {
		return false
	}
	silent, tryAgain := c.hosts.silent(u.Host)
	if tryAgain {
		c.downloadInBackground(u, nil)
	}
	return !silent
}

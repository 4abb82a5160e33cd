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
		c.served[key] = served{version: v, outdated: s.outdated}
	}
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
		c.served[key] = served{version: s.version, outdated: true}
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

package fetch

import (
	"context"
	"errors"
	"io"
	"net/url"
	"os"
	"runtime"
	"time"

	"smilplay/media/internal/cache"
)

const (
	// checkPatience is how long a server may keep a cached item waiting.
	checkPatience = 3 * time.Second
	// downTime is for how long cached items do not ask a server that was slow to fail.
	downTime = 30 * time.Second
)

// IsHTTP reports whether u is an http or https URL.
func IsHTTP(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// identity is u without its fragment and password, neither of which changes its content.
func identity(u *url.URL) string {
	plain := *u
	plain.Fragment, plain.RawFragment = "", ""
	if u.User != nil {
		plain.User = url.User(u.User.Username())
	}
	return plain.String()
}

func mediaKey(u *url.URL) cache.Key { return cache.KeyOf("media " + identity(u)) }

// known returns the version of u that this client has given out, if any.
func (c *Client) known(u *url.URL) (cache.Version, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	v, ok := c.versions[mediaKey(u)]
	return v, ok
}

// remember records the first version of u that is given out.
func (c *Client) remember(u *url.URL, v cache.Version) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, ok := c.versions[mediaKey(u)]; !ok {
		c.versions[mediaKey(u)] = v
	}
}

// shouldCheck reports whether to ask the server before using the cached copy of u.
func (c *Client) shouldCheck(u *url.URL) bool {
	_, checked := c.known(u)
	return !checked && !c.offline && !c.isDown(u)
}

func (c *Client) isDown(u *url.URL) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return time.Now().Before(c.down[u.Host])
}

// noteAnswer records whether a server is worth waiting for. One that fails at once is.
func (c *Client) noteAnswer(u *url.URL, slowFailure bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.down, u.Host)
	if slowFailure {
		c.down[u.Host] = time.Now().Add(downTime)
	}
}

// getCached is Get for an http URL.
func (c *Client) getCached(ctx context.Context, u *url.URL) (*Resource, error) {
	key := mediaKey(u)
	e, cached := c.store.Lookup(key)
	if !cached {
		r, err := c.getHTTP(ctx, u, query{})
		if err != nil {
			return nil, err
		}
		return c.adopt(u, r), nil
	}
	if c.shouldCheck(u) {
		r, err := c.getHTTP(ctx, u, query{unless: e.Version, patience: checkPatience})
		switch {
		case err == nil && misplaced(u, &e.Version, r.version) == nil:
			return c.adopt(u, r), nil
		case ctx.Err() != nil, refused(err) && !c.store.Pinned(key):
			return nil, errors.Join(err, ctx.Err())
		}
	}
	c.remember(u, e.Version)
	return c.stored(u, e)
}

// adopt caches what a server has just given: at once if it is small, else meanwhile.
func (c *Client) adopt(u *url.URL, r *Resource) *Resource {
	c.remember(u, r.version)
	if r.live || !c.store.Enabled() || misplaced(u, nil, r.version) != nil {
		return r
	}
	if r.open == nil {
		if e, err := c.store.Put(mediaKey(u), r.version, r.body); err == nil {
			if stored, err := c.stored(u, e); err == nil {
				stored.URL = r.URL
				return stored
			}
		}
		return r
	}
	c.background(u)
	stream, version := r.open, r.version
	r.open = func(ctx context.Context) (io.ReadSeekCloser, error) {
		if e, ok := c.store.Lookup(mediaKey(u)); ok && e.Same(version) {
			if f, err := os.Open(e.Path); err == nil {
				return f, nil
			}
		}
		return stream(ctx)
	}
	return r
}

// background downloads u in its turn, on a goroutine that Close ends.
func (c *Client) background(u *url.URL) {
	c.mu.Lock()
	defer c.mu.Unlock()
	key := mediaKey(u)
	if c.life.Err() != nil || c.queued[key] {
		return
	}
	c.queued[key] = true
	c.workers.Go(func() {
		c.turn.Lock()
		defer c.turn.Unlock()
		e, err := c.update(c.life, u, 0) // What is not cached goes on streaming.
		c.mu.Lock()
		defer c.mu.Unlock()
		if err == nil && e.Same(c.versions[key]) {
			c.versions[key] = e.Version // which adds its sum
		}
		delete(c.queued, key)
	})
}

// stored returns an entry as a resource. Its file lasts as long as the resource.
func (c *Client) stored(u *url.URL, e cache.Entry) (*Resource, error) {
	release := c.store.Hold(e)
	r, err := readFile(e.Path)
	if err != nil {
		release()
		return nil, err
	}
	r.URL, r.ContentType, r.version = location(u, e.Version), e.Type, e.Version
	runtime.AddCleanup(r, func(release func()) { go release() }, release)
	return r, nil
}

// location is where u led when v was fetched.
func location(u *url.URL, v cache.Version) *url.URL {
	to, err := url.Parse(v.Location)
	if err != nil || !IsHTTP(to) {
		return u
	}
	carryUser(u, to)
	return to
}

// Cached reports whether u can be had without the network.
func (c *Client) Cached(u *url.URL) bool {
	if u = container(u); !IsHTTP(u) {
		return true
	}
	_, ok := c.store.Lookup(mediaKey(u))
	return ok
}

// container is the archive that u lies in, or else u.
func container(u *url.URL) *url.URL {
	if u.Scheme == archiveScheme {
		if archive, err := archiveOf(u); err == nil {
			return archive
		}
	}
	return u
}

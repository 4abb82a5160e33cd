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
	// revalidateTimeout is how long to wait for a server before using the cached copy.
	revalidateTimeout = 3 * time.Second
	// hostRetryDelay is how long a server that was slow to fail is not asked about cached items.
	hostRetryDelay = 30 * time.Second
)

// IsHTTP reports whether u is an http or https URL.
func IsHTTP(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// cacheName is u without its fragment and password, neither of which changes its content.
func cacheName(u *url.URL) string {
	plain := *u
	plain.Fragment, plain.RawFragment = "", ""
	if u.User != nil {
		plain.User = url.User(u.User.Username())
	}
	return plain.String()
}

func mediaKey(u *url.URL) cache.Key { return cache.KeyOf("media " + cacheName(u)) }

// servedVersion returns the version of u that this client has given out, if any.
func (c *Client) servedVersion(u *url.URL) (cache.Version, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	v, ok := c.served[mediaKey(u)]
	return v, ok
}

// noteServed records the first version of u that is given out.
func (c *Client) noteServed(u *url.URL, v cache.Version) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, ok := c.served[mediaKey(u)]; !ok {
		c.served[mediaKey(u)] = v
	}
}

// shouldCheck reports whether to ask the server before using the cached copy of u.
func (c *Client) shouldCheck(u *url.URL) bool {
	_, checked := c.servedVersion(u)
	return !checked && !c.offline && !c.isDown(u)
}

func (c *Client) isDown(u *url.URL) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return time.Now().Before(c.downUntil[u.Host])
}

// noteHostStatus marks u's host as down after a slow failure. A quick failure does not, since asking again
// costs little.
func (c *Client) noteHostStatus(u *url.URL, slowFailure bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.downUntil, u.Host)
	if slowFailure {
		c.downUntil[u.Host] = time.Now().Add(hostRetryDelay)
	}
}

// getCached is Get for an http URL.
func (c *Client) getCached(ctx context.Context, u *url.URL) (*Resource, error) {
	key := mediaKey(u)
	e, cached := c.store.Lookup(key)
	if !cached {
		r, err := c.getHTTP(ctx, u, requestOptions{})
		if err != nil {
			return nil, err
		}
		return c.cacheResponse(u, r), nil
	}
	if c.shouldCheck(u) {
		r, err := c.getHTTP(ctx, u, requestOptions{ifChanged: e.Version, responseTimeout: revalidateTimeout})
		switch {
		case err == nil && checkSubstitute(u, &e.Version, r.version) == nil:
			return c.cacheResponse(u, r), nil
		case ctx.Err() != nil, isClientError(err) && !c.store.Pinned(key):
			return nil, errors.Join(err, ctx.Err())
		}
	}
	c.noteServed(u, e.Version)
	return c.resourceFromCache(u, e)
}

// cacheResponse caches what a server has just given: at once if it is small, else in the background.
func (c *Client) cacheResponse(u *url.URL, r *Resource) *Resource {
	c.noteServed(u, r.version)
	if r.live || !c.store.Enabled() || checkSubstitute(u, nil, r.version) != nil {
		return r
	}
	if r.open == nil {
		if e, err := c.store.Put(mediaKey(u), r.version, r.body); err == nil {
			if stored, err := c.resourceFromCache(u, e); err == nil {
				stored.URL = r.URL
				return stored
			}
		}
		return r
	}
	c.downloadInBackground(u)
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

// downloadInBackground queues a download of u. One runs at a time, on a goroutine that Close ends.
func (c *Client) downloadInBackground(u *url.URL) {
	c.mu.Lock()
	defer c.mu.Unlock()
	key := mediaKey(u)
	if c.ctx.Err() != nil || c.queued[key] {
		return
	}
	c.queued[key] = true
	c.workers.Go(func() {
		c.downloadMu.Lock()
		defer c.downloadMu.Unlock()
		e, err := c.update(c.ctx, u, 0) // If this fails, the content is still streamed.
		c.mu.Lock()
		defer c.mu.Unlock()
		if err == nil && e.Same(c.served[key]) {
			c.served[key] = e.Version // The cached version also has the sum.
		}
		delete(c.queued, key)
	})
}

// resourceFromCache returns an entry as a resource. Its file is kept until the resource is garbage
// collected.
func (c *Client) resourceFromCache(u *url.URL, e cache.Entry) (*Resource, error) {
	release := c.store.Hold(e)
	r, err := readFile(e.Path)
	if err != nil {
		release()
		return nil, err
	}
	r.URL, r.ContentType, r.version = redirectedURL(u, e.Version), e.Type, e.Version
	runtime.AddCleanup(r, func(release func()) { go release() }, release)
	return r, nil
}

// redirectedURL returns where u led when v was fetched.
func redirectedURL(u *url.URL, v cache.Version) *url.URL {
	to, err := url.Parse(v.Location)
	if err != nil || !IsHTTP(to) {
		return u
	}
	forwardCredentials(u, to)
	return to
}

// Cached reports whether u can be had without the network.
func (c *Client) Cached(u *url.URL) bool {
	u = outerURL(u)
	if !IsHTTP(u) {
		return true
	}
	_, ok := c.store.Lookup(mediaKey(u))
	return ok
}

// outerURL is the archive that u lies in, or else u.
func outerURL(u *url.URL) *url.URL {
	if u.Scheme == archiveScheme {
		if archive, err := archiveOf(u); err == nil {
			return archive
		}
	}
	return u
}

package fetch

import (
	"bytes"
	"context"
	"errors"
	"net/url"
	"runtime"
	"time"

	"smilplay/media/internal/cache"
)

const (
	// revalidateTimeout is how long to wait for a server before using the cached copy.
	revalidateTimeout = 3 * time.Second
	// replaceTimeout is how long a new version that streams may take to prove good, before the cached copy
	// is used.
	replaceTimeout = 10 * time.Second
)

// IsHTTP reports whether u is an http or https URL.
func IsHTTP(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// getCached is Get for an http URL.
func (c *Client) getCached(ctx context.Context, u *url.URL) (*Resource, error) {
	e, cached := c.lookup(mediaKind, u)
	if !cached {
		return c.getFirst(ctx, u)
	}
	if c.shouldCheck(u, e) {
		r, err := c.getNewer(ctx, u, e)
		switch {
		case err == nil:
			return r, nil
		case ctx.Err() != nil, isClientError(err) && !c.store.Pinned(mediaKey(u)):
			return nil, errors.Join(err, ctx.Err())
		}
	}
	return c.serveEntry(u, e)
}

// getFirst gets content of which there is no copy. Even if it is damaged it is given, for what it is
// worth, though it is not cached.
func (c *Client) getFirst(ctx context.Context, u *url.URL) (*Resource, error) {
	r, err := c.getHTTP(ctx, u, requestOptions{})
	if err != nil {
		return nil, err
	}
	if r.remote == nil && !r.live && c.store.Enabled() {
		r.unfit = c.check(ctx, u, r, nil) != nil
	}
	return c.serveResponse(u, r), ctx.Err()
}

// getNewer returns what the server has for u, if that differs from old and is fit to replace it.
func (c *Client) getNewer(ctx context.Context, u *url.URL, old cache.Entry) (*Resource, error) {
	r, err := c.getHTTP(ctx, u, requestOptions{ifChanged: old.Version, rejected: c.rejected(u), responseTimeout: revalidateTimeout})
	switch {
	case err != nil:
		return nil, err
	case r.live:
		err = checkSubstitute(u, &old.Version, r.version)
	case r.remote != nil:
		return c.getNewerStream(ctx, u, r, old)
	default:
		err = c.check(ctx, u, r, &old)
	}
	if err != nil {
		return nil, err
	}
	return c.serveResponse(u, r), nil
}

// getNewerStream is getNewer for r, which is too large or too slow to have been read whole.
func (c *Client) getNewerStream(ctx context.Context, u *url.URL, r *Resource, old cache.Entry) (*Resource, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, replaceTimeout, errTimeout)
	defer cancel()
	var err error
	switch {
	case looksLike(old, r.version, r.Head):
		err = errUnchanged
	case r.Size >= 0:
		err = c.check(ctx, u, r, &old)
	default: // Only all of it can be checked.
		var e cache.Entry
		e, err = c.update(ctx, u, 0)
		if err == nil {
			return c.serveEntry(u, e)
		}
	}
	if err == nil || errors.Is(err, errLive) || errors.Is(err, cache.ErrNotCached) {
		return c.serveResponse(u, r), nil
	}
	if !isRejection(err) {
		c.downloadInBackground(u, nil)
	}
	return nil, err
}

// looksLike reports whether a response has the validators, the size and the first bytes of e.
func looksLike(e cache.Entry, v cache.Version, head []byte) bool {
	stored, err := readFile(e.Path)
	return err == nil && e.Same(v) && bytes.Equal(stored.Head, head)
}

// serveResponse caches what a server has just given: at once if it is small, else in the background.
func (c *Client) serveResponse(u *url.URL, r *Resource) *Resource {
	c.noteGiven(u, r.version, false)
	switch {
	case r.unfit:
		c.Distrust(u)
	case r.live || !c.store.Enabled():
	case r.remote != nil:
		c.downloadInBackground(u, r.remote)
	default:
		e, err := c.store.Put(mediaKey(u), r.version, r.body)
		if mayPass(err) {
			c.downloadInBackground(u, nil)
		}
		if err != nil {
			break
		}
		if stored, err := c.serveEntry(u, e); err == nil {
			stored.URL = r.URL
			return stored
		}
	}
	return r
}

// serveEntry returns an entry as a resource. Its file is kept until the resource is garbage collected.
func (c *Client) serveEntry(u *url.URL, e cache.Entry) (*Resource, error) {
	c.noteGiven(u, e.Version, true)
	release := c.store.Hold(e)
	r, err := resourceOf(u, e)
	if err != nil {
		release()
		return nil, err
	}
	runtime.AddCleanup(r, func(release func()) { go release() }, release)
	return r, nil
}

func resourceOf(u *url.URL, e cache.Entry) (*Resource, error) {
	r, err := readFile(e.Path)
	if err != nil {
		return nil, err
	}
	r.URL, r.ContentType, r.version = redirectedURL(u, e.Version), e.Type, e.Version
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
	_, ok := c.lookup(mediaKind, u)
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

package fetch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/url"
	"strings"
	"time"

	"smilplay/media/internal/cache"
)

// Download gets the whole of u into the cache and pins it. A copy that is there
// already is checked once, and is good enough if that fails.
func (c *Client) Download(ctx context.Context, u *url.URL) error {
	u = outerURL(u)
	if !IsHTTP(u) {
		return nil
	}
	pinned := c.store.Pin(mediaKey(u))
	e, cached := c.store.Lookup(mediaKey(u))
	var err error
	switch {
	case !cached:
		e, err = c.update(ctx, u, 0)
	case c.shouldCheck(u):
		if fresh, err := c.update(ctx, u, revalidateTimeout); err == nil {
			e = fresh
		}
		err = ctx.Err()
	}
	switch {
	case errors.Is(err, errLive):
		return nil
	case err != nil:
		return err
	}
	c.noteServed(u, e.Version)
	return pinned
}

// Revalidate reports whether u differs from what this client has given out, and has
// Get give the new content if so.
func (c *Client) Revalidate(ctx context.Context, u *url.URL) (changed bool, err error) {
	u = outerURL(u)
	before, known := c.servedVersion(u)
	var now cache.Version
	switch {
	case IsHTTP(u):
		if !known {
			e, cached := c.store.Lookup(mediaKey(u))
			before, known = e.Version, cached
		}
		now, err = c.currentVersion(ctx, u, before, known)
	case known:
		var r *Resource
		r, err = getFile(u)
		if err == nil {
			now = r.version
		}
	default:
		return false, nil
	}
	if errors.Is(err, errLive) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.served[mediaKey(u)] = now
	return known && !before.Same(now), nil
}

// currentVersion returns the version of u that its server has, cached if that is possible.
func (c *Client) currentVersion(ctx context.Context, u *url.URL, before cache.Version, known bool) (cache.Version, error) {
	if c.isDown(u) {
		return before, errTimeout
	}
	e, err := c.update(ctx, u, 0)
	if !errors.Is(err, cache.ErrNotCached) || c.Cached(u) {
		return e.Version, err
	}
	r, err := c.getHTTP(ctx, u, requestOptions{ifChanged: before})
	switch {
	case errors.Is(err, errUnchanged):
		return before, nil
	case err != nil:
		return before, err
	case r.live:
		return before, errLive
	case known:
		return r.version, checkSubstitute(u, &before, r.version)
	}
	return r.version, nil
}

// update brings the entry for u up to date, going on from any partial download.
func (c *Client) update(ctx context.Context, u *url.URL, responseTimeout time.Duration) (cache.Entry, error) {
	if c.offline {
		return cache.Entry{}, ErrOffline
	}
	w, err := c.store.Begin(ctx, mediaKey(u))
	if err != nil {
		return cache.Entry{}, err
	}
	defer w.Close()
	q := requestOptions{responseTimeout: responseTimeout}
	var before *cache.Version
	old, cached := c.store.Lookup(mediaKey(u))
	if cached {
		before, q.ifChanged = &old.Version, old.Version
	} else if v, known := c.servedVersion(u); known {
		before = &v
	}
	in, err := c.resume(ctx, u, q, w)
	switch {
	case errors.Is(err, errUnchanged):
		w.Discard()
		return old, nil
	case errors.Is(err, ErrShoutcast):
		return old, errLive
	case err != nil:
		return old, err
	}
	defer in.Close()
	if err := receive(u, in, w, before); err != nil {
		return old, err
	}
	return w.Commit()
}

// resume asks for the rest of what w has begun, or else for everything.
func (c *Client) resume(ctx context.Context, u *url.URL, q requestOptions, w *cache.Writer) (*response, error) {
	if validator := rangeValidator(w.Version); validator != "" && w.Written > 0 {
		rest := q
		// Asking again for the last byte keeps the range valid even if the download was complete.
		rest.from, rest.ifRange = w.Written-1, validator
		in, err := c.request(ctx, u, rest)
		switch {
		case err == nil && (in.at == 0 || in.version(u, nil).Same(w.Version)):
			return in, nil
		case err == nil:
			in.Close() // The server ignored If-Range.
		case !errors.Is(err, io.EOF) && !errors.Is(err, errWrongPart):
			return nil, err
		}
	}
	w.Discard()
	return c.request(ctx, u, q)
}

// rangeValidator returns the value for If-Range. A weak ETag does not promise equal bytes, so it is not
// used.
func rangeValidator(v cache.Version) string {
	if strings.HasPrefix(v.ETag, "W/") {
		return v.Modified
	}
	return cmp.Or(v.ETag, v.Modified)
}

// receive writes a response to w, unless it is not fit to replace the version before.
func receive(u *url.URL, in *response, w *cache.Writer, before *cache.Version) error {
	at, v := in.at, w.Version
	var head []byte
	if at == 0 {
		var err error
		head, err = readUnlessLive(in)
		if err != nil {
			return err
		}
		v = in.version(u, head)
		if err := checkSubstitute(u, before, v); err != nil {
			return err
		}
	}
	if err := w.Start(v, at); err != nil {
		return err
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(head), in))
	if err == nil && w.Written < max(v.Size, in.size) {
		err = errTruncated
	}
	if err != nil && (rangeValidator(v) == "" || in.decompressed) {
		w.Discard()
	}
	return err
}

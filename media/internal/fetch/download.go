package fetch

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/url"
	"time"

	"smilplay/media/internal/cache"
)

// Download gets the whole of u into the cache and pins it. A copy that is there already is checked once,
// and is good enough unless the server has a newer one that could not be saved.
func (c *Client) Download(ctx context.Context, u *url.URL) error {
	u = outerURL(u)
	if !IsHTTP(u) {
		return nil
	}
	c.Offer(u)
	pinned := c.store.Pin(mediaKey(u))
	e, cached := c.lookup(mediaKind, u)
	var err error
	switch {
	case !cached:
		e, err = c.update(ctx, u, 0)
	case c.shouldCheck(u, e):
		var fresh cache.Entry
		fresh, err = c.update(ctx, u, revalidateTimeout)
		if err == nil {
			e = fresh
		} else if !errors.Is(err, cache.ErrNotCached) {
			err = ctx.Err()
		}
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
		c.Offer(u)
		e, cached := c.lookup(mediaKind, u)
		if !known {
			before.version, known = e.Version, cached
		}
		e, err = c.update(ctx, u, 0)
		now = e.Version
		if errors.Is(err, cache.ErrNotCached) && !cached {
			now, err = c.uncachedVersion(ctx, u)
		}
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
		if before.fromCache { // The copy may be a piece of this stream, from a time when it dropped.
			c.Distrust(u)
		}
		return before.fromCache, nil
	}
	if err != nil {
		return false, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.served[mediaKey(u)] = served{version: now, fromCache: before.fromCache}
	return known && (before.outdated || !before.version.Same(now)), nil
}

// uncachedVersion returns the version of u that its server has, for content that cannot be stored.
func (c *Client) uncachedVersion(ctx context.Context, u *url.URL) (cache.Version, error) {
	q := requestOptions{rejected: c.rejected(u)}
	before := c.goodVersion(u, nil)
	if before != nil {
		q.ifChanged = *before
	}
	r, err := c.getHTTP(ctx, u, q)
	switch {
	case errors.Is(err, errUnchanged):
		return q.ifChanged, nil
	case err != nil:
		return q.ifChanged, err
	case r.live:
		return q.ifChanged, errLive
	case r.Size < 0 || before != nil && before.Same(r.version):
		return r.version, checkSubstitute(u, before, r.version)
	}
	return r.version, c.check(ctx, u, r, nil)
}

// update brings the entry for u up to date, going on from any partial download. After an error the entry
// is as it was.
func (c *Client) update(ctx context.Context, u *url.URL, responseTimeout time.Duration) (cache.Entry, error) {
	if c.offline {
		return cache.Entry{}, ErrOffline
	}
	w, err := c.store.Begin(ctx, mediaKey(u))
	if err != nil {
		return cache.Entry{}, err
	}
	defer w.Close()
	d := download{client: c, url: u, writer: w, options: requestOptions{responseTimeout: responseTimeout, rejected: c.rejected(u)}}
	if e, cached := c.lookup(mediaKind, u); cached {
		d.old, d.options.ifChanged = &e, e.Version
	}
	err = d.run(ctx)
	switch {
	case err == nil:
		return w.Commit()
	case errors.Is(err, errUnchanged):
		w.Discard()
		return *d.old, nil
	case isRejection(err):
		w.Discard()
	case errors.Is(err, ErrShoutcast):
		err = errLive
	}
	return cache.Entry{}, err
}

// download is one try at getting the next version of a URL.
type download struct {
	client  *Client
	url     *url.URL
	options requestOptions
	writer  *cache.Writer
	// old is the entry that it is to replace, or nil.
	old *cache.Entry
}

// run returns nil once the writer has all of a version that is fit for the cache.
func (d *download) run(ctx context.Context) error {
	in, err := d.resume(ctx)
	if err != nil {
		return err
	}
	defer in.Close()
	if err := d.receive(in); err != nil {
		return err
	}
	e, err := d.writer.Content()
	if err != nil {
		return err
	}
	next, err := resourceOf(d.url, e)
	if err != nil {
		return errors.Join(cache.ErrNotCached, errors.New(err.Error())) // The content itself is not missing.
	}
	return d.client.check(ctx, d.url, next, d.old)
}

// resume asks for the rest of what the writer has begun, or else for everything.
func (d *download) resume(ctx context.Context) (*response, error) {
	w := d.writer
	if rangeValidator(w.Version) != "" && w.Written > 0 {
		rest := d.options
		// Asking again for the last byte keeps the range valid even if the download was complete.
		rest.from, rest.partOf = w.Written-1, w.Version
		in, err := d.client.request(ctx, d.url, rest)
		switch {
		case err == nil && (in.at == 0 || in.continues(w.Version)):
			return in, nil
		case err == nil:
			in.Close() // The server ignored If-Range.
		case !errors.Is(err, io.EOF) && !errors.Is(err, errWrongPart):
			return nil, err
		}
	}
	w.Discard()
	return d.client.request(ctx, d.url, d.options)
}

// receive writes a response to the writer, unless its start shows that it is not wanted.
func (d *download) receive(in *response) error {
	w := d.writer
	at, v := in.at, w.Version
	var start []byte
	if at == 0 {
		var err error
		start, err = d.client.streams.readUnlessLive(mediaKey(d.url), in)
		if err != nil {
			return err
		}
		head := start[:min(len(start), headSize)]
		v = in.version(d.url, head)
		if err := d.options.rejected.match(v, head); err != nil {
			return err
		}
		// A redirect whose query changes each time defeats conditional requests.
		if d.old != nil && v.Size > smallBody && rangeValidator(v) != "" && looksLike(*d.old, v, head) {
			return errUnchanged
		}
	}
	if err := w.Start(v, at); err != nil {
		return err
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(start), in))
	if err == nil && w.Written < max(v.Size, in.size) {
		err = errTruncated
	}
	if err != nil && (rangeValidator(v) == "" || in.decompressed) {
		w.Discard()
	}
	return err
}

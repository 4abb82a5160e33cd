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

const (
	// What may be a broadcast is taken for one unless it ends within these bounds.
	trialTime = 5 * time.Second
	trialSize = 64 << 20
)

var errLive = errors.New("this is a live stream")

// Download gets the whole of u into the cache and pins it. A copy that is there
// already is checked once, and is good enough if that fails.
func (c *Client) Download(ctx context.Context, u *url.URL) error {
	if u = container(u); !IsHTTP(u) {
		return nil
	}
	pinned := c.store.Pin(mediaKey(u))
	e, cached := c.store.Lookup(mediaKey(u))
	var err error
	switch {
	case !cached:
		e, err = c.update(ctx, u, 0)
	case c.shouldCheck(u):
		if fresh, err := c.update(ctx, u, checkPatience); err == nil {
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
	c.remember(u, e.Version)
	return pinned
}

// Revalidate reports whether u differs from what this client has given out, and has
// Get give the new content if so.
func (c *Client) Revalidate(ctx context.Context, u *url.URL) (changed bool, err error) {
	u = container(u)
	before, known := c.known(u)
	var now cache.Version
	switch {
	case IsHTTP(u):
		if !known {
			e, cached := c.store.Lookup(mediaKey(u))
			before, known = e.Version, cached
		}
		now, err = c.current(ctx, u, before, known)
	case known:
		var r *Resource
		if r, err = getFile(u); err == nil {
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
	c.versions[mediaKey(u)] = now
	return known && !before.Same(now), nil
}

// current returns the version of u that its server has, cached if that is possible.
func (c *Client) current(ctx context.Context, u *url.URL, before cache.Version, known bool) (cache.Version, error) {
	if c.isDown(u) {
		return before, errSilent
	}
	e, err := c.update(ctx, u, 0)
	if !errors.Is(err, cache.ErrNotCached) || c.Cached(u) {
		return e.Version, err
	}
	r, err := c.getHTTP(ctx, u, query{unless: before})
	switch {
	case errors.Is(err, errUnchanged):
		return before, nil
	case err != nil:
		return before, err
	case r.live:
		return before, errLive
	case known:
		return r.version, misplaced(u, &before, r.version)
	}
	return r.version, nil
}

// update brings the entry for u up to date, going on from any partial download.
func (c *Client) update(ctx context.Context, u *url.URL, patience time.Duration) (cache.Entry, error) {
	if c.offline {
		return cache.Entry{}, ErrOffline
	}
	w, err := c.store.Begin(ctx, mediaKey(u))
	if err != nil {
		return cache.Entry{}, err
	}
	defer w.Close()
	q := query{patience: patience}
	var before *cache.Version
	old, cached := c.store.Lookup(mediaKey(u))
	if cached {
		before, q.unless = &old.Version, old.Version
	} else if v, known := c.known(u); known {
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
func (c *Client) resume(ctx context.Context, u *url.URL, q query, w *cache.Writer) (*reply, error) {
	if validator := rangeValidator(w.Version); validator != "" && w.Written > 0 {
		rest := q
		// Asking for one byte that is here keeps the range valid when all of them are.
		rest.from, rest.ifRange = w.Written-1, validator
		in, err := c.request(ctx, u, rest)
		switch {
		case err == nil && (in.at == 0 || in.version(u, nil).Same(w.Version)):
			return in, nil
		case err == nil:
			in.Close() // The server overlooked If-Range.
		case !errors.Is(err, io.EOF) && !errors.Is(err, errWrongPart):
			return nil, err
		}
	}
	w.Discard()
	return c.request(ctx, u, q)
}

func rangeValidator(v cache.Version) string {
	if strings.HasPrefix(v.ETag, "W/") {
		return v.Modified
	}
	return cmp.Or(v.ETag, v.Modified)
}

// receive writes a reply to its end, unless it should not replace the version before.
func receive(u *url.URL, in *reply, w *cache.Writer, before *cache.Version) error {
	at, v := in.at, w.Version
	var head []byte
	if at == 0 {
		var err error
		if head, err = readOpening(in); err != nil {
			return err
		}
		v = in.version(u, head)
		if err := misplaced(u, before, v); err != nil {
			return err
		}
	}
	if err := w.Start(v, at); err != nil {
		return err
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(head), in))
	if err == nil && w.Written < max(v.Size, in.size) {
		err = errCutOff
	}
	if err != nil && (rangeValidator(v) == "" || in.inflated) {
		w.Discard()
	}
	return err
}

// readOpening reads enough of a reply to tell that it is not a live stream.
func readOpening(in *reply) ([]byte, error) {
	if in.announcesBroadcast() {
		return nil, errLive
	}
	var expired *time.Timer
	if in.mayBroadcast() {
		expired = time.AfterFunc(trialTime, func() { in.cancel(errLive) })
		defer expired.Stop()
	}
	head, err := io.ReadAll(io.LimitReader(in, headSize))
	switch {
	case err != nil:
		return nil, err
	case IsManifest(head):
		return nil, errLive
	case expired == nil || isFileFormat(head):
		return head, nil
	}
	all := bytes.NewBuffer(head)
	if n, err := io.Copy(all, io.LimitReader(in, trialSize)); err != nil || n == trialSize {
		return nil, cmp.Or(err, errLive)
	}
	return all.Bytes(), nil
}

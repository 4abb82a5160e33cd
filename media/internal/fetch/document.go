package fetch

import (
	"context"
	"errors"
	"io"
	"net/url"
	"os"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/sniff"
)

// keptDocumentTimeout is how long to wait for a server before using the kept copy of a document.
const keptDocumentTimeout = 5 * time.Second

// Document is http content that was read whole.
type Document struct {
	Data []byte
	// URL is where it was found, after redirects.
	URL     *url.URL
	Version cache.Version
	// Stale is why the server's answer could not be had, if this is a kept copy.
	Stale error
}

// Read asks the server for u, and stores nothing. It returns the kept copy if that is still current, or if
// the server is unreachable or failing. So it does for a damaged version of what is also cached as media,
// as an embedded presentation is.
func (c *Client) Read(ctx context.Context, u *url.URL, limit int64) (Document, error) {
	c.Offer(u)
	kept, ok := c.Kept(u)
	embedded, isEmbedded := c.lookup(mediaKind, u)
	if !ok && isEmbedded {
		kept, ok = loadDocument(u, embedded)
	}
	var q requestOptions
	if ok {
		q = requestOptions{ifChanged: kept.Version, responseTimeout: keptDocumentTimeout}
	}
	if ok && isEmbedded {
		q.rejected = c.rejected(u)
	}
	d, err := c.read(ctx, u, q, limit)
	if err == nil && ok && isEmbedded {
		err = c.check(ctx, u, d.resource(), &embedded)
	}
	switch {
	case errors.Is(err, errUnchanged):
		return kept, nil
	case err != nil && ok && !isClientError(err) && !errors.Is(ctx.Err(), context.Canceled):
		kept.Stale = err
		return kept, nil
	}
	return d, err
}

func (d Document) resource() *Resource {
	r := &Resource{URL: d.URL, ContentType: d.Version.Type, version: d.Version}
	r.setBody(d.Data)
	r.version.Sum = cache.Sum(d.Data)
	return r
}

func (c *Client) read(ctx context.Context, u *url.URL, q requestOptions, limit int64) (Document, error) {
	in, err := c.request(ctx, u, q)
	if err != nil {
		return Document{}, err
	}
	defer in.Close()
	head, err := io.ReadAll(io.LimitReader(in, headSize))
	if err != nil {
		return Document{}, err
	}
	var rest []byte
	ended := true
	switch {
	case in.size < 0 && !sniff.Text(head):
		rest, ended = c.readSmall(in)
	case in.size <= limit:
		rest, err = io.ReadAll(io.LimitReader(in, limit))
	}
	switch data := append(head, rest...); {
	case err != nil:
		return Document{}, err
	case !ended:
		return Document{}, ErrStream
	case max(in.size, int64(len(data))) > limit:
		return Document{}, tooLarge(limit)
	default:
		return Document{Data: data, URL: in.url, Version: in.version(u, head)}, nil
	}
}

// Keep stores and pins data as the last good copy of u.
func (c *Client) Keep(u *url.URL, v cache.Version, data []byte) error {
	if !IsHTTP(u) || !c.store.Enabled() {
		return nil
	}
	if err := c.store.Pin(documentKind.key(u)); err != nil {
		return err
	}
	_, err := c.store.Put(documentKind.key(u), v, data)
	return err
}

// Kept returns what Keep stored.
func (c *Client) Kept(u *url.URL) (Document, bool) {
	e, ok := c.lookup(documentKind, u)
	if !ok {
		return Document{}, false
	}
	return loadDocument(u, e)
}

func loadDocument(u *url.URL, e cache.Entry) (Document, bool) {
	data, err := os.ReadFile(e.Path)
	return Document{Data: data, URL: redirectedURL(u, e.Version), Version: e.Version}, err == nil
}

package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"smilplay/media/internal/cache"
)

// requestOptions are the range, conditions and timeout of a request.
type requestOptions struct {
	// from is the first byte wanted of the version partOf. All of any other version is wanted, and all
	// of one that has no strong validator.
	from   int64
	partOf cache.Version
	// ifChanged is a version that the caller has. If it is still current, the result is errUnchanged.
	ifChanged cache.Version
	// rejected, if set, is a version that the caller does not want. If it is still current, the result is
	// its error.
	rejected *rejection
	// responseTimeout, if set, is how long to wait for the answer to start.
	responseTimeout time.Duration
}

// header returns the header for target, which is u or a URL that u redirects to.
func (q requestOptions) header(u, target *url.URL) http.Header {
	h := http.Header{"User-Agent": {"smilplay"}}
	if validator := rangeValidator(q.partOf); q.from > 0 && validator != "" && belongsTo(q.partOf, u, target) {
		h.Set("Range", fmt.Sprintf("bytes=%d-", q.from))
		h.Set("If-Range", validator)
	}
	known := q.ifChanged
	if q.rejected.validates(u, target) {
		known = q.rejected.Version
	}
	for name, value := range map[string]string{"If-None-Match": known.ETag, "If-Modified-Since": known.Modified} {
		if value != "" && belongsTo(known, u, target) {
			h.Set(name, value)
		}
	}
	return h
}

// request asks for the content. The response may start earlier than was asked, and must be closed.
func (c *Client) request(caller context.Context, u *url.URL, q requestOptions) (*response, error) {
	if c.offline {
		return nil, ErrOffline
	}
	u = c.signatures.newest(u)
	client := *c.http
	client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		next.Header = q.header(u, next.URL)
		return checkRedirect(next, via)
	}
	ctx, cancel := context.WithCancelCause(caller)
	start := time.Now()
	watchdog := time.AfterFunc(cmp.Or(q.responseTimeout, c.silenceTimeout), func() { cancel(errTimeout) })
	defer watchdog.Stop()
	req := (&http.Request{Method: http.MethodGet, URL: u, Header: q.header(u, u)}).WithContext(ctx)
	resp, err := client.Do(req) //nolint:bodyclose // response.Close closes it.
	if caller.Err() == nil {
		c.hosts.note(u.Host, start, err)
	}
	if err != nil {
		defer cancel(nil)
		return nil, networkError(ctx, err)
	}
	in := &response{
		body: resp.Body, url: resp.Request.URL, header: resp.Header, size: resp.ContentLength,
		ctx: ctx, cancel: cancel, watchdog: watchdog, silenceTimeout: c.silenceTimeout, decompressed: resp.Uncompressed,
	}
	sent := resp.Request.Header
	if sent.Get("Range") == "" {
		q.from = 0
	}
	err = in.checkStatus(resp.StatusCode, q.from, sent.Get("If-None-Match")+sent.Get("If-Modified-Since") != "")
	if errors.Is(err, errUnchanged) && q.rejected.validates(u, in.url) {
		err = q.rejected
	}
	if err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

package fetch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"smilplay/media/internal/cache"
)

// response is the body of a response, which fails when the server falls silent.
type response struct {
	body   io.ReadCloser
	url    *url.URL
	header http.Header
	// at is the place in the content of the next byte; size is the length of the
	// whole content, or -1.
	at, size int64
	// decompressed says that the body was sent compressed, and truncated that it was cut off.
	decompressed, truncated bool

	ctx            context.Context
	cancel         context.CancelCauseFunc
	watchdog       *time.Timer
	silenceTimeout time.Duration
}

// requestOptions are the range, conditions and timeout of a request.
type requestOptions struct {
	// from is the first byte wanted, provided that the content matches ifRange.
	from    int64
	ifRange string
	// ifChanged is a version that the caller has. If it is still current, the result is errUnchanged.
	ifChanged cache.Version
	// responseTimeout, if set, is how long to wait for the answer to start.
	responseTimeout time.Duration
}

func (q requestOptions) header() http.Header {
	h := http.Header{"User-Agent": {"smilplay"}}
	if q.from > 0 {
		h.Set("Range", fmt.Sprintf("bytes=%d-", q.from))
	}
	for name, value := range map[string]string{
		"If-Range": q.ifRange, "If-None-Match": q.ifChanged.ETag, "If-Modified-Since": q.ifChanged.Modified,
	} {
		if value != "" {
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
	ctx, cancel := context.WithCancelCause(caller)
	req := (&http.Request{Method: http.MethodGet, URL: c.signatures.newest(u), Header: q.header()}).WithContext(ctx)
	start := time.Now()
	watchdog := time.AfterFunc(cmp.Or(q.responseTimeout, c.silenceTimeout), func() { cancel(errTimeout) })
	defer watchdog.Stop()
	resp, err := c.http.Do(req) //nolint:bodyclose // response.Close closes it.
	c.noteHostStatus(u, err != nil && caller.Err() == nil && time.Since(start) > time.Second)
	if err != nil {
		defer cancel(nil)
		return nil, networkError(ctx, err)
	}
	in := &response{
		body: resp.Body, url: resp.Request.URL, header: resp.Header, size: resp.ContentLength,
		ctx: ctx, cancel: cancel, watchdog: watchdog, silenceTimeout: c.silenceTimeout, decompressed: resp.Uncompressed,
	}
	if err := in.checkStatus(resp.StatusCode, q); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

func (r *response) checkStatus(status int, q requestOptions) error {
	answer := fmt.Sprintf("the server answered %d %s", status, http.StatusText(status))
	switch {
	case status == http.StatusNotModified && q.ifChanged.ETag+q.ifChanged.Modified != "":
		return errUnchanged
	case status == http.StatusPartialContent:
		var last int64
		r.size = -1
		n, _ := fmt.Sscanf(r.header.Get("Content-Range"), "bytes %d-%d/%d", &r.at, &last, &r.size)
		if n < 2 || r.at < 0 || r.at > q.from {
			return errWrongPart
		}
	case status == http.StatusRequestedRangeNotSatisfiable && q.from > 0:
		return io.EOF
	case status == http.StatusNotFound, status == http.StatusGone:
		return clientError{missingError(answer)}
	case status == http.StatusUnauthorized:
		return clientError{errors.New(answer + ": the URL needs the right user name and password")}
	case status/100 == 4 && status != http.StatusRequestTimeout && status != http.StatusTooManyRequests:
		return clientError{errors.New(answer)}
	case status/100 != 2:
		return errors.New(answer)
	}
	return nil
}

func (r *response) Read(p []byte) (int, error) {
	r.watchdog.Reset(r.silenceTimeout)
	n, err := r.body.Read(p)
	r.watchdog.Stop()
	r.at += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		err = networkError(r.ctx, err)
		r.truncated = errors.Is(err, errTruncated)
	}
	return n, err
}

func (r *response) Close() error {
	defer r.cancel(nil)
	return r.body.Close()
}

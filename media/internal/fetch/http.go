package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"syscall"
	"time"

	"golang.org/x/net/http/httpproxy"

	"smilplay/media/internal/cache"
)

const (
	maxRedirects = 10
	// smallBody is the most that is kept in memory to save asking again.
	smallBody = 2 << 20
)

// ErrShoutcast marks a radio server that answers in its own dialect of HTTP.
var ErrShoutcast = errors.New("the server is a SHOUTcast radio station")

var (
	errSilent    = errors.New("the server took too long to answer")
	errCutOff    = errors.New("the server broke off its answer")
	errWrongPart = errors.New("the server sent the wrong part of the file")
	errUnchanged = errors.New("the content has not changed")
)

// refusal is an answer that a server in working order meant to give.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

func refused(err error) bool { return errors.As(err, new(refusal)) }

func newHTTPClient() *http.Client {
	proxy := httpproxy.FromEnvironment().ProxyFunc()
	return &http.Client{
		Transport: &http.Transport{
			Proxy: func(r *http.Request) (*url.URL, error) {
				u, err := proxy(r.URL)
				if err != nil { // Its words may quote a password.
					return nil, errors.New("the proxy that the environment names cannot be used")
				}
				return u, nil
			},
			DialContext:         (&net.Dialer{Timeout: 10 * time.Second}).DialContext,
			TLSHandshakeTimeout: 10 * time.Second,
			IdleConnTimeout:     time.Minute,
			ForceAttemptHTTP2:   true,
		},
		CheckRedirect: checkRedirect,
	}
}

func checkRedirect(next *http.Request, via []*http.Request) error {
	to, from := next.URL, via[len(via)-1].URL
	if len(via) > maxRedirects {
		return fmt.Errorf("more than %d redirects", maxRedirects)
	}
	if to.Scheme != "http" && to.Scheme != "https" {
		return fmt.Errorf("the server redirects to a %s: URL, which is not allowed", to.Scheme)
	}
	next.Header.Del("Referer") // It would pass on the query.
	carryUser(from, to)
	return nil
}

// carryUser keeps a password with its host, and never moves it from https to http.
func carryUser(from, to *url.URL) {
	if to.User == nil && to.Host == from.Host && (to.Scheme == from.Scheme || to.Scheme == "https") {
		to.User = from.User
	}
}

func (c *Client) getHTTP(ctx context.Context, u *url.URL, q query) (*Resource, error) {
	in, err := c.request(ctx, u, q)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	r := &Resource{URL: in.url, ContentType: in.header.Get("Content-Type"), Size: in.size}
	if r.Head, err = io.ReadAll(io.LimitReader(in, headSize)); err != nil {
		return nil, err
	}
	r.version, r.live = in.version(u, r.Head), in.announcesBroadcast() || IsManifest(r.Head)
	var rest []byte
	ended := len(r.Head) < headSize
	if !ended {
		rest, ended = c.readSmall(in)
	}
	if ended && r.Size <= int64(len(r.Head)+len(rest)) {
		r.keep(append(r.Head, rest...))
		r.version.Sum = cache.Sum(r.body)
		return r, nil
	}
	if in.broken && q.unless != (cache.Version{}) && r.Size >= 0 {
		return nil, errCutOff // The copy at hand is the better one.
	}
	r.open = func(ctx context.Context) (io.ReadSeekCloser, error) {
		return &remoteReader{ctx: ctx, client: c, url: u, size: r.Size}, nil
	}
	return r, ctx.Err()
}

// readSmall reads the rest of a body if it ends soon. Nothing else tells a small
// body of unstated length from a radio station.
func (c *Client) readSmall(in *reply) ([]byte, bool) {
	if in.size > smallBody || in.size < 0 && in.announcesBroadcast() {
		return nil, false
	}
	timer := time.AfterFunc(c.grace, func() { in.cancel(errSilent) })
	defer timer.Stop()
	rest, err := io.ReadAll(io.LimitReader(in, smallBody))
	return rest, err == nil && len(rest) < smallBody
}

// reply is the body of a response, which fails when the server falls silent.
type reply struct {
	body   io.ReadCloser
	url    *url.URL
	header http.Header
	// at is the place in the content of the next byte; size is the length of the
	// whole content, or -1.
	at, size int64
	// inflated says that the body was sent compressed, and broken that it was cut off.
	inflated, broken bool

	ctx      context.Context
	cancel   context.CancelCauseFunc
	watchdog *time.Timer
	patience time.Duration
}

// query is the conditions of a request.
type query struct {
	// from is the first byte wanted, provided that the content matches ifRange.
	from    int64
	ifRange string
	// unless is a version for which the answer is errUnchanged.
	unless cache.Version
	// patience, if set, is how long to wait for the answer to start.
	patience time.Duration
}

func (q query) header() http.Header {
	h := http.Header{"User-Agent": {"smilplay"}}
	if q.from > 0 {
		h.Set("Range", fmt.Sprintf("bytes=%d-", q.from))
	}
	for name, value := range map[string]string{
		"If-Range": q.ifRange, "If-None-Match": q.unless.ETag, "If-Modified-Since": q.unless.Modified,
	} {
		if value != "" {
			h.Set(name, value)
		}
	}
	return h
}

// request asks for the content. The reply may start earlier than was asked.
func (c *Client) request(caller context.Context, u *url.URL, q query) (*reply, error) {
	if c.offline {
		return nil, ErrOffline
	}
	ctx, cancel := context.WithCancelCause(caller)
	req := (&http.Request{Method: http.MethodGet, URL: u, Header: q.header()}).WithContext(ctx)
	start := time.Now()
	watchdog := time.AfterFunc(cmp.Or(q.patience, c.patience), func() { cancel(errSilent) })
	defer watchdog.Stop()
	resp, err := c.http.Do(req) //nolint:bodyclose // reply.Close closes it.
	c.noteAnswer(u, err != nil && caller.Err() == nil && time.Since(start) > time.Second)
	if err != nil {
		defer cancel(nil)
		return nil, networkError(ctx, err)
	}
	in := &reply{
		body: resp.Body, url: resp.Request.URL, header: resp.Header, size: resp.ContentLength,
		ctx: ctx, cancel: cancel, watchdog: watchdog, patience: c.patience, inflated: resp.Uncompressed,
	}
	if err := in.accept(resp.StatusCode, q); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

func (r *reply) accept(status int, q query) error {
	answer := fmt.Sprintf("the server answered %d %s", status, http.StatusText(status))
	switch {
	case status == http.StatusNotModified && q.unless.ETag+q.unless.Modified != "":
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
		return refusal{missingError(answer)}
	case status == http.StatusUnauthorized:
		return refusal{errors.New(answer + ": the URL needs the right user name and password")}
	case status/100 == 4 && status != http.StatusRequestTimeout && status != http.StatusTooManyRequests:
		return refusal{errors.New(answer)}
	case status/100 != 2:
		return errors.New(answer)
	}
	return nil
}

func (r *reply) Read(p []byte) (int, error) {
	r.watchdog.Reset(r.patience)
	n, err := r.body.Read(p)
	r.watchdog.Stop()
	r.at += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		err = networkError(r.ctx, err)
		r.broken = errors.Is(err, errCutOff)
	}
	return n, err
}

func (r *reply) Close() error {
	defer r.cancel(nil)
	return r.body.Close()
}

// networkError words err for a user, without the URL that net/http adds.
func networkError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if e, ok := errors.AsType[*url.Error](err); ok {
		err = e.Err
	}
	if e, ok := errors.AsType[*net.DNSError](err); ok {
		return fmt.Errorf("cannot find the host %s", e.Name)
	}
	if e, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return fmt.Errorf("the server's certificate is not trusted: %w", e.Err)
	}
	if e, ok := errors.AsType[net.Error](err); ok && e.Timeout() {
		return errSilent
	}
	switch {
	case strings.Contains(err.Error(), `malformed HTTP version "ICY"`):
		return ErrShoutcast
	case strings.Contains(err.Error(), "Location header"): // It is quoted, query and all.
		return errors.New("the server redirects to a malformed URL")
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the server refused the connection")
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, syscall.ECONNRESET):
		return errCutOff
	}
	return err
}

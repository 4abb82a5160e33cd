package fetch

import (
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
)

const (
	maxRedirects = 10
	// smallBody is the most that is kept in memory to save asking again.
	smallBody = 2 << 20
)

// ErrShoutcast marks a radio server that answers in its own dialect of HTTP.
var ErrShoutcast = errors.New("the server is a SHOUTcast radio station")

var (
	errSilent = errors.New("the server took too long to answer")
	errCutOff = errors.New("the server broke off its answer")
)

func newHTTPClient() *http.Client {
	return &http.Client{
		Transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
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
	// A password stays with its host, and never moves from https to http.
	if to.User == nil && to.Host == from.Host && (to.Scheme == from.Scheme || to.Scheme == "https") {
		to.User = from.User
	}
	return nil
}

func (c *Client) getHTTP(ctx context.Context, u *url.URL) (*Resource, error) {
	in, err := c.request(ctx, u, 0)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	r := &Resource{URL: in.url, ContentType: in.header.Get("Content-Type"), Size: in.size}
	if r.Head, err = io.ReadAll(io.LimitReader(in, headSize)); err != nil {
		return nil, err
	}
	if len(r.Head) < headSize && r.Size <= int64(len(r.Head)) {
		r.keep(r.Head)
		return r, nil
	}
	if rest, ok := c.readSmall(in); ok && r.Size <= int64(headSize+len(rest)) {
		r.keep(append(r.Head, rest...))
		return r, nil
	}
	r.open = func(ctx context.Context) (io.ReadSeekCloser, error) {
		return &remoteReader{ctx: ctx, client: c, url: u, size: r.Size}, nil
	}
	return r, ctx.Err()
}

// readSmall reads the rest of a body if it ends soon. Nothing else tells a small
// body of unstated length from a radio station.
func (c *Client) readSmall(in *reply) ([]byte, bool) {
	if in.size > smallBody || in.size < 0 && in.header.Get("Icy-Name") != "" {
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

	ctx      context.Context
	cancel   context.CancelCauseFunc
	watchdog *time.Timer
	patience time.Duration
}

// request asks for the content from a byte on. The reply may start earlier.
func (c *Client) request(ctx context.Context, u *url.URL, from int64) (*reply, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	req := (&http.Request{Method: http.MethodGet, URL: u, Header: http.Header{}}).WithContext(ctx)
	req.Header.Set("User-Agent", "smilplay")
	if from > 0 {
		req.Header.Set("Range", fmt.Sprintf("bytes=%d-", from))
	}
	watchdog := time.AfterFunc(c.patience, func() { cancel(errSilent) })
	defer watchdog.Stop()
	resp, err := c.http.Do(req) //nolint:bodyclose // reply.Close closes it.
	if err != nil {
		defer cancel(nil)
		return nil, networkError(ctx, err)
	}
	in := &reply{
		body: resp.Body, url: resp.Request.URL, header: resp.Header, size: resp.ContentLength,
		ctx: ctx, cancel: cancel, watchdog: watchdog, patience: c.patience,
	}
	if err := in.accept(resp.StatusCode, from); err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

func (r *reply) accept(status int, from int64) error {
	answer := fmt.Sprintf("the server answered %d %s", status, http.StatusText(status))
	switch {
	case status == http.StatusPartialContent:
		var last int64
		r.size = -1
		n, _ := fmt.Sscanf(r.header.Get("Content-Range"), "bytes %d-%d/%d", &r.at, &last, &r.size)
		if n < 2 || r.at < 0 || r.at > from {
			return errors.New("the server sent the wrong part of the file")
		}
	case status == http.StatusRequestedRangeNotSatisfiable && from > 0:
		return io.EOF
	case status == http.StatusNotFound, status == http.StatusGone:
		return missingError(answer)
	case status == http.StatusUnauthorized:
		return errors.New(answer + ": the URL needs the right user name and password")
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
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the server refused the connection")
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, syscall.ECONNRESET):
		return errCutOff
	}
	return err
}

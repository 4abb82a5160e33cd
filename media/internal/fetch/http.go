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
	errTimeout   = errors.New("the server took too long to answer")
	errTruncated = errors.New("the server broke off its answer")
	errWrongPart = errors.New("the server sent the wrong part of the file")
	errUnchanged = errors.New("the content has not changed")
)

// clientError is a 4xx status that the server meant, such as 404. Unlike an outage, it is no reason to
// fall back on a kept copy.
type clientError struct{ error }

func (r clientError) Unwrap() error { return r.error }

func isClientError(err error) bool { return errors.As(err, new(clientError)) }

func checkRedirect(next *http.Request, via []*http.Request) error {
	to, from := next.URL, via[len(via)-1].URL
	if len(via) > maxRedirects {
		return fmt.Errorf("more than %d redirects", maxRedirects)
	}
	if !IsHTTP(to) {
		return fmt.Errorf("the server redirects to a %s: URL, which is not allowed", to.Scheme)
	}
	next.Header.Del("Referer") // It would pass on the query.
	forwardCredentials(from, to)
	return nil
}

// forwardCredentials keeps a password with its host, and never moves it from https to http.
func forwardCredentials(from, to *url.URL) {
	if to.User == nil && to.Host == from.Host && (to.Scheme == from.Scheme || to.Scheme == "https") {
		to.User = from.User
	}
}

func (c *Client) getHTTP(ctx context.Context, u *url.URL, q requestOptions) (*Resource, error) {
	in, err := c.request(ctx, u, q)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	r := &Resource{URL: in.url, ContentType: in.header.Get("Content-Type"), Size: in.size}
	r.Head, err = io.ReadAll(io.LimitReader(in, headSize))
	if err != nil {
		return nil, err
	}
	r.version, r.live = in.version(u, r.Head), in.hasLiveHeaders() || IsManifest(r.Head)
	if err := q.rejected.match(r.version, r.Head); err != nil {
		return nil, err
	}
	var rest []byte
	ended := len(r.Head) < headSize
	if !ended {
		rest, ended = c.readSmall(in)
	}
	if ended && r.Size <= int64(len(r.Head)+len(rest)) {
		r.setBody(append(r.Head, rest...))
		r.version.Sum = cache.Sum(r.body)
		return r, nil
	}
	if in.truncated && q.ifChanged != (cache.Version{}) && r.Size >= 0 {
		return nil, errTruncated // The caller has a complete copy, which is better.
	}
	r.remote = newRemote(c, u, r)
	r.open = r.remote.open
	return r, ctx.Err()
}

// readSmall reads the rest of a body, and reports whether it ended soon. That is the only way to tell a
// small body of unstated length from a radio station.
func (c *Client) readSmall(in *response) ([]byte, bool) {
	if in.size > smallBody || in.size < 0 && in.hasLiveHeaders() {
		return nil, false
	}
	timer := time.AfterFunc(c.smallBodyTimeout, func() { in.cancel(errTimeout) })
	defer timer.Stop()
	rest, err := io.ReadAll(io.LimitReader(in, smallBody))
	return rest, err == nil && len(rest) < smallBody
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
		return errTimeout
	}
	switch {
	case strings.Contains(err.Error(), `malformed HTTP version "ICY"`):
		return ErrShoutcast
	case strings.Contains(err.Error(), "Location header"): // It is quoted, query and all.
		return errors.New("the server redirects to a malformed URL")
	case errors.Is(err, syscall.ECONNREFUSED):
		return errors.New("the server refused the connection")
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, syscall.ECONNRESET):
		return errTruncated
	}
	return err
}

package fetch

import (
	"context"
	"errors"
	"io"
	"net/url"
	"os"
	"sync/atomic"

	"smilplay/media/internal/cache"
)

// shortSkip is the longest forward seek for which reading on is cheaper than a new request.
const shortSkip = 256 << 10

var errChanged = errors.New("the file changed on the server while it was being read")

// remote is one version of some http content. Its readers fail rather than give bytes of another, unless
// it is endless. It is safe for concurrent use.
type remote struct {
	client *Client
	// url is what was asked for, and final is where its redirects ended.
	url, final *url.URL
	version    cache.Version
	// endless is set for what may be a live stream. Each reading from its start stands alone.
	endless bool
	// seen has the head, and without a strong validator also all else that any reader has been given.
	seen seenBytes
	// agreeingSum is the sum of a cache entry that has been found to agree with seen.
	agreeingSum atomic.Pointer[string]
	// failed is set once a read has failed, and outdated once the version is known to be gone or damaged.
	failed, outdated atomic.Bool
}

func newRemote(c *Client, u *url.URL, r *Resource) *remote {
	s := &remote{client: c, url: u, final: r.URL, version: r.version, endless: r.live || r.Size < 0}
	s.seen.tail = append(s.seen.tail, r.Head...)
	return s
}

func (s *remote) takesRanges() bool { return !s.endless && rangeValidator(s.version) != "" }

func (s *remote) markOutdated() {
	s.outdated.Store(true)
	s.client.Distrust(s.url)
}

// open reads from the cache once that has this version.
func (s *remote) open(ctx context.Context) (io.ReadSeekCloser, error) {
	if e, ok := s.client.store.Lookup(mediaKey(s.url)); ok && e.Same(s.version) {
		if f, err := os.Open(e.Path); err == nil {
			if s.agreesWith(f, e) {
				return f, nil
			}
			f.Close()
		}
	}
	return &remoteReader{ctx: ctx, source: s, size: s.version.Size, seen: &s.seen}, nil
}

// agreesWith reports whether f, the file of e, has the bytes that have been seen.
func (s *remote) agreesWith(f *os.File, e cache.Entry) bool {
	if sum := s.agreeingSum.Load(); sum != nil {
		return *sum == e.Sum
	}
	length := e.Size
	if s.takesRanges() || s.endless {
		length = headSize
	}
	if _, err := io.Copy(io.Discard, s.seen.reader(io.NewSectionReader(f, 0, length))); err != nil {
		return false
	}
	s.agreeingSum.Store(&e.Sum)
	return true
}

// request returns a response that starts at or before the byte from. If the content is not endless, its
// headers are those of this version.
func (s *remote) request(ctx context.Context, from int64) (*response, error) {
	if s.endless {
		return s.client.request(ctx, s.url, requestOptions{})
	}
	if s.version.Source != "" {
		// The validators belong to the final URL. Once that has expired, the redirect may give another.
		if in, err := s.requestFrom(ctx, s.final, from); err == nil {
			return in, nil
		}
	}
	return s.requestFrom(ctx, s.url, from)
}

func (s *remote) requestFrom(ctx context.Context, u *url.URL, from int64) (*response, error) {
	in, err := s.client.request(ctx, u, requestOptions{from: from, partOf: s.version})
	switch {
	case errors.Is(err, io.EOF): // The file has become shorter.
		return nil, errChanged
	case err != nil:
		return nil, err
	case s.takesRanges() && in.continues(s.version) && in.version(s.url, nil).SameFile(s.version),
		!s.takesRanges() && (in.size < 0 || in.size == s.version.Size):
		return in, nil
	}
	in.Close()
	if in.at > 0 { // A part may lack the validator. The whole will tell.
		return s.requestFrom(ctx, u, 0)
	}
	return nil, errChanged
}

// remoteReader seeks in a remote with Range requests. Where those cannot be used safely, or the server
// ignores them, it reads up to the place instead.
type remoteReader struct {
	ctx      context.Context
	source   *remote
	seen     *seenBytes
	size, at int64
	// body reads from in, and its next byte is the one at bodyAt.
	in     *response
	body   io.Reader
	bodyAt int64
	// noRanges is set once a request has started earlier than was wanted.
	noRanges bool
}

func (r *remoteReader) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	resumable := r.in != nil && r.size >= 0
	n, err := r.read(p)
	if n == 0 && errors.Is(err, errTruncated) && resumable {
		// Servers drop a connection that idles, as it does during a pause.
		n, err = r.read(p)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		r.source.failed.Store(true)
	}
	if errors.Is(err, errChanged) && !r.source.endless {
		r.source.markOutdated()
	}
	return n, err
}

func (r *remoteReader) read(p []byte) (int, error) {
	if r.size >= 0 && r.at >= r.size {
		return 0, io.EOF
	}
	n, err := 0, r.connect()
	if err == nil {
		n, err = r.body.Read(p)
	}
	r.at += int64(n)
	r.bodyAt += int64(n)
	if n > 0 {
		return n, nil // The next call meets the error again.
	}
	if errors.Is(err, io.EOF) && r.at < r.size {
		err = errTruncated
	}
	if err != nil && !errors.Is(err, io.EOF) {
		r.Close()
	}
	return 0, err
}

// connect makes the next byte of r.body the one at r.at.
func (r *remoteReader) connect() error {
	farAhead := r.at > r.bodyAt+shortSkip && r.source.takesRanges() && !r.noRanges
	if r.at < r.bodyAt || farAhead {
		r.Close()
	}
	if r.in == nil {
		in, err := r.source.request(r.ctx, r.at)
		if err != nil {
			return err
		}
		r.in, r.body, r.bodyAt, r.noRanges = in, in, in.at, in.at < r.at
		if r.source.endless && (r.at == 0 || r.seen == &r.source.seen) {
			r.seen = &seenBytes{}
		}
		if !r.source.takesRanges() {
			r.body = r.seen.reader(in)
		}
	}
	if r.at == r.bodyAt {
		return nil
	}
	skipped, err := io.CopyN(io.Discard, r.body, r.at-r.bodyAt)
	r.bodyAt += skipped
	return err
}

func (r *remoteReader) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += r.at
	case io.SeekEnd:
		if r.size < 0 {
			return 0, errors.New("the stream has no known end")
		}
		offset += r.size
	}
	if offset < 0 {
		return 0, errors.New("seek to before the start")
	}
	r.at = offset
	return offset, nil
}

func (r *remoteReader) Close() error {
	in := r.in
	if in == nil {
		return nil
	}
	r.in = nil
	return in.Close()
}

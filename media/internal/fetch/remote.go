package fetch

import (
	"context"
	"errors"
	"io"
	"net/url"
)

// shortSkip is the longest forward seek for which reading on is cheaper than a new request.
const shortSkip = 256 << 10

// remoteReader seeks in http content with Range requests. On a server that
// ignores them it reads up to the place instead.
type remoteReader struct {
	ctx    context.Context
	client *Client
	url    *url.URL
	size   int64
	at     int64
	in     *response
	// noRanges is set once the server has ignored a Range.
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
		return r.read(p)
	}
	return n, err
}

func (r *remoteReader) read(p []byte) (int, error) {
	if r.size >= 0 && r.at >= r.size {
		return 0, io.EOF
	}
	if err := r.connect(); err != nil {
		r.Close()
		return 0, err
	}
	n, err := r.in.Read(p)
	r.at += int64(n)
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

// connect makes r.in a response whose next byte is the one at r.at.
func (r *remoteReader) connect() error {
	if r.in != nil && (r.at < r.in.at || r.at > r.in.at+shortSkip && !r.noRanges) {
		r.Close()
	}
	if r.in == nil {
		in, err := r.client.request(r.ctx, r.url, requestOptions{from: r.at})
		if err != nil {
			return err
		}
		r.in, r.noRanges = in, in.at < r.at
	}
	if r.at == r.in.at {
		return nil
	}
	_, err := io.CopyN(io.Discard, r.in, r.at-r.in.at)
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

package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"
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

// checkStatus takes the first byte that the last request asked for, and whether it was conditional.
func (r *response) checkStatus(status int, from int64, conditional bool) error {
	answer := describeStatus(status)
	switch {
	case status == http.StatusNotModified && conditional:
		return errUnchanged
	case status == http.StatusPartialContent:
		var last int64
		r.size = -1
		n, _ := fmt.Sscanf(r.header.Get("Content-Range"), "bytes %d-%d/%d", &r.at, &last, &r.size)
		if n < 2 || r.at < 0 || r.at > from {
			return errWrongPart
		}
	case status == http.StatusRequestedRangeNotSatisfiable && from > 0:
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

func describeStatus(status int) string {
	return fmt.Sprintf("the server answered %d %s", status, http.StatusText(status))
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

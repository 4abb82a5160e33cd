package fetch

import (
	"errors"
	"net/http"
	"strconv"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/retry"
)

// retryAfterTransport makes no request to a URL before the time that its server has named
// (RFC 9110 §10.2.3). Meanwhile it gives an error that carries the time.
type retryAfterTransport struct {
	next http.RoundTripper
	// waits has the status that came with each Retry-After.
	waits *cache.Notes[int]
}

func (t retryAfterTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	if status, until, waiting := t.waits.Get(cache.Key(sourceOf(req.URL))); waiting {
		if req.Body != nil {
			req.Body.Close()
		}
		return nil, t.wait(req.Response, status, until)
	}
	resp, err := t.next.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	asked := askedWait(resp)
	if asked <= 0 {
		return resp, nil
	}
	resp.Body.Close()
	return nil, t.wait(resp, resp.StatusCode, time.Now().Add(asked))
}

// wait notes the time for the URL that gave resp, if any, and for those that redirected to it.
func (t retryAfterTransport) wait(resp *http.Response, status int, until time.Time) error {
	for ; resp != nil; resp = resp.Request.Response {
		t.waits.Set(cache.Key(sourceOf(resp.Request.URL)), status, time.Until(until))
	}
	return retry.After(errors.New(describeStatus(status)+", and asked for a pause"), until)
}

// askedWait returns how long a response asks the client to stay away.
func askedWait(resp *http.Response) time.Duration {
	if resp.StatusCode != http.StatusTooManyRequests && resp.StatusCode != http.StatusServiceUnavailable {
		return 0
	}
	value := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	if sent, err := http.ParseTime(resp.Header.Get("Date")); err == nil {
		return until.Sub(sent) // The two clocks need not agree.
	}
	return time.Until(until)
}

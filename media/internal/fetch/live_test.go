package fetch

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// camera is a live stream that has no header to say so. Each reply has other bytes.
type camera struct {
	t       *testing.T
	client  *Client
	url     *url.URL
	replies atomic.Int32
	// seconds is how long a reply lasts.
	seconds atomic.Int32
}

func newCamera(t *testing.T) *camera {
	c := &camera{t: t, url: parse(t, "http://a.test/camera")}
	c.client = clientOf(t, t.TempDir(), nil)
	c.client.http = newHTTPClient(c, c.client.store)
	return c
}

func (c *camera) RoundTrip(r *http.Request) (*http.Response, error) {
	piece, seconds := bytes.Repeat([]byte{byte(c.replies.Add(1))}, 2*headSize), c.seconds.Load()
	body, w := io.Pipe()
	go func() { // It ends with the reply or the request.
		for range seconds {
			_, _ = w.Write(piece)
			select {
			case <-r.Context().Done():
				w.CloseWithError(r.Context().Err())
				return
			case <-time.After(time.Second):
			}
		}
		w.Close()
	}()
	return &http.Response{StatusCode: http.StatusOK, Header: http.Header{}, ContentLength: -1, Body: body, Request: r}, nil
}

func (c *camera) expectRevalidation(replySeconds int32, want bool) {
	c.t.Helper()
	c.seconds.Store(replySeconds)
	if changed, err := c.client.Revalidate(c.t.Context(), c.url); changed != want || err != nil {
		c.t.Errorf("a reply of %d s: changed: %v, %v", replySeconds, changed, err)
	}
}

func (c *camera) expectStream(want bool) {
	c.t.Helper()
	r, err := c.client.Get(c.t.Context(), c.url)
	if err != nil {
		c.t.Fatal(err)
	}
	if isStream := r.Size < 0; isStream != want {
		c.t.Errorf("Get gave a stream: %v", isStream)
	}
	time.Sleep(2 * liveProbeTime) // Its background download ends.
}

func TestALiveStreamThatDropsIsNotTakenForAFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCamera(t)
		c.seconds.Store(1000)
		c.expectStream(true)
		for range 2 {
			c.expectRevalidation(2, false)
			c.expectRevalidation(1000, false)
		}
		if c.client.Cached(c.url) {
			t.Error("a piece of it was cached")
		}
	})
}

func TestAFileThatWasOnceSlowIsStillCached(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCamera(t)
		c.seconds.Store(8)
		c.expectStream(true)
		c.expectRevalidation(2, false)
		c.expectRevalidation(2, false)
		if !c.client.Cached(c.url) {
			t.Error("it was not cached")
		}
	})
}

func TestALiveStreamTakesOverFromACachedPiece(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCamera(t)
		c.expectRevalidation(2, false)
		c.expectStream(false)
		c.expectRevalidation(1000, true)
		c.expectStream(true)
		c.expectRevalidation(1000, false)
	})
}

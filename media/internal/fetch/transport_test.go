package fetch

import (
	"context"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/cache"
	"smilplay/media/retry"
)

// handlerTransport answers with no network, so that tests can drive time and name any host.
type handlerTransport http.HandlerFunc

func (h handlerTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	h(w, req)
	resp := w.Result()
	resp.Request = req
	return resp, req.Context().Err()
}

func acceptAll(context.Context, *url.URL, *Resource, *Resource) error { return nil }

func clientOf(t *testing.T, dir string, handler http.HandlerFunc) *Client {
	c := NewClient(false, cache.New(dir, 1<<30), acceptAll)
	c.http = newHTTPClient(handlerTransport(handler), c.store)
	t.Cleanup(c.Close)
	return c
}

func TestEncodeQuery(t *testing.T) {
	for query, want := range map[string]string{
		"city=New York": "city=New%20York", "a=ü&b=\"<|>\"": "a=%C3%BC&b=%22%3C%7C%3E%22", "a=100%&b=%4": "a=100%25&b=%254",
		"a[]=%2f+%41&b=~/:?@": "a[]=%2f+%41&b=~/:?@",
	} {
		if got := encodeQuery(query); got != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}

func TestCookiesStayWithTheirSite(t *testing.T) {
	c := clientOf(t, "", func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/login" {
			w.Header()["Set-Cookie"] = []string{"own=1; Domain=a.co.uk", "wide=1; Domain=co.uk"}
			http.Redirect(w, r, "/show?q=a b", http.StatusFound)
			return
		}
		_, _ = io.WriteString(w, r.URL.RawQuery+" "+r.Header.Get("Cookie"))
	})
	for _, step := range [][2]string{{"a.co.uk/login", "q=a%20b own=1"}, {"cdn.a.co.uk/", " own=1"}, {"b.co.uk/", " "}} {
		if r, err := get(t, c, "http://"+step[0]); err != nil || string(r.Head) != step[1] {
			t.Errorf("%s: got %+v, %v", step[0], r, err)
		}
	}
}

func TestRetryAfterHoldsForEveryClientOfAFolder(t *testing.T) {
	const date = "Tue, 01 Jan 2030 00:00:"
	for name, c := range map[string]struct {
		status int
		header http.Header
		wait   time.Duration
	}{
		"seconds":       {429, http.Header{"Retry-After": {"40"}}, 40 * time.Second},
		"a date":        {503, http.Header{"Retry-After": {"Sat, 01 Jan 2000 00:00:30 GMT"}}, 30 * time.Second},
		"another clock": {503, http.Header{"Retry-After": {date + "50 GMT"}, "Date": {date + "30 GMT"}}, 20 * time.Second},
		"far too long":  {503, http.Header{"Retry-After": {"99999999999999"}}, time.Hour},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				dir, requests := t.TempDir(), 0
				busy := func(w http.ResponseWriter, r *http.Request) {
					requests++
					switch {
					case r.URL.Path == "/old":
						http.Redirect(w, r, "/a", http.StatusFound)
					case requests == 2:
						maps.Copy(w.Header(), c.header)
						w.WriteHeader(c.status)
					}
				}
				_, err := get(t, clientOf(t, dir, busy), "http://a.test/old")
				if wait := new(retry.Status).Fail(err); wait != c.wait {
					t.Errorf("%v: the owner waits %v", err, wait)
				}
				time.Sleep(c.wait - time.Second)
				other := clientOf(t, dir, busy)
				for _, address := range []string{"http://a.test/old", "http://a.test/a"} {
					_, err := other.Read(t.Context(), parse(t, address), 99)
					if wait := new(retry.Status).Fail(err); wait != time.Second || requests != 2 {
						t.Errorf("%s: %v, a wait of %v, %d requests", address, err, wait, requests)
					}
				}
				time.Sleep(time.Second)
				if _, err := get(t, other, "http://a.test/old"); err != nil {
					t.Error(err)
				}
			})
		})
	}
}

package fetch

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"testing"
	"time"
)

// largeBody is too large to be kept in memory. All have the same head.
func largeBody(fill byte) []byte {
	return append(make([]byte, headSize), bytes.Repeat([]byte{fill}, smallBody)...)
}

func TestTwoVersionsAreNeverJoined(t *testing.T) {
	const (
		now  = "Mon, 01 Jan 2001 00:00:09 GMT"
		date = "Mon, 01 Jan 2001 00:00:0%d GMT"
	)
	for name, c := range map[string]struct {
		header, value          string
		ignoresIfRange, ranges bool
	}{
		"a tag":                   {"Etag", `"%d"`, false, true},
		"a tag, If-Range ignored": {"Etag", `"%d"`, true, true},
		"a date":                  {"Last-Modified", date, true, true},
		"a fresh date":            {"Last-Modified", now + "%.0d", true, false},
		"a weak tag":              {"Etag", `W/"%d"`, true, false},
		"no validator":            {"Other", "%d", true, false},
	} {
		t.Run(name, func(t *testing.T) {
			version, ranges := 0, false
			client := clientOf(t, "", func(w http.ResponseWriter, r *http.Request) {
				w.Header().Set("Date", now)
				w.Header().Set(c.header, fmt.Sprintf(c.value, version))
				if r.Header.Get("Range") != "" {
					ranges = r.Header.Get("If-Range") != ""
					if !ranges {
						t.Error("a Range has no If-Range")
					}
				}
				if c.ignoresIfRange {
					r.Header.Del("If-Range")
				}
				http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(largeBody(byte('a'+version))))
			})
			r, err := get(t, client, "http://a.test/a")
			if err != nil {
				t.Fatal(err)
			}
			readAt := func(at int64) (string, error) {
				in, _ := r.Open(t.Context())
				defer in.Close()
				_, _ = in.Seek(at, io.SeekStart)
				got, err := io.ReadAll(io.LimitReader(in, 2))
				return string(got), err
			}
			for _, at := range []int64{100_000, 9000, 500_000} {
				if got, err := readAt(at); got != "aa" || ranges != c.ranges || r.Outdated() {
					t.Fatalf("at %d: got %q, %v; ranges: %v", at, got, err, ranges)
				}
			}
			version++
			if got, err := readAt(1 << 20); got != "" || !errors.Is(err, errChanged) || !r.Outdated() {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
}

func TestValidatorsBelongToTheFinalURL(t *testing.T) {
	for _, targets := range [][2]string{{"/a", "/b"}, {"/get?id=a", "/get?id=b"}, {"/now", "/b"}, {"/a", "/now"}} {
		var target, conditional string
		dir, u := t.TempDir(), parse(t, "http://a.test/now")
		site := func(w http.ResponseWriter, r *http.Request) {
			if r.URL.RequestURI() != target {
				http.Redirect(w, r, target, http.StatusFound)
				return
			}
			conditional += r.Header.Get("If-None-Match")
			w.Header().Set("Etag", `"1"`)
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader([]byte(target)))
		}
		for _, step := range [][2]string{{targets[0], ""}, {targets[1], ""}, {targets[1], `"1""1"`}} {
			target, conditional = step[0], ""
			c := clientOf(t, dir, site)
			d, readErr := c.Read(t.Context(), u, 99)
			r, getErr := c.Get(t.Context(), u)
			if err := errors.Join(readErr, getErr, c.Keep(u, d.Version, d.Data)); err != nil {
				t.Fatal(err)
			}
			if string(d.Data) != target || string(r.Head) != target || conditional != step[1] {
				t.Errorf("%v: got %s and %s for %s, with the conditions %s", targets, d.Data, r.Head, target, conditional)
			}
		}
	}
}

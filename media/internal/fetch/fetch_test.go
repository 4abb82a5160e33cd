package fetch

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"smilplay/media/internal/cache"
)

func get(t *testing.T, c *Client, address string) (*Resource, error) {
	t.Helper()
	u, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return c.Get(t.Context(), u)
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	s := httptest.NewServer(handler)
	t.Cleanup(s.Close)
	return s.URL
}

func TestData(t *testing.T) {
	tests := []struct{ url, contentType, body string }{
		{"data:,a%20b c", "text/plain", "a b c"},
		{"data:,100% sure? 5%", "text/plain", "100% sure? 5%"},
		{"data:,a+b,%41", "text/plain", "a+b,A"},
		{"data:;charset=koi8-r,%C1", "text/plain;charset=koi8-r", "\xc1"},
		{"DATA:image/png; BASE64,aG k%3D", "image/png", "hi"},
		{"data:;base64,-_8", "text/plain", "\xfb\xff"},
	}
	for _, tt := range tests {
		r, err := get(t, NewClient(true, cache.New("", 0), nil), tt.url)
		if err != nil || r.ContentType != tt.contentType || string(r.Head) != tt.body {
			t.Errorf("%s: got %+v, %v", tt.url, r, err)
		}
	}
	for _, bad := range []string{"data:text/plain", "data:;base64,***"} {
		if _, err := get(t, NewClient(true, cache.New("", 0), nil), bad); err == nil {
			t.Errorf("%s: no error", bad)
		}
	}
}

func TestFileSpellings(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "Sub"), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"Sub/a.txt", "e\u0301.txt", "a%20b.txt"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	tests := []struct{ src, file, note string }{
		{"Sub/a.txt#x", "Sub/a.txt", ""},
		{"SUB/A.TXT", "Sub/a.txt", "letter case"},
		{`Sub\a.txt`, "Sub/a.txt", "backslash"},
		{"\u00e9.txt", "e\u0301.txt", "Unicode form"},
		{"a%20b.txt", "a%20b.txt", "%25"},
	}
	base := fileURL(dir).String() + "/"
	for _, tt := range tests {
		r, err := get(t, NewClient(true, cache.New("", 0), nil), base+tt.src)
		if err != nil || string(r.Head) != tt.file {
			t.Errorf("%s: got %+v, %v", tt.src, r, err)
			continue
		}
		// Some file systems find other spellings by themselves.
		_, missing := os.Stat(filepath.Join(dir, tt.src))
		if missing != nil && !strings.Contains(r.Note, tt.note) || tt.note == "" && r.Note != "" {
			t.Errorf("%s: note %q, want one about %q", tt.src, r.Note, tt.note)
		}
	}
	if _, err := get(t, NewClient(true, cache.New("", 0), nil), base+"Sub/b.txt"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: %v", err)
	}
	if _, err := get(t, NewClient(true, cache.New("", 0), nil), base+"Sub"); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("folder: %v", err)
	}
}

func TestSeekOverHTTP(t *testing.T) {
	body := make([]byte, smallBody+999)
	for i := range body {
		body[i] = byte(i % 251)
	}
	whole := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Etag", `"1"`)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
	}
	servers := map[string]http.HandlerFunc{
		"ranges": whole,
		"no validator": func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
		},
		"no ranges": func(w http.ResponseWriter, r *http.Request) { r.Header.Del("Range"); whole(w, r) },
		"drops connections": func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Range") != "" {
				whole(w, r)
				return
			}
			w.Header().Set("Etag", `"1"`)
			w.Header().Set("Content-Length", strconv.Itoa(len(body)))
			_, _ = w.Write(body[:10000])
		},
	}
	for name, handler := range servers {
		t.Run(name, func(t *testing.T) {
			r, err := get(t, NewClient(false, cache.New("", 0), nil), serve(t, handler))
			if err != nil {
				t.Fatal(err)
			}
			in, err := r.Open(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			defer in.Close()
			for _, back := range []int{100, len(body), 1 << 20} {
				if _, err := in.Seek(int64(-back), io.SeekEnd); err != nil {
					t.Fatal(err)
				}
				if got, err := io.ReadAll(in); err != nil || !bytes.Equal(got, body[len(body)-back:]) {
					t.Errorf("last %d bytes: got %d, %v", back, len(got), err)
				}
			}
		})
	}
}

func TestEndlessStreamIsNotReadWhole(t *testing.T) {
	for name, chunks := range map[string]int{"fast": 1 << 30, "slow": 2} {
		c := NewClient(false, cache.New("", 0), nil)
		c.smallBodyTimeout = 20 * time.Millisecond
		r, err := get(t, c, serve(t, func(w http.ResponseWriter, r *http.Request) {
			for i := 0; i < chunks && r.Context().Err() == nil; i++ {
				_, _ = w.Write(make([]byte, headSize))
				w.(http.Flusher).Flush()
			}
			<-r.Context().Done()
		}))
		if err != nil || r.Size != -1 || len(r.Head) != headSize {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestHTTPErrors(t *testing.T) {
	address := serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch _, password, _ := r.BasicAuth(); {
		case password != "secret":
			w.WriteHeader(http.StatusUnauthorized)
		case r.URL.Path == "/loop":
			http.Redirect(w, r, "http://"+r.Host+"/loop", http.StatusFound)
		case r.URL.Path == "/local":
			http.Redirect(w, r, "file:///a.txt", http.StatusFound)
		case r.URL.Path == "/silent":
			<-r.Context().Done()
		case r.URL.Path == "/short":
			w.Header().Set("Content-Length", "10")
		default:
			http.NotFound(w, r)
		}
	})
	trusted := strings.Replace(address, "//", "//me:secret@", 1)
	for address, want := range map[string]string{
		address: "user name", trusted + "/loop": "redirects", trusted + "/local": "not allowed",
		trusted + "/silent": "too long", trusted + "/short": "broke off", trusted + "/none?key=secret": "404",
	} {
		c := NewClient(false, cache.New("", 0), nil)
		if want == "too long" {
			c.silenceTimeout = 20 * time.Millisecond
		}
		u, _ := url.Parse(address)
		_, err := c.Get(context.Background(), u)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(Name(u)+err.Error(), "secret") {
			t.Errorf("%s: got %v, want %q", address, err, want)
		}
	}
}

func TestOffline(t *testing.T) {
	var asked atomic.Bool
	_, err := get(t, NewClient(true, cache.New("", 0), nil), serve(t, func(http.ResponseWriter, *http.Request) { asked.Store(true) }))
	if !errors.Is(err, ErrOffline) || asked.Load() {
		t.Errorf("got %v, server asked: %v", err, asked.Load())
	}
}

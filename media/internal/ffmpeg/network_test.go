package ffmpeg

import (
	"bytes"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"image"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/media/internal/ffmpeg/ffmpegtest"
)

func TestCertificatesAreVerified(t *testing.T) {
	segment := ffmpegtest.Read(t, ffmpegtest.Make(t, "local.ts", ffmpegtest.Sweep))
	fragments := ffmpegtest.Read(t, ffmpegtest.Make(t, "fragments.mp4", ffmpegtest.Sweep+" -movflags frag_keyframe+empty_moov"))
	var secure *httptest.Server
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/a.m3u8":
			_, _ = io.WriteString(w, "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n"+secure.URL+"/a.ts\n#EXT-X-ENDLIST\n")
		case "/a.mpd":
			_, _ = io.WriteString(w, `<MPD profiles="urn:mpeg:dash:profile:isoff-on-demand:2011" type="static" mediaPresentationDuration="PT3S">`+
				`<Period><AdaptationSet mimeType="audio/mp4"><Representation id="a" bandwidth="1"><BaseURL>`+secure.URL+
				`/a.mp4</BaseURL></Representation></AdaptationSet></Period></MPD>`)
		case "/moved":
			http.Redirect(w, r, secure.URL+"/a.ts", http.StatusFound)
		case "/a.mp4":
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(fragments))
		default:
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(segment))
		}
	})
	secure = httptest.NewUnstartedServer(handler)
	secure.Config.ErrorLog = log.New(io.Discard, "", 0)
	secure.StartTLS()
	defer secure.Close()
	plain := httptest.NewServer(handler)
	defer plain.Close()
	trusting := find(t)
	trusting.roots = x509.NewCertPool()
	trusting.roots.AddCert(secure.Certificate())
	// An FFmpeg that verifies too must trust the server as well. OpenSSL and Go both read this variable,
	// so the tool that must not trust it gets an empty pool.
	authority := filepath.Join(t.TempDir(), "authority.pem")
	if err := os.WriteFile(authority, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw}), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SSL_CERT_FILE", authority)
	distrusting := find(t)
	distrusting.roots = x509.NewCertPool()
	host := secure.Listener.Addr().String()
	for address, plays := range map[string]bool{
		secure.URL + "/a.m3u8": true, plain.URL + "/a.m3u8": true, plain.URL + "/a.mpd": true, plain.URL + "/moved": true,
		// The server speaks neither of these, but it is reached only if it is trusted.
		"rtsps://" + host + "/a": false, "rtmps://" + host + "/a/b": false,
	} {
		if _, err := distrusting.Open(t.Context(), Input{URL: address}); !errors.As(err, new(x509.UnknownAuthorityError)) {
			t.Errorf("%s, not trusted: %v", address, err)
		}
		if _, err := trusting.Open(t.Context(), Input{URL: address}); (err == nil) != plays || errors.As(err, new(x509.UnknownAuthorityError)) {
			t.Errorf("%s, trusted: %v", address, err)
		}
	}
	otherName := strings.Replace(secure.URL, "127.0.0.1", "localhost", 1)
	if _, err := trusting.Open(t.Context(), Input{URL: otherName + "/a.ts"}); !errors.As(err, new(x509.HostnameError)) {
		t.Errorf("under another name: %v", err)
	}
}

func TestServerThatBreaksOffIsNotTheEnd(t *testing.T) {
	t.Parallel()
	data := ffmpegtest.Read(t, ffmpegtest.Make(t, "long.mp4", "-f lavfi -i testsrc=d=10:s=64x48 -c:v mpeg4 -movflags faststart"))
	var broken atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !broken.Load() {
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
			return
		}
		w.Header().Set("Content-Length", strconv.Itoa(len(data)))
		_, _ = w.Write(data[:len(data)/2])
	}))
	defer server.Close()
	clip, err := find(t).Open(t.Context(), Input{URL: server.URL})
	if err != nil {
		t.Fatal(err)
	}
	for _, breaks := range []bool{false, true} {
		broken.Store(breaks)
		frame := image.NewRGBA(image.Rect(0, 0, 64, 48))
		r, err := clip.Frames(t.Context(), 0, frame.Rect.Size())
		if err != nil {
			t.Fatal(err)
		}
		for err == nil {
			_, err = r.Next(frame)
		}
		_ = r.Close()
		if errors.Is(err, io.EOF) == breaks {
			t.Errorf("breaks: %v, and it ended with %v", breaks, err)
		}
	}
}

func TestUnchangedPlaylistIsNoticed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		list := func(n string) string {
			return "HTTP/1.1 200 OK\r\n\r\n#EXTM3U\n#EXT-X-TARGETDURATION:4\n" + n + ".ts\n"
		}
		var w playlistWatch
		for i, step := range []struct {
			piece string
			after time.Duration
			want  bool
		}{
			{list("1"), 0, false}, {list("1"), 2 * time.Second, true}, {"other", time.Second, false},
			{list("1"), 0, true}, {list("2"), 0, false},
		} {
			w.observe([]byte(step.piece))
			time.Sleep(step.after)
			if w.unchanged() != step.want {
				t.Errorf("step %d: want %v", i, step.want)
			}
		}
	})
}

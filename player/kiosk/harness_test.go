package kiosk

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"smilplay/player"
	"smilplay/render"
)

func TestMain(m *testing.M) {
	os.Unsetenv("NOTIFY_SOCKET") // of whatever runs the tests
	os.Exit(m.Run())
}

func colours() map[string]color.RGBA {
	return map[string]color.RGBA{
		"red": {255, 0, 0, 255}, "lime": {0, 255, 0, 255}, "blue": {0, 0, 255, 255},
		"blank": {0, 0, 0, 255}, "standby": {0x1c, 0x1f, 0x24, 255},
	}
}

func picture(colour string) string {
	p := image.NewRGBA(image.Rect(0, 0, 16, 16))
	draw.Draw(p, p.Rect, image.NewUniform(colours()[colour]), image.Point{}, draw.Src)
	var b bytes.Buffer
	_ = png.Encode(&b, p) // A buffer takes any write.
	return b.String()
}

func document(body string) string {
	return `<smil><head><meta http-equiv="Refresh" content="20"/><layout><root-layout width="16" height="16"/>` +
		`<region id="all"/></layout></head><body>` + body + `</body></smil>`
}

func slide(colour, dur string) string {
	return fmt.Sprintf(`<img id="%s" src="%[1]s.png" region="all" dur="%s"/>`, colour, dur)
}

func loop(body string) string { return document(`<seq repeatCount="indefinite">` + body + `</seq>`) }

func write(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// site is a web server with red.png, lime.png and blue.png.
type site struct {
	*httptest.Server
	mu       sync.Mutex
	handlers map[string]http.HandlerFunc
	requests map[string]int
}

func newSite(t *testing.T, playlist string) *site {
	s := &site{handlers: map[string]http.HandlerFunc{}, requests: map[string]int{}}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		s.requests[r.URL.Path]++
		handler := s.handlers[r.URL.Path]
		s.mu.Unlock()
		if handler == nil {
			handler = http.NotFound
		}
		handler(w, r)
	}))
	t.Cleanup(s.Close)
	s.put("/main.smil", playlist)
	for _, colour := range []string{"red", "lime", "blue"} {
		s.put("/"+colour+".png", picture(colour))
	}
	return s
}

func (s *site) handle(path string, h http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handlers[path] = h
}

func (s *site) put(path, content string) { s.handle(path, serve(content)) }

func (s *site) count(path string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.requests[path]
}

func serve(content string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "binary/octet-stream")
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256([]byte(content))))
		http.ServeContent(w, r, "", time.Time{}, strings.NewReader(content))
	}
}

func status(code int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// logBuffer collects a log.
type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (j *logBuffer) Write(p []byte) (int, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.text.Write(p)
}

func (j *logBuffer) String() string {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.text.String()
}

// testKiosk is a kiosk under test.
type testKiosk struct {
	*Kiosk
	t         *testing.T
	logged    *logBuffer
	refresher *refresher
}

func (r *testKiosk) complete(o Options) Options {
	o.Log = slog.New(slog.NewTextHandler(r.logged, nil))
	if o.Play.CacheDir == "" {
		o.Play.CacheDir = r.t.TempDir()
	}
	o.Play.CacheSize = 1 << 24
	return o
}

// byHand returns a kiosk that polls and is supervised only when the test says.
func byHand(t *testing.T, address string, o Options) *testKiosk {
	t.Helper()
	r := &testKiosk{t: t, logged: &logBuffer{}}
	var err error
	_, r.Kiosk, err = newKiosk(t.Context(), r.complete(o))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	r.refresher = newRefresher(r.Kiosk, address)
	t.Cleanup(r.refresher.close)
	return r
}

func started(t *testing.T, address string, o Options) *testKiosk {
	t.Helper()
	r := &testKiosk{t: t, logged: &logBuffer{}}
	var err error
	r.Kiosk, err = Start(t.Context(), address, r.complete(o))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return r
}

// ask polls once, and returns the wait until the next time.
func (r *testKiosk) ask() time.Duration {
	return r.refresher.apply(r.t.Context(), r.refresher.preparePoll()(r.t.Context()))
}

// poll is ask, after which a new playlist is accepted when it is ready.
func (r *testKiosk) poll() time.Duration {
	wait := r.ask()
	if r.refresher.waiting != nil {
		r.acceptWhenReady()
	}
	return wait
}

func (r *testKiosk) acceptWhenReady() {
	r.t.Helper()
	select {
	case complete := <-r.refresher.waiting.ready:
		r.refresher.accept(r.t.Context(), complete)
	case <-time.After(30 * time.Second):
		r.t.Fatalf("the playlist still waits\n%s", r.logged)
	}
}

// pollImpatiently is ask, after which a new playlist is accepted at once.
func (r *testKiosk) pollImpatiently() {
	r.ask()
	r.refresher.accept(r.t.Context(), false)
}

func (r *testKiosk) awaitLog(text string) {
	r.t.Helper()
	r.until(text, func() bool { return strings.Contains(r.logged.String(), text) })
}

func (r *testKiosk) accepted() int { return strings.Count(r.logged.String(), "playlist accepted") }

// colour names what the screen shows.
func (r *testKiosk) colour() string {
	scene, _ := r.Frame(1)
	shot := image.NewRGBA(image.Rect(0, 0, 4, 4))
	render.Paint(shot, scene)
	for name, c := range colours() {
		if got := shot.RGBAAt(0, 0); near(c.R, got.R) && near(c.G, got.G) && near(c.B, got.B) {
			return name
		}
	}
	return fmt.Sprint(shot.RGBAAt(0, 0))
}

func near(a, b uint8) bool { return max(a, b)-min(a, b) < 8 }

func (r *testKiosk) until(what string, done func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(90 * time.Second); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.t.Fatalf("no %s; the screen is %s, in %+v\n%s", what, r.colour(), r.main.Status(), r.logged)
		}
	}
}

// await waits for a colour, and fails on any blank frame on the way.
func (r *testKiosk) await(want string) {
	r.t.Helper()
	r.until(want, func() bool {
		got := r.colour()
		if got == "blank" {
			r.t.Fatalf("a blank frame before %s\n%s", want, r.logged)
		}
		return got == want
	})
}

func (r *testKiosk) awaitPlaying() {
	r.t.Helper()
	r.until("playing", func() bool { s := r.main.Status(); return s.State == player.Playing && s.Position > 0 })
}

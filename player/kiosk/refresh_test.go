package kiosk

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player"
)

func TestBadReplyLeavesTheLastGoodPlaylist(t *testing.T) {
	t.Parallel()
	good, next := loop(slide("red", "0.2s")), loop(slide("blue", "0.2s"))
	for name, fault := range map[string]http.HandlerFunc{
		"server error":   status(http.StatusServiceUnavailable),
		"not found":      status(http.StatusNotFound),
		"no bytes":       serve(""),
		"half a file":    serve(next[:len(next)-20]),
		"empty body":     serve(document("")),
		"empty loop":     serve(loop("")),
		"captive portal": serve("<!DOCTYPE html><html><body>Log in</body></html>"),
		"cut connection": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", "9999")
			fmt.Fprint(w, next)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, good)
			o := Options{Play: player.Options{CacheDir: t.TempDir()}}
			r := byHand(t, s.URL+"/main.smil", o)
			r.poll()
			r.await("red")
			s.handle("/main.smil", fault)
			if wait := r.poll(); wait != minRetry || r.accepted() != 1 {
				t.Fatalf("waits %v, with %d accepted\n%s", wait, r.accepted(), r.logged)
			}
			r.Close()

			r = byHand(t, s.URL+"/main.smil", o)
			r.refresher.resume(t.Context())
			r.await("red")
			s.put("/main.smil", good)
			if wait := r.poll(); wait != 20*time.Second || r.accepted() != 0 {
				t.Fatalf("unchanged: waits %v, with %d accepted\n%s", wait, r.accepted(), r.logged)
			}
		})
	}
}

func TestChangeIsSwappedIn(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ path, content string }{
		"playlist": {"/main.smil", loop(slide("blue", "0.2s"))},
		"media":    {"/red.png", picture("blue")},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, loop(slide("red", "0.2s")))
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			r.await("red")
			r.awaitPlaying()
			s.put(c.path, c.content)
			r.poll()
			r.await("blue")
		})
	}
}

func TestOneOddReplyRestartsNothing(t *testing.T) {
	t.Parallel()
	good := loop(slide("red", "1s"))
	s := newSite(t, good)
	r := byHand(t, s.URL+"/main.smil", Options{})
	r.poll()
	s.handle("/main.smil", func(w http.ResponseWriter, req *http.Request) {
		s.put("/main.smil", good)
		serve("<html/>")(w, req)
	})
	if r.poll(); r.accepted() != 1 {
		t.Errorf("accepted %d times", r.accepted())
	}
}

func TestBackOff(t *testing.T) {
	t.Parallel()
	s := newSite(t, "")
	r := byHand(t, s.URL+"/main.smil", Options{})
	expect := func(want ...int) {
		t.Helper()
		var got []int
		for range want {
			got = append(got, int(r.poll()/time.Second))
		}
		if !slices.Equal(got, want) {
			t.Errorf("waits %v, want %v", got, want)
		}
	}
	expect(2, 4, 8, 16, 30, 30)
	s.put("/main.smil", loop(slide("red", "1s")))
	expect(20, 20)
	s.handle("/main.smil", status(http.StatusBadGateway))
	expect(2, 4, 8, 16, 32, 64, 80, 80)
	if n := strings.Count(r.logged.String(), "refresh failed"); n != 2 {
		t.Errorf("two outages were logged %d times", n)
	}
	waits := map[time.Duration]bool{}
	for range 100 {
		wait := jitter(10 * time.Second)
		if waits[wait] = true; wait < 9*time.Second || wait > 11*time.Second {
			t.Errorf("jitter made 10 s %v", wait)
		}
	}
	if len(waits) < 50 {
		t.Errorf("only %d different waits", len(waits))
	}
}

func TestUnreachableMediaDelayTheSwap(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "0.2s")))
	r := byHand(t, s.URL+"/main.smil", Options{})
	r.poll()
	s.put("/main.smil", loop(slide("lime", "0.2s")+slide("blue", "0.2s")))
	s.handle("/blue.png", status(http.StatusInternalServerError))
	for try, want := range []int{1, 1, 2} {
		if r.poll(); r.accepted() != want {
			t.Fatalf("try %d: %d accepted\n%s", try+1, r.accepted(), r.logged)
		}
	}
	r.until("lime", func() bool { return r.colour() == "lime" })
	s.put("/blue.png", picture("blue"))
	r.poll()
	r.until("blue", func() bool { return r.colour() == "blue" })
}

func TestFirstPlaylistDoesNotWaitForEver(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "1min")+slide("blue", "1min")))
	release := make(chan struct{})
	s.handle("/blue.png", func(w http.ResponseWriter, req *http.Request) {
		select {
		case <-release:
			serve(picture("blue"))(w, req)
		case <-req.Context().Done():
		}
	})
	r := byHand(t, s.URL+"/main.smil", Options{})
	r.refresher.streamAfter = time.Millisecond
	r.goroutines.Go(func() { r.poll() })
	r.await("red")
	close(release)
}

func TestColdStartDoesNotWaitForTheServer(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "0.2s")+slide("blue", "0.2s")))
	o := Options{Play: player.Options{CacheDir: t.TempDir()}}
	r := started(t, s.URL+"/main.smil", o)
	r.await("red")
	r.Close()
	for _, path := range []string{"/main.smil", "/red.png", "/blue.png"} {
		s.handle(path, hang)
	}
	r = started(t, s.URL+"/main.smil", o)
	r.await("red")
	r.await("blue")
	r.Close()
	s.Close()
	started(t, s.URL+"/main.smil", o).await("blue")
}

func TestLocalFileIsWatched(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write(t, dir, "red.png", picture("red"))
	write(t, dir, "blue.png", picture("blue"))
	r := started(t, write(t, dir, "main.smil", loop(slide("red", "0.2s"))), Options{})
	r.await("red")
	if err := os.Rename(write(t, dir, "new", loop(slide("blue", "0.2s"))), filepath.Join(dir, "main.smil")); err != nil {
		t.Fatal(err)
	}
	r.await("blue")
}

func TestCredentialsStayOutOfLogs(t *testing.T) {
	t.Parallel()
	s := newSite(t, "")
	private := strings.Replace(s.URL, "://", "://screen:hunter2@", 1)
	s.handle("/main.smil", func(w http.ResponseWriter, req *http.Request) {
		if _, password, _ := req.BasicAuth(); password != "hunter2" {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		serve(loop(`<img src="`+private+`/red.png?token=hunter2" dur="1s"/><img src="`+private+`/gone.png" dur="1s"/>`))(w, req)
	})
	playLog := filepath.Join(t.TempDir(), "plays")
	r := started(t, private+"/main.smil?api_key=hunter2", Options{PlayLog: playLog})
	r.await("red")
	r.until("report", func() bool { return strings.Contains(r.logged.String(), "gone.png") })
	r.Close()
	plays := read(t, playLog)
	if all := r.logged.String() + plays; strings.Contains(all, "hunter2") || !strings.Contains(plays, "red.png") {
		t.Error(all)
	}
}

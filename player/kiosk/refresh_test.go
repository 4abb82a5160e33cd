package kiosk

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smilplay/media/notify"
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
			if wait := r.poll(); wait > time.Second || r.accepted() != 1 {
				t.Fatalf("waits %v, with %d accepted\n%s", wait, r.accepted(), r.logged)
			}
			r.Close()

			r = byHand(t, s.URL+"/main.smil", o)
			r.refresher.resume(t.Context())
			r.await("red")
			s.put("/main.smil", good)
			if wait := r.poll(); wait < 18*time.Second || r.accepted() != 0 {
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
	r.poll()
	if r.accepted() != 1 {
		t.Errorf("accepted %d times", r.accepted())
	}
}

func TestEmptyPlaylistShowsTheFallback(t *testing.T) {
	t.Parallel()
	for name, empty := range map[string]string{"body": document(""), "loop": loop(""), "root": "<smil/>"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, loop(slide("red", "0.2s")))
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			r.await("red")
			s.put("/main.smil", empty)
			r.poll()
			r.until("standby", func() bool { return r.colour() == "standby" })
			s.put("/main.smil", loop(slide("blue", "0.2s")))
			r.poll()
			r.until("blue", func() bool { return r.colour() == "blue" })
		})
	}
}

func TestMediaMayComeAfterTheirPlaylist(t *testing.T) {
	t.Parallel()
	for _, code := range []int{http.StatusNotFound, http.StatusForbidden, http.StatusInternalServerError} {
		t.Run(http.StatusText(code), func(t *testing.T) {
			t.Parallel()
			s := newSite(t, loop(slide("red", "0.2s")))
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			s.put("/main.smil", loop(slide("blue", "0.2s")))
			s.handle("/blue.png", status(code))
			r.ask()
			waiting := r.refresher.waiting
			r.awaitLog("blue.png")
			r.ask()
			if r.refresher.waiting != waiting || len(waiting.ready) > 0 {
				t.Fatal("the playlist does not wait on")
			}
			s.put("/blue.png", picture("blue"))
			r.acceptWhenReady()
			r.await("blue")
		})
	}
}

func TestAFileThatWasMissingDelaysNoChangeAndPlaysWhenItComes(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "0.2s")+slide("blue", "0.2s")))
	s.handle("/blue.png", http.NotFound)
	r := byHand(t, s.URL+"/main.smil", Options{})
	r.pollImpatiently()
	r.awaitLog("blue.png")
	s.put("/main.smil", loop(slide("lime", "0.2s")+slide("blue", "0.2s")))
	r.poll()
	r.until("lime", func() bool { return r.colour() == "lime" })
	s.put("/blue.png", picture("blue"))
	r.until("blue", func() bool { return r.colour() == "blue" })
}

func TestALaterPlaylistCancelsADownload(t *testing.T) {
	t.Parallel()
	first := loop(slide("red", "0.2s"))
	for name, c := range map[string]struct {
		playlist, shows string
		accepted        int
	}{"a newer one": {loop(slide("lime", "0.2s")), "lime", 2}, "the one that plays": {first, "red", 1}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, first)
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			began, ended := make(chan struct{}), make(chan struct{})
			s.handle("/blue.png", func(w http.ResponseWriter, req *http.Request) {
				close(began)
				hang(w, req)
				close(ended)
			})
			s.put("/main.smil", loop(slide("blue", "0.2s")))
			r.ask()
			<-began
			s.put("/main.smil", c.playlist)
			r.poll()
			<-ended
			r.await(c.shows)
			if r.accepted() != c.accepted {
				t.Errorf("%d accepted", r.accepted())
			}
		})
	}
}

func TestHowLongAPlaylistWaits(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		before, shows string
		want          time.Duration
	}{
		"the first":          {"", "standby", firstWait},
		"after an empty one": {loop(""), "standby", vacantWait},
		"after one in use":   {loop(slide("red", "1h")), "red", maxWait},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, c.before)
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			r.await(c.shows)
			s.handle("/blue.png", hang)
			s.put("/main.smil", loop(slide("blue", "1s")))
			r.ask()
			due := r.refresher.waitingSince.Add(c.want)
			s.put("/main.smil", loop(slide("blue", "2s")))
			r.ask()
			if early, onTime := r.refresher.isOverdue(due.Add(-1)), r.refresher.isOverdue(due); early || !onTime {
				t.Errorf("overdue early: %v, on time: %v", early, onTime)
			}
		})
	}
}

func TestFirstPlaylistStartsThoughADownloadHangs(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "1min")+slide("blue", "1min")))
	s.handle("/blue.png", hang)
	started(t, s.URL+"/main.smil", Options{}).await("red")
}

func TestSignaturesAndMetadataDisturbNothing(t *testing.T) {
	t.Parallel()
	playlist := func(n int) string {
		return strings.Replace(loop(fmt.Sprintf(`<!-- %d --><img src="red.png?Expires=190000000%[1]d&amp;Signature=%[1]d" dur="1h" odd=""/>`, n)),
			`content="20"`, fmt.Sprintf(`content="%d00"`, n), 1)
	}
	s := newSite(t, playlist(1))
	o := Options{Play: player.Options{CacheDir: t.TempDir()}}
	r := byHand(t, s.URL+"/main.smil", o)
	r.poll()
	r.await("red")
	asked := make(chan string, 1)
	s.handle("/red.png", func(w http.ResponseWriter, req *http.Request) {
		notify.Offer(asked, fmt.Sprint(req.FormValue("Signature"), " ", req.Header.Get("If-None-Match") != ""))
		serve(picture("red"))(w, req)
	})
	s.put("/main.smil", playlist(2))
	if wait := r.poll(); wait < 180*time.Second || r.accepted() != 1 || strings.Count(r.logged.String(), "odd") != 1 {
		t.Errorf("waits %v\n%s", wait, r.logged)
	}
	if got := <-asked; got != "2 true" {
		t.Errorf("the signature, and whether the request was conditional: %s", got)
	}
	r.until("new last good copy", func() bool {
		p, err := r.refresher.poller.open(t.Context(), true)
		defer discard(p)
		return err == nil && p.Refresh() == 200*time.Second
	})
}

func TestANewLayoutKeepsThePositionAndTheTimeOfDay(t *testing.T) {
	t.Parallel()
	signage := loop(slide("red", "1h") + slide("blue", "1h"))
	for name, playlist := range map[string]string{
		"playlist":     signage,
		"presentation": strings.Replace(signage, "<smil>", `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0">`, 1),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, playlist)
			r := byHand(t, s.URL+"/main.smil", Options{})
			r.poll()
			r.await("red")
			r.main.SeekTo(90 * time.Minute)
			r.await("blue")
			s.put("/main.smil", strings.Replace(playlist, `width="16" height="16"`, `width="32" height="32"`, 1))
			r.poll()
			r.until("new layout", func() bool {
				scene, _ := r.Frame(1)
				return scene.Width == 32
			})
			r.awaitPlaying()
			if got, status := r.colour(), r.main.Status(); got != "blue" || time.Since(status.WallClock).Abs() > time.Minute {
				t.Errorf("%s, in %+v", got, status)
			}
		})
	}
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

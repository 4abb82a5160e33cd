package kiosk

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"smilplay/player"
	"smilplay/render"
)

func TestPlaylistsThatOtherPlayersFailOn(t *testing.T) {
	t.Parallel()
	window := func(body string) string {
		return document(`<par><seq begin="wallclock(R/2026-01-01T09:00/P1D)" end="wallclock(R/2026-01-01T17:00/P1D)" repeatCount="indefinite">` + body + `</seq></par>`)
	}
	for name, c := range map[string]struct{ playlist, shows string }{
		"inside a window":     {window(slide("red", "0.2s")), "red"},
		"nothing scheduled":   {strings.ReplaceAll(window(slide("red", "1s")), "T09", "T16"), "standby"},
		"missing video alone": {loop(`<video src="gone.mp4"/>`), "standby"},
		"bad period":          {document(`<par><img src="red.png" dur="1s" begin="wallclock(R/2026-01-01T09:00/P0D)"/></par>`), "standby"},
		"endless radio":       {document(`<par><audio src="radio" dur="1min"/>` + slide("red", "0.5s") + `</par>`), "red"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, "")
			s.put("/get.php", c.playlist)
			s.handle("/radio", radio)
			r := byHand(t, s.URL+"/get.php?site=1", Options{Play: player.Options{Now: time.Date(2026, 3, 2, 12, 0, 0, 0, time.Local)}})
			r.pollImpatiently()
			r.until("start", func() bool { return r.main.Status().State > player.Loading })
			r.await(c.shows)
			s.put("/get.php", window(slide("blue", "0.2s")))
			r.poll()
			r.until("blue", func() bool { return r.colour() == "blue" })
			if n := s.count("/red.png"); n > 3 {
				t.Errorf("%d requests for one file", n)
			}
		})
	}
}

// radio sends silent MP3 frames for ever, faster than they play.
func radio(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "audio/mpeg")
	w.Header().Set("icy-name", "Radio")
	frames := []byte(strings.Repeat("\xff\xfb\x90\x00"+strings.Repeat("\x00", 413), 40))
	for r.Context().Err() == nil {
		if _, err := w.Write(frames); err != nil {
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func TestInputBeforeThePlaylist(t *testing.T) {
	t.Parallel()
	s := newSite(t, loop(slide("red", "1s")))
	r := byHand(t, s.URL+"/main.smil", Options{IdleReturn: time.Second})
	at := render.Point{X: 1, Y: 1}
	r.Move(at)
	r.Press(at)
	r.Release(at)
	r.Scroll(at, 1, 1)
	r.Leave()
	if r.Key('a') || r.MoveFocus(1) || r.ActivateFocus() {
		t.Error("nothing used the input")
	}
	newSupervisor(r.Kiosk).step(time.Now().Add(time.Minute))
	r.await("standby")
	r.poll()
	r.await("red")
}

package kiosk

import (
	"net"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player"
	"smilplay/render"
)

func (r *testKiosk) click() {
	r.Press(render.Point{X: 8, Y: 8})
	r.Release(render.Point{X: 8, Y: 8})
}

func TestIdleReturn(t *testing.T) {
	t.Parallel()
	s := newSite(t, document(`<a href="more.smil">`+slide("red", "1h")+`</a>`))
	s.put("/more.smil", document(slide("blue", "1h")))
	r := byHand(t, s.URL+"/main.smil", Options{IdleReturn: time.Minute})
	supervisor := newSupervisor(r.Kiosk)
	expect := func(after time.Duration, returns int) {
		t.Helper()
		supervisor.returnWhenIdle(time.Now().Add(after))
		if got := strings.Count(r.logged.String(), "back to the start"); got != returns {
			t.Fatalf("after %v: %d returns, want %d", after, got, returns)
		}
	}
	r.poll()
	r.await("red")
	r.Move(render.Point{X: 8, Y: 8})
	expect(time.Hour, 0)
	r.click()
	r.await("blue")
	expect(50*time.Second, 0)
	expect(time.Minute, 1)
	r.await("red")
	expect(time.Hour, 1)
}

func TestLinkCannotPauseTheScreen(t *testing.T) {
	t.Parallel()
	s := newSite(t, "")
	s.put("/main.smil", document(`<a href="`+s.URL+`/page.html" external="true" sourcePlaystate="pause">`+slide("red", "1h")+`</a>`))
	r := byHand(t, s.URL+"/main.smil", Options{})
	r.poll()
	r.await("red")
	r.click()
	r.until("pause", r.main.Paused)
	newSupervisor(r.Kiosk).step(time.Now())
	if r.main.Paused() {
		t.Error("still paused")
	}
}

func TestClockStepReachesTheSchedule(t *testing.T) {
	t.Parallel()
	s := newSite(t, document(`<par><img src="red.png" region="all" begin="wallclock(2026-03-02T13:00)" dur="1h"/></par>`))
	r := byHand(t, s.URL+"/main.smil", Options{Play: player.Options{Now: time.Date(2026, 3, 2, 12, 0, 0, 0, time.Local)}})
	r.poll()
	r.awaitPlaying()
	r.await("standby")
	newSupervisor(r.Kiosk).step(time.Now().Add(90 * time.Minute))
	r.await("red")
}

func TestStallsAndTheWatchdog(t *testing.T) {
	socket := filepath.Join(t.TempDir(), "s")
	manager, err := net.ListenPacket("unixgram", socket)
	if err != nil {
		t.Fatal(err)
	}
	defer manager.Close()
	t.Setenv("NOTIFY_SOCKET", socket)
	t.Setenv("WATCHDOG_USEC", "3000000")
	t.Setenv("WATCHDOG_PID", "")
	heard := func(want ...string) {
		t.Helper()
		if err := (&notifier{socket: socket}).send("end"); err != nil {
			t.Fatal(err)
		}
		var got []string
		for buffer := make([]byte, 64); ; {
			n, _, err := manager.ReadFrom(buffer)
			if err != nil || string(buffer[:n]) == "end" {
				break
			}
			got = append(got, string(buffer[:n]))
		}
		if !slices.Equal(got, want) {
			t.Errorf("heard %q, want %q", got, want)
		}
	}
	missing := filepath.Join(t.TempDir(), "main.smil")
	started(t, missing, Options{}).Close()
	heard("READY=1", "STOPPING=1")

	r := byHand(t, missing, Options{})
	s, start, fed := newSupervisor(r.Kiosk), time.Now(), []string{"WATCHDOG=1"}
	second := -1
	for _, c := range []struct {
		second                    int
		beat                      bool
		state                     player.State
		want                      []string
		covered, hasBeenRestarted bool
	}{
		{0, true, player.Idle, fed, false, false},
		{2, false, player.Playing, nil, false, false},
		{4, true, player.Playing, fed, false, false},
		{10, true, player.Buffering, fed, false, false},
		{15, true, player.Buffering, fed, true, false},
		{50, true, player.Buffering, fed, true, true},
		{95, true, player.Loading, nil, true, true},
		{96, true, player.Playing, fed, false, false},
	} {
		if c.beat {
			r.Beat()
		}
		for second++; second < c.second; second++ {
			s.handleStall(start.Add(time.Duration(second)*time.Second), c.state)
		}
		now := start.Add(time.Duration(c.second) * time.Second)
		s.feedWatchdog(now, s.handleStall(now, c.state))
		heard(c.want...)
		if r.health.stalled.Load() != c.covered || s.restarted != c.hasBeenRestarted {
			t.Errorf("%+v: covered %v, restarted %v", c, r.health.stalled.Load(), s.restarted)
		}
	}
}

func TestAProcessThatHasStoodIsNoStall(t *testing.T) {
	t.Parallel()
	r := byHand(t, "main.smil", Options{})
	stood := newSupervisor(r.Kiosk).handleStall(time.Now().Add(time.Hour), player.Buffering)
	if stood != maxStep || r.health.stalled.Load() {
		t.Errorf("stood for %v\n%s", stood, r.logged)
	}
}

func TestWhatTheFallbackCoversHasNotPlayed(t *testing.T) {
	t.Parallel()
	r := byHand(t, "main.smil", Options{})
	s := newSupervisor(r.Kiosk)
	start := s.looked
	at := func(second int) time.Time { return start.Add(time.Duration(second) * time.Second) }
	for second := 1; second <= 35; second++ { // It is covered from 10 to 20, and from 30 on.
		s.handleStall(at(second), map[bool]player.State{true: player.Playing, false: player.Buffering}[second == 20])
	}
	for play, want := range map[[2]int][]int{
		{0, 10}: {0, 10}, {5, 15}: {5, 10}, {12, 18}: nil, {15, 25}: {20, 25}, {20, 22}: {20, 22},
		{5, 35}: {5, 10, 20, 30}, {31, 35}: nil,
	} {
		var got []int
		for _, part := range r.health.covers.without([]player.Play{{Begin: at(play[0]), End: at(play[1])}}) {
			got = append(got, int(part.Begin.Sub(start)/time.Second), int(part.End.Sub(start)/time.Second))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v leaves %v, want %v", play, got, want)
		}
	}
}

package app

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"smilplay/player"
	"smilplay/render/window"
)

func TestOpenFailAndGoHome(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	write(t, "good.smil", document("Good", anHour))
	write(t, "bad.smil", document("Bad", "<par></seq>"))
	withApp(t, Options{}, func(r harness) {
		r.awaitState(window.Welcome)
		r.Open("bad.smil")
		r.awaitState(window.Failed)
		if p := r.Status().Problem; p.File != "bad.smil" || p.Line != 2 || p.Source != "<par></seq>" || !r.Failed() {
			t.Errorf("the problem is %+v", p)
		}
		for _, address := range []string{"absent.smil", "bad.smil", "good.smil"} {
			r.Open(address)
		}
		r.awaitFact("Good")
		if s := r.Status(); s.Problem != nil || r.Failed() {
			t.Errorf("the status is %+v", s)
		}
		r.await("a recent file", func() bool { return len(r.Recent()) > 0 })
		r.Demo()
		r.awaitState(window.Playing)
		r.Home()
		r.await("the player to stop", func() bool { return r.Player.Status().State == player.Idle })
	})
	withApp(t, Options{}, func(r harness) {
		path, err := filepath.Abs("good.smil")
		must(t, err)
		if got := r.Recent(); !slices.Equal(got, []window.Recent{{Title: "Good", Address: path}}) {
			t.Errorf("the recent files are %v", got)
		}
	})
}

func TestResume(t *testing.T) {
	const left = 20 * time.Minute
	for name, c := range map[string]struct {
		address        string
		exact, resumes bool
	}{
		"plain":      {"show.smil", false, true},
		"with start": {"show.smil", true, false},
		"with id":    {"show.smil#all", false, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			write(t, "show.smil", document("Show", anHour))
			withApp(t, Options{}, func(r harness) {
				r.Open("show.smil")
				r.pauseAt(left)
			})
			withApp(t, Options{}, func(r harness) {
				<-r.Begin(c.address, c.exact)
				r.awaitState(window.Playing)
				if s := r.Status(); (s.Position >= left) != c.resumes || (s.Notice != nil) != c.resumes {
					t.Errorf("the status is %+v", s)
				}
			})
		})
	}
}

func TestResumePoint(t *testing.T) {
	const m = time.Minute
	long := &player.Outline{Length: 60 * m}
	for name, c := range map[string]struct {
		state          player.State
		position, want time.Duration
		outline        *player.Outline
		known          bool
	}{
		"midway":       {player.Playing, 5 * m, 5 * m, long, true},
		"just begun":   {player.Playing, time.Second, 0, long, true},
		"nearly over":  {player.Playing, 60*m - time.Second, 0, long, true},
		"ended":        {player.Ended, 60 * m, 0, nil, true},
		"short":        {player.Playing, 5 * m, 0, &player.Outline{Length: 9 * m}, true},
		"endless":      {player.Playing, 5 * m, 0, &player.Outline{Length: 60 * m, Endless: true}, true},
		"not measured": {player.Playing, 5 * m, 0, nil, false},
		"loading":      {player.Loading, 0, 0, nil, false},
	} {
		if at, known := resumePoint(player.Status{State: c.state, Position: c.position}, c.outline); at != c.want || known != c.known {
			t.Errorf("%s: got %v, %v", name, at, known)
		}
	}
}

func TestLocate(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "no#1.smil", "")
	here, err := os.Getwd()
	must(t, err)
	local := func(name, id string) location {
		return location{filepath.Join(here, name), id, filepath.Join(here, name)}
	}
	for address, want := range map[string]location{
		"a.smil#b":                        local("a.smil", "b"),
		"no#1.smil":                       local("no#1.smil", ""),
		"no#1.smil#b":                     local("no#1.smil", "b"),
		"http://me:pw@localhost/a.smil#b": {"", "b", "http://localhost/a.smil"},
		"http://localhost/a?n=1&Password=pw&api_key=k": {"", "", "http://localhost/a?n=1"},
		"http://me:p%w@localhost/":                     {},
		"data:,<smil/>":                                {},
	} {
		if got := locate(address); got != want {
			t.Errorf("%s: got %+v, want %+v", address, got, want)
		}
	}
}

func TestSourceLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.smil")
	for content, want := range map[string]string{
		"a\né\nc": "é", "a\r\né\r\n": "é", "a\ré": "é", "a\n\xe9": "é", "\xff\xfea\x00\n\x00\xe9\x00": "é", "a": "",
	} {
		write(t, path, content)
		if got := sourceLine(path, 2); got != want {
			t.Errorf("line 2 of %q is %q", content, got)
		}
	}
}

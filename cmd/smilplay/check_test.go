package main

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	workIn(t, `<img src="red.png" region="all" dur="1s" alt="Red"/>`)
	writeFile(t, "warns.smil", document(`<img src="red.png" dur="1s" alt="Red" colour="red"/>`))
	writeFile(t, "fails.smil", document(`<img src="absent.png" dur="1s" alt="Nothing"/>`))
	for _, c := range []struct {
		line   string
		status int
		prints string
	}{
		{"check --strict show.smil", exitDone, `^$`},
		{"check --json show.smil", exitDone, `^\[\]\n$`},
		{"check warns.smil", exitDone, `^warns.smil:2:\d+: warning: .*colour.*\n$`},
		{"check warns.smil --strict", exitFailed, `^warns.smil:2:\d+: warning: `},
		{"check fails.smil", exitFailed, `^fails.smil:2:\d+: error: .*absent.png`},
		{"check absent.smil fails.smil warns.smil show.smil", exitFailed, `^absent.smil.*\nfails.smil.*\nwarns.smil.*\n$`},
	} {
		got := smilplay(t.Context(), c.line)
		if got.status != c.status || !regexp.MustCompile(c.prints).MatchString(got.stdout) || got.stderr != "" {
			t.Errorf("%s: got %+v, want status %d and %s", c.line, got, c.status, c.prints)
		}
	}

	var problems []problem
	must(t, json.Unmarshal([]byte(smilplay(t.Context(), "check --json fails.smil warns.smil").stdout), &problems))
	if len(problems) != 2 || problems[0].File != "fails.smil" || problems[0].Line != 2 || problems[0].Code == "" ||
		problems[0].Severity != "error" || problems[1].Severity != "warning" {
		t.Errorf("--json gave %+v", problems)
	}

	if got := succeed(t, "snapshot --at 0 -o a.png fails.smil"); strings.Count(got.stderr, ": warning: ") != 1 {
		t.Errorf("outside check, want one warning: %+v", got)
	}
}

func TestWelcomeIsClean(t *testing.T) {
	workIn(t, "")
	t.Setenv("PATH", "") // It must not need FFmpeg.
	cache := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, cache)
	}
	must(t, withWelcome(func(file string) error {
		t.Chdir(filepath.Dir(file))
		succeed(t, "check --strict welcome.smil timing.smil layout.smil keys.smil")
		for x, page := range map[string]string{"200": "timing.png", "480": "layout.png", "760": "keys.png"} {
			got := succeed(t, "timeline --until 4 --input 2:click:"+x+",400 --input 3:click:840,90 welcome.smil")
			if strings.Count(got.stdout, " "+page) != 1 || strings.Count(got.stdout, "home.png") != 2 {
				t.Errorf("want a visit to %s and back: %+v", page, got)
			}
		}
		return nil
	}))
}

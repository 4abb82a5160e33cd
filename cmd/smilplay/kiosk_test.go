package main

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"smilplay/render/window"
)

func TestKioskUsage(t *testing.T) {
	workIn(t, `<img src="red.png" region="all" dur="1s"/>`)
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"--kiosk", exitUsage, "needs a FILE"},
		{"--kiosk --watch show.smil", exitUsage, "--watch"},
		{"--kiosk --exit show.smil", exitUsage, "--exit"},
		{"--rotate 90 show.smil", exitUsage, "--rotate needs --kiosk"},
		{"--idle-return 5 show.smil", exitUsage, "--idle-return needs --kiosk"},
		{"--fallback red.png show.smil", exitUsage, "--fallback needs --kiosk"},
		{"--sync-epoch show.smil", exitUsage, "--sync-epoch needs --kiosk"},
		{"--play-log a show.smil", exitUsage, "--play-log needs --kiosk"},
		{"--log-format json show.smil", exitUsage, "--log-format needs --kiosk"},
		{"--kiosk --rotate 45 show.smil", exitUsage, "want 0, 90"},
		{"--kiosk --monitor -1 show.smil", exitUsage, "from 0"},
		{"--kiosk --idle-return 0 show.smil", exitUsage, "above zero"},
		{"--kiosk --sync-epoch=soon show.smil", exitUsage, "Unix seconds"},
		{"--kiosk --log-format xml show.smil", exitUsage, "text or json"},
		{"--kiosk --sync-epoch show.smil", exitFailed, `level=ERROR`},
		{"--kiosk --sync-epoch 2026-01-01 --log-format json show.smil", exitFailed, `"error":"no display"`},
		{"check --kiosk show.smil", exitDone, ""},
		{"--kiosk timeline show.smil", exitDone, ""},
		{"snapshot --kiosk --at 0 -o a.png show.smil", exitDone, ""},
		{"export --kiosk -o a.wav show.smil", exitDone, ""},
	} {
		if got := smilplay(t.Context(), c.line); got.status != c.status || !strings.Contains(got.stderr, c.says) {
			t.Errorf("%s: got %+v, want status %d and %q", c.line, got, c.status, c.says)
		}
	}
}

func TestParseEpoch(t *testing.T) {
	for text, want := range map[string]time.Time{
		"0":                    time.Unix(0, 0),
		"1767225600.25":        time.Unix(1767225600, 25e7),
		"2026-01-01T00:00:00Z": time.Unix(1767225600, 0),
		"2026-01-01T09:30":     time.Date(2026, 1, 1, 9, 30, 0, 0, time.Local),
		"0001-01-01T00:00:00Z": {}, "1767225600000": {}, "NaN": {}, "-1": {}, "": {},
	} {
		if got, err := parseEpoch(text); !got.Equal(want) || (err != nil) != want.IsZero() {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestJoinEpoch(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "2026", "")
	for line, want := range map[string]string{
		"--sync-epoch 5 a.smil": "--sync-epoch=5 a.smil",
		"a.smil --sync-epoch 5": "a.smil --sync-epoch=5",
		"--sync-epoch a.smil":   "--sync-epoch a.smil",
		"--sync-epoch 2026":     "--sync-epoch 2026",
		"a.smil --sync-epoch":   "a.smil --sync-epoch",
		"-- --sync-epoch 5":     "-- --sync-epoch 5",
	} {
		if got := joinEpoch(strings.Fields(line)); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s: got %q", line, got)
		}
	}
}

func TestKioskTestsSeeTheTurnedMonitor(t *testing.T) {
	for rotation, want := range map[window.Rotation]image.Point{
		window.Rotate0: {4, 3}, window.Rotate90: {3, 4}, window.Rotate180: {4, 3}, window.Rotate270: {3, 4},
	} {
		c := playCommand{
			commonFlags: &commonFlags{screen: func() (image.Point, bool) { return image.Pt(4, 3), true }},
			flags:       pflag.NewFlagSet("", pflag.ContinueOnError), kiosk: kioskFlags{rotation: rotation},
		}
		if got := c.kioskOptions(nil).Play.Preferences.Screen; got != want {
			t.Errorf("rotation %d: got %v, want %v", rotation, got, want)
		}
	}
}

package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode"

	"smilplay/player"
)

func TestTimelineTable(t *testing.T) {
	workIn(t, `<img id="a" src="red.png" region="all" dur="1.5s"/><audio src="440.wav"/>`)
	got := strings.Join(strings.Fields(succeed(t, "timeline --list show.smil").stdout), " ")
	for _, want := range []string{"0.000 1.500 1.500 2 img#a all red.png", "1.500 3.500 3.500 2 audio - 440.wav", "Duration: 3.500 s"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

func TestEndlessTimeline(t *testing.T) {
	workIn(t, `<img src="red.png" dur="indefinite"/>`)
	if got := succeed(t, "timeline --json show.smil"); !strings.Contains(got.stdout, `"duration": null`) || !strings.Contains(got.stderr, "one hour") {
		t.Errorf("got %+v", got)
	}
	if got := succeed(t, "timeline --until 5 show.smil"); got.stderr != "" {
		t.Errorf("with --until: %+v", got)
	}
}

func TestFlagsReachThePlayer(t *testing.T) {
	for _, c := range []struct{ test, passes, fails string }{
		{`system-language="fr"`, "--lang de,fr", ""},
		{`system-language="en"`, "", "--lang fr"},
		{`system-bitrate="56000"`, "", "--bitrate 28800"},
		{`system-captions="on"`, "--captions", ""},
		{`system-overdub-or-caption="overdub"`, "--prefer overdub", "--prefer subtitle"},
		{`system-screen-size="768X1024"`, "--screen 1024x768", "--screen 640x480"},
	} {
		t.Run(c.test, func(t *testing.T) {
			workIn(t, `<img id="a" src="red.png" dur="1s" `+c.test+`/>`)
			for flags, want := range map[string]bool{c.passes: true, c.fails: false} {
				for _, line := range []string{flags + " timeline --json show.smil", "timeline show.smil --json " + flags} {
					var timeline player.Timeline
					must(t, json.Unmarshal([]byte(succeed(t, line).stdout), &timeline))
					if got := slices.ContainsFunc(timeline.Intervals, func(i player.Interval) bool { return i.ID == "a" }); got != want {
						t.Errorf("%s: plays is %v", line, got)
					}
				}
			}
		})
	}
}

func TestDocumentTextCannotDriveTheTerminal(t *testing.T) {
	workIn(t, `<img src="a&#x9b;2J&#x202e;b.png" dur="1s"/>`)
	for _, command := range []string{"check", "check --json", "timeline", "timeline --list", "timeline --json"} {
		got := smilplay(t.Context(), command+" show.smil")
		active := func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }
		if !strings.Contains(got.stdout, "2J") || strings.ContainsFunc(got.stdout+got.stderr, active) {
			t.Errorf("%s: %#v", command, got)
		}
		if strings.HasSuffix(command, "json") && !json.Valid([]byte(got.stdout)) {
			t.Errorf("%s: not JSON: %q", command, got.stdout)
		}
	}
	if got, want := printable("é\x1b[2J\r\n\xff"), `é\u001b[2J\u000d\u000a`+"\ufffd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

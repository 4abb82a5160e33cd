package main

import (
	"bytes"
	"context"
	"image"
	"os"
	"strings"
	"testing"
)

// outcome is what a command line left behind.
type outcome struct {
	status         int
	stdout, stderr string
}

// workIn moves the test to a new folder with the test media and show.smil, and hides the user's
// display, locale and cache.
func workIn(t *testing.T, body string) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("DISPLAY", "")
	t.Setenv("LC_ALL", "C")
	cache := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, cache)
	}
	writeMedia(t, ".")
	writeFile(t, "show.smil", document(body))
}

// smilplay runs a command line in this process, with no monitor. Its words are separated by spaces.
func smilplay(ctx context.Context, line string) outcome {
	var stdout, stderr bytes.Buffer
	status := run(ctx, strings.Fields(line), &stdout, &stderr, func() (image.Point, bool) { return image.Point{}, false })
	return outcome{status, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, line string) outcome {
	t.Helper()
	got := smilplay(t.Context(), line)
	if got.status != exitDone {
		t.Fatalf("%s: %+v", line, got)
	}
	return got
}

func TestExitStatus(t *testing.T) {
	workIn(t, `<img src="red.png" region="all" dur="1s" repeat="indefinite"/>`)
	writeFile(t, "broken.smil", "<smil>\n<body></smil>")
	writeFile(t, "export", "")
	must(t, os.Mkdir("folder.png", 0o700))
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"--help", exitDone, "snapshot"},
		{"timeline --help", exitDone, "--until TIME"},
		{"--nonsense", exitUsage, "--nonsense"},
		{"a.smil b.smil", exitUsage, "one FILE"},
		{"chekc show.smil", exitUsage, "did you mean check"},
		{"check", exitUsage, "needs a FILE"},
		{"export", exitUsage, "./export"},
		{"check --fullscreen show.smil", exitUsage, "--fullscreen"},
		{"timeline show.smil show.smil", exitUsage, "one FILE"},
		{"timeline --until soon show.smil", exitUsage, "soon"},
		{"snapshot -o a.png show.smil", exitUsage, "--at"},
		{"snapshot --at 1 show.smil", exitUsage, "-o OUT.png"},
		{"snapshot --at 1 -o show.smil show.smil", exitUsage, ".png"},
		{"export -o a.ogg show.smil", exitUsage, ".wav"},
		{"--volume 101 show.smil", exitUsage, "0 to 100"},
		{"--volume NaN show.smil", exitUsage, "0 to 100"},
		{"--bitrate -1 show.smil", exitUsage, "positive"},
		{"--screen 640 show.smil", exitUsage, "1920x1080"},
		{"--prefer both show.smil", exitUsage, "overdub or subtitle"},
		{"--lang fr;en show.smil", exitUsage, "language tags"},
		{"--custom-test east show.smil", exitUsage, "ID=true"},
		{"--now noon show.smil", exitUsage, "date and time"},
		{"--input 1:tap:1,1 show.smil", exitUsage, "TIME:click:X,Y"},
		{"absent.smil", exitFailed, "absent.smil"},
		{"timeline broken.smil", exitFailed, "broken.smil:2:"},
		{"export -o a.wav show.smil", exitFailed, "--until"},
		{"snapshot --at 0 -o absent/a.png show.smil", exitFailed, "cannot write absent/a.png"},
		{"snapshot --at 0 -o folder.png show.smil", exitFailed, "not a regular file"},
	} {
		got := smilplay(t.Context(), c.line)
		if got.status != c.status || !strings.Contains(got.stdout+got.stderr, c.says) {
			t.Errorf("%s: got %+v, want status %d and %q", c.line, got, c.status, c.says)
		}
	}
}

func TestAwkwardFileNames(t *testing.T) {
	workIn(t, `<img id="a" src="red.png" dur="1s"/><img id="b" src="blue.png" dur="2s"/>`)
	show, err := os.ReadFile("show.smil")
	must(t, err)
	for _, name := range []string{"check", "-x.smil", "no#1.smil", "50%#.smil"} {
		writeFile(t, name, string(show))
	}
	for file, duration := range map[string]string{
		"check": "3", "-- -x.smil": "3", "no#1.smil": "3", "50%#.smil": "3", "show.smil#b": "2", "no#1.smil#b": "2",
	} {
		got := succeed(t, "timeline "+file)
		if !strings.Contains(got.stdout, "Duration: "+duration+".000 s") || got.stderr != "" {
			t.Errorf("%s: got %+v, want %s s", file, got, duration)
		}
	}
}

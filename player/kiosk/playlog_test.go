package kiosk

import (
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"smilplay/player"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func playLogAt(t *testing.T, path string) *playLog {
	t.Helper()
	l, err := openPlayLog(path, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestPlayLogAppendsAfterATornLine(t *testing.T) {
	path := write(t, t.TempDir(), "plays", `{"v":1,"beg`)
	begin := time.Date(2026, 3, 2, 9, 30, 0, 0, time.UTC)
	playLogAt(t, path).write([]player.Play{{
		Begin: begin, End: begin.Add(1500 * time.Millisecond), Name: "sale\u202e\u009b", ID: "a", Element: "img", Src: "a?b&c", Region: "r", Failed: true,
	}})
	want := `{"v":1,"beg` + "\n" + `{"v":1,"begin":"2026-03-02T09:30:00.000Z","end":"2026-03-02T09:30:01.500Z","seconds":1.5,` +
		`"status":"failed","name":"sale\u202e\u009b","id":"a","element":"img","src":"a?b&c","region":"r"}` + "\n"
	if got := read(t, path); got != want {
		t.Errorf("got %s", got)
	}
}

func TestPlayLogRotates(t *testing.T) {
	dir := t.TempDir()
	l := playLogAt(t, filepath.Join(dir, "plays"))
	line := func(n int) string { return string(lineOf(player.Play{ID: strconv.Itoa(n)})) }
	l.limit = 2 * int64(len(line(10)))
	for n := 10; n < 30; n++ {
		l.write([]player.Play{{ID: strconv.Itoa(n)}})
	}
	for name, first := range map[string]int{"plays": 28, "plays.1": 26, "plays.5": 18} {
		if got := read(t, filepath.Join(dir, name)); got != line(first)+line(first+1) {
			t.Errorf("%s: %s", name, got)
		}
	}
	if files, _ := os.ReadDir(dir); len(files) != 1+oldPlayLogs {
		t.Errorf("%d files", len(files))
	}
}

func TestPlayLogWaitsForTheDisk(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plays")
	l := playLogAt(t, path)
	if err := errors.Join(os.Remove(path), os.Mkdir(path, 0o755)); err != nil {
		t.Fatal(err)
	}
	l.write(make([]player.Play, maxUnwritten+5))
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	l.write(nil)
	if n := strings.Count(read(t, path), "\n"); n != maxUnwritten {
		t.Errorf("%d lines", n)
	}
}

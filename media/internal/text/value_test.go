package text

import (
	"testing"
	"time"
)

func TestClean(t *testing.T) {
	for written, want := range map[string]string{
		"a\r\nb\rc":                "a\nb\nc",
		"e\u0301\x00":              "é",
		"\x1b[1;31mred\x1b[0m [0m": "red [0m",
	} {
		if got := Clean(written); got != want {
			t.Errorf("%q: got %q, want %q", written, got, want)
		}
	}
}

func TestRealTime(t *testing.T) {
	for written, want := range map[string]time.Duration{
		"90": 90 * time.Second, "1:90.5": 150500 * time.Millisecond, "250ms": time.Second / 4, ":30": 30 * time.Second,
		"2:1:0:0": 49 * time.Hour, "99999999:0:0:1": MaxTime, "x:0:0:1": 0, "1:0:0:x": 0, "1:1:1:1:1": 0, "": 0,
	} {
		if got, ok := RealTime(written); got != want || ok != (want > 0) {
			t.Errorf("%q: got %v, %v; want %v", written, got, ok, want)
		}
	}
}

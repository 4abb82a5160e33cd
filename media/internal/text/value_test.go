package text

import "testing"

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

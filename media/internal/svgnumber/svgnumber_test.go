package svgnumber

import "testing"

func TestCut(t *testing.T) {
	for _, c := range []struct {
		text   string
		number float64
		rest   string
		ok     bool
	}{
		{" ,1.5.5", 1.5, ".5", true},
		{"-.5-2", -0.5, "-2", true},
		{"+1.E+2px", 100, "px", true},
		{"2em", 2, "em", true},
		{"2e-", 2, "e-", true},
		{" -x", 0, "-x", false},
		{"1e999", 0, "1e999", false},
		{"", 0, "", false},
	} {
		if number, rest, ok := Cut(c.text); number != c.number || rest != c.rest || ok != c.ok {
			t.Errorf("%q: got %v, %q, %v", c.text, number, rest, ok)
		}
	}
}

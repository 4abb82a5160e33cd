package window

import "testing"

func TestCutSpan(t *testing.T) {
	const limit = 1024
	for _, c := range []struct {
		name         string
		hi, from, to int
		shrink       float64
		want         [3]int
	}{
		{"fits", 1000, 10, 20, 1, [3]int{0, 1000, 1000}},
		{"shrunk a lot", 1001, 0, 1001, 9, [3]int{0, 1001, 251}},
		{"shrunk to nothing", 5, 0, 5, 1e300, [3]int{0, 5, 1}},
		{"too long, partly seen", 9000, 5000, 5400, 1, [3]int{4992, 5440, 448}},
		{"too long, all seen", 3000, 0, 3000, 3, [3]int{0, 3000, 750}},
	} {
		start, end, length := cutSpan(0, c.hi, c.from, c.to, c.shrink, limit)
		if got := [3]int{start, end, length}; got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

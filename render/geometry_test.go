package render

import (
	"math"
	"testing"
)

func TestIntersect(t *testing.T) {
	for _, c := range []struct{ a, b, want Rect }{
		{Rect{0, 0, 4, 4}, Rect{2, 1, 4, 1}, Rect{2, 1, 2, 1}},
		{Rect{0.1, 0.1, 0.2, 0.2}, Rect{0, 0, 9, 9}, Rect{0.1, 0.1, 0.2, 0.2}},
		{Rect{0, 0, 4, 4}, Rect{4, 0, 4, 4}, Rect{}},
		{Rect{0, 0, 4, 4}, Rect{3, 3, -2, -2}, Rect{}},
		{Rect{0, 0, 4, 4}, Rect{math.NaN(), 0, 4, 4}, Rect{}},
		{Rect{0, 0, 4, 4}, Rect{0, 0, math.Inf(1), 4}, Rect{}},
	} {
		if got := c.a.Intersect(c.b); got != c.want || c.b.Intersect(c.a) != c.want {
			t.Errorf("%v and %v: got %v, want %v", c.a, c.b, got, c.want)
		}
	}
}

package render

import "testing"

func TestAreaAt(t *testing.T) {
	all := Rect{0, 0, 100, 100}
	s := &Scene{Areas: []Area{
		{Owner: 1, Bounds: Rect{0, 0, 50, 50}, Clip: all},
		{Owner: 2, Shape: Ellipse, Bounds: Rect{0, 0, 40, 20}, Clip: Rect{0, 0, 30, 100}},
		{Owner: 3, Shape: Polygon, Points: []Point{{60, 60}, {90, 60}, {60, 90}}, Clip: all},
		{Owner: 4, Shape: Polygon, Clip: all},
	}}
	for p, want := range map[Point]int{
		{0, 0}: 1, {50, 10}: 0, {10, 50}: 0, {20, 10}: 2, {35, 10}: 1, {60, 60}: 3, {70, 70}: 3, {80, 80}: 0,
	} {
		if a, ok := s.AreaAt(p); a.Owner != want || ok != (want != 0) {
			t.Errorf("at %v: got %d, %v, want %d", p, a.Owner, ok, want)
		}
	}
}

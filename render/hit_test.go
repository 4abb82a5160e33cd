package render

import (
	"image"
	"testing"
)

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

func TestAreaAtLetsThePointerThroughWhatIsTransparent(t *testing.T) {
	all := span(0, 4)
	alphas := &image.Alpha{Pix: []byte{0, 255}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}
	for _, c := range []struct {
		name              string
		mask              Layer
		x                 float64
		opacity, minAlpha float64
		want              bool
	}{
		{"a clear pixel", picture(alphas, span(0, 2), all), 1.9, 1, 0.1, false},
		{"an opaque pixel", picture(alphas, span(0, 2), all), 2, 1, 1, true},
		{"a faded picture", picture(alphas, span(0, 2), all), 2, 0.4, 0.5, false},
		{"a colour at the threshold", fill(0, all), 2, 0.5, 0.5, true},
		{"beside the mask", fill(0, span(0, 1)), 2, 1, 0.1, false},
	} {
		c.mask.Opacity = c.opacity
		s := &Scene{Areas: []Area{{Bounds: all, Clip: all, MinAlpha: c.minAlpha, Mask: c.mask}}}
		if _, got := s.AreaAt(Point{c.x, 0.5}); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

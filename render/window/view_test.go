package window

import (
	"image"
	"testing"
)

func TestOpeningSize(t *testing.T) {
	for canvas, want := range map[image.Point]image.Point{
		{640, 480}: {640, 480}, {1, 1}: {160, 90}, {4000, 2000}: {1800, 900}, {100, 9000}: {160, 900},
	} {
		if got := openingSize(canvas, image.Pt(2000, 1000)); got != want {
			t.Errorf("%v: got %v, want %v", canvas, got, want)
		}
	}
}

func TestMonitorPixels(t *testing.T) {
	for _, density := range []float64{1, 1.25, 1.5, 1.75, 2} {
		for _, want := range []int{640, 768, 1000, 1080, 1366, 1920, 2560} {
			if got := monitorPixels(int(float64(want)/density), density); got != want {
				t.Errorf("at %v: got %d, want %d", density, got, want)
			}
		}
	}
}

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

package screenmode

import (
	"image"
	"testing"
)

func TestTheWindowStaysWithItsMonitor(t *testing.T) {
	left, right := monitor{1, image.Rect(0, 0, 640, 480)}, monitor{2, image.Rect(640, 0, 1280, 480)}
	turned := monitor{2, image.Rect(640, 0, 1120, 640)}
	var p placer
	window := right.bounds
	for _, step := range []struct {
		name     string
		monitors []monitor
		want     image.Rectangle
	}{
		{"at the start", []monitor{left, right}, right.bounds},
		{"turned", []monitor{left, turned}, turned.bounds},
		{"all off", []monitor{{name: 2}}, turned.bounds},
		{"unplugged", []monitor{left}, left.bounds},
		{"plugged in again", []monitor{left, right}, right.bounds},
	} {
		if bounds, ok := p.place(window, step.monitors); ok {
			window = bounds
		}
		if window != step.want {
			t.Errorf("%s: the window is at %v, want %v", step.name, window, step.want)
		}
	}
}

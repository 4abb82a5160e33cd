package render

import (
	"image"
	"testing"
)

func TestProjectScalesAndClipsToTheCanvas(t *testing.T) {
	l := fill(255, Rect{-5, 2, 30, 4})
	l.Wipes[0] = Wipe{Shape: shapeOf("barWipe", ""), Bounds: l.Target, Progress: 0.5, Border: 3, Edge: EdgeBlend}
	var p Projection
	p.Project(&Scene{Width: 10, Height: 10, Layers: []Layer{l}}, image.Rect(100, 0, 120, 80))
	want := l
	want.Target, want.Clip = Rect{90, 16, 60, 32}, Rect{100, 16, 20, 32}
	want.Wipes[0].Bounds, want.Wipes[0].Border = want.Target, 12
	if len(p.Layers) != 1 || p.Layers[0] != want {
		t.Errorf("got %+v, want %+v", p.Layers, want)
	}
}

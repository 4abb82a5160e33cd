package window

import (
	"image"
	"testing"

	"smilplay/render"
)

func TestRotation(t *testing.T) {
	upright := render.Point{X: 1, Y: 2}
	for r, want := range map[Rotation]render.Point{
		Rotate0: upright, Rotate90: {X: 38, Y: 1}, Rotate180: {X: 39, Y: 28}, Rotate270: {X: 2, Y: 29},
	} {
		turn := r.onScreen(image.Pt(40, 30))
		if there, back := turn.toScreen(upright), turn.toPicture(want); there != want || back != upright {
			t.Errorf("rotation %d: got %v and back %v, want %v", r, there, back, want)
		}
	}
}

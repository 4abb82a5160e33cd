package stage

import (
	"image"
	"testing"

	"smilplay/media"
)

func TestDarkroomDevelopsOncePerRevision(t *testing.T) {
	var d darkroom
	var buffer image.Image
	source, painted := image.NewRGBA(image.Rect(0, 0, 2, 2)), uint64(0)
	for _, c := range []struct{ revision, painted uint64 }{{0, 1}, {0, 1}, {7, 2}, {7, 2}} {
		got := d.develop(order{}, media.Picture{Image: source, Revision: c.revision}, recipe{}, image.Pt(2, 2), func(*image.RGBA) { painted++ })
		if painted != c.painted || got.Revision != painted || buffer != nil && got.Image != buffer {
			t.Errorf("revision %d: painted %d times, as revision %d of %p", c.revision, painted, got.Revision, got.Image)
		}
		buffer = got.Image
		d.tidy()
	}
	if d.tidy(); len(d.prints) != 0 {
		t.Error("a picture that no shot asked for was kept")
	}
}

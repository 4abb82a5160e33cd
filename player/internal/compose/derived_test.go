package compose

import (
	"image"
	"testing"

	"smilplay/media"
)

func TestDerivedPictureIsPaintedOncePerRevision(t *testing.T) {
	var d derivedPictures
	var buffer image.Image
	source, painted := image.NewRGBA(image.Rect(0, 0, 2, 2)), uint64(0)
	for _, c := range []struct{ revision, painted uint64 }{{0, 1}, {0, 1}, {7, 2}, {7, 2}} {
		got := d.derive(derivedKey{}, media.Picture{Image: source, Revision: c.revision}, derivation{}, image.Pt(2, 2), func(*image.RGBA) { painted++ })
		if painted != c.painted || got.Revision != painted || buffer != nil && got.Image != buffer {
			t.Errorf("revision %d: painted %d times, as revision %d of %p", c.revision, painted, got.Revision, got.Image)
		}
		buffer = got.Image
		d.dropUnused()
	}
	d.dropUnused()
	if len(d.byKey) != 0 {
		t.Error("a picture that no frame asked for was kept")
	}
}

package compose

import (
	"image"
	"image/color"
	"testing"

	"smilplay/media"
	"smilplay/player/internal/layout"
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

func TestOneObjectInTwoPlacesHasTwoPictures(t *testing.T) {
	var d derivedPictures
	derive := func() image.Image {
		return d.derive(derivedKey{}, media.Picture{Image: image.Black}, derivation{}, image.Pt(1, 1), func(*image.RGBA) {}).Image
	}
	if first, second := derive(), derive(); first == second {
		t.Error("they share a buffer")
	}
}

func TestChromaKey(t *testing.T) {
	key := &layout.ChromaKey{Color: color.NRGBA{R: 100, G: 200}, Tolerance: color.NRGBA{R: 10, B: 4}, Opacity: 0.5}
	for _, c := range []struct{ pixel, want [4]byte }{
		{[4]byte{110, 200, 4, 255}, [4]byte{55, 100, 2, 127}},
		{[4]byte{90, 200, 0, 255}, [4]byte{45, 100, 0, 127}},
		{[4]byte{20, 40, 0, 51}, [4]byte{10, 20, 0, 25}},
		{[4]byte{111, 200, 0, 255}, [4]byte{111, 200, 0, 255}},
		{[4]byte{89, 200, 0, 255}, [4]byte{89, 200, 0, 255}},
		{[4]byte{100, 201, 0, 255}, [4]byte{100, 201, 0, 255}},
		{[4]byte{100, 200, 5, 255}, [4]byte{100, 200, 5, 255}},
		{[4]byte{}, [4]byte{}},
	} {
		applyKey(c.pixel[:], key)
		expect(t, "pixel", c.pixel, c.want)
	}
}

func TestTiledPicture(t *testing.T) {
	var d derivedPictures
	tile := &image.Gray{Pix: []byte{1, 2, 3, 4}, Stride: 2, Rect: image.Rect(5, 5, 7, 7)}
	sheet := d.tiled(nil, media.Picture{Image: tile}, image.Pt(3, 2)).Image.(*image.RGBA)
	var red []byte
	for i := 0; i < len(sheet.Pix); i += 4 {
		red = append(red, '0'+sheet.Pix[i])
	}
	expect(t, "rows", string(red), "121212"+"343434"+"121212"+"343434")
}

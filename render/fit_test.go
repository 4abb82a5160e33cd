package render

import (
	"bytes"
	"image"
	"testing"
)

func TestAFittedPictureIsCopiedWhereverItLies(t *testing.T) {
	stripes := image.NewRGBA(image.Rect(0, 0, 7, 1))
	for x := range 7 {
		copy(stripes.Pix[4*x:], []byte{byte(x % 2 * 255), 0, 0, 255})
	}
	target := Rect{1.3, 0.2, 6.4, 0.9}
	layer := Layer{Image: stripes, Source: RectOf(stripes.Rect), Target: target, Clip: target, Opacity: 1, Fitted: true}
	got := image.NewRGBA(image.Rect(0, 0, 10, 2))
	Paint(got, &Scene{Width: 10, Height: 2, Layers: []Layer{layer}})
	want := image.NewRGBA(got.Rect)
	copy(want.Pix[4:], stripes.Pix)
	if !bytes.Equal(got.Pix, want.Pix) {
		t.Errorf("got %v", got.Pix)
	}

	var p Projection
	p.Project(&Scene{Width: 10, Height: 2, Layers: []Layer{layer}}, image.Rect(0, 0, 20, 2))
	if width := p.Layers[0].Target.W; width != 2*target.W {
		t.Errorf("at another scale it is %v wide", width)
	}
}

package wipe

import (
	"image"
	"math/rand/v2"
	"testing"
)

// Filling a block whole must give what reading each of its pixels would.
func TestWholeBlocksHideNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	box := image.Rect(0, 0, 171, 131)
	for _, e := range taxonomy() {
		for _, m := range []Mask{{}, {Band: 12}, {Band: 3, BandOnly: true}} {
			m.Progress = random.Float64()
			tile := newTile(&m, e.figure, box.Dx(), box.Dy())
			got, want := tile.draw(box), image.NewAlpha(box)
			for y := 0; y < box.Dy(); y += maxBlock {
				for x := 0; x < box.Dx(); x += maxBlock {
					tile.drawBlock(want, image.Rect(x, y, x+maxBlock, y+maxBlock).Intersect(box))
				}
			}
			var wrong, allowed int
			for i, a := range got.Pix {
				if b := want.Pix[i]; max(a, b)-min(a, b) > 16 {
					wrong++
				}
			}
			if m.Band > 0 {
				allowed = maxBlock // where two hands meet, the slope changes at once and a block may clip a band's corner
			}
			if wrong > allowed {
				t.Errorf("%s %s, %+v: %d pixels differ", e.kind, e.subtype, m, wrong)
			}
		}
	}
}

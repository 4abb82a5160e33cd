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
			for i, a := range got.Pix {
				if b := want.Pix[i]; max(a, b)-min(a, b) > 32 {
					t.Errorf("%s %s, %+v: pixel %d,%d is %d, want %d", e.kind, e.subtype, m, i%box.Dx(), i/box.Dx(), a, b)
					break
				}
			}
		}
	}
}

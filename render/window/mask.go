package window

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// mask is what a layer's wipes show. Each texel holds four pixels of a row, to keep uploads small.
type mask struct {
	texture *ebiten.Image
	box     image.Rectangle // in device pixels
	wipes   [2]render.Wipe
}

// masks caches the masks of the scene on screen, and no others.
type masks struct {
	current, spare []mask
	scratch        image.Alpha
}

// begin starts a scene, which may use the masks of the last again.
func (m *masks) begin() { m.current, m.spare = m.spare, m.current }

// end frees the masks that the new scene did not reuse.
func (m *masks) end() {
	for _, old := range m.spare {
		old.texture.Deallocate()
	}
	m.spare = slices.Delete(m.spare, 0, len(m.spare))
	if len(m.current) == 0 {
		m.scratch = image.Alpha{}
	}
}

func (m *masks) get(l *render.Layer) mask {
	box := l.Clip.Pixels()
	size := image.Pt(ceilDiv(box.Dx(), 4), box.Dy())
	box.Max.X = box.Min.X + 4*size.X
	for _, shared := range m.current {
		if shared.wipes == l.Wipes && box.In(shared.box) {
			return shared
		}
	}
	var found mask
	if i := slices.IndexFunc(m.spare, func(old mask) bool { return old.box.Size() == box.Size() }); i >= 0 {
		found = m.spare[i]
		m.spare = slices.Delete(m.spare, i, i+1)
	} else {
		found.texture = newTexture(size)
	}
	if found.box != box || found.wipes != l.Wipes {
		found.box, found.wipes = box, l.Wipes
		l.WipeMask(&m.scratch, box)
		found.texture.WritePixels(m.scratch.Pix)
	}
	m.current = append(m.current, found)
	return found
}

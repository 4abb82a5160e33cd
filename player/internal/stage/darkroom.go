package stage

import (
	"image"
	"image/draw"
	"maps"

	"smilplay/media"
	"smilplay/player/internal/layout"
)

// darkroom derives pictures from pictures, each once per revision, and keeps
// them for as long as every shot asks for them. The zero value is ready.
type darkroom struct {
	prints map[order]*derived
}

// order names a derived picture whose buffer lasts from shot to shot.
type order struct {
	object *media.Object
	// owner and nth tell apart the showings of one object.
	owner, nth int
}

// recipe is all that a derived picture depends on.
type recipe struct {
	source   image.Image
	revision uint64
	key      layout.ChromaKey
	tiles    image.Point
}

type derived struct {
	recipe
	pixels *image.RGBA
	// edition is the Revision of pixels.
	edition uint64
	wanted  bool
}

// develop returns picture as paint changes it, in a buffer of the given size.
func (d *darkroom) develop(o order, picture media.Picture, r recipe, size image.Point, paint func(*image.RGBA)) media.Picture {
	for d.prints[o] != nil && d.prints[o].wanted {
		o.nth++
	}
	p := d.prints[o]
	if p == nil {
		if d.prints == nil {
			d.prints = map[order]*derived{}
		}
		p = &derived{}
		d.prints[o] = p
	}
	if r.source, r.revision = picture.Image, picture.Revision; p.recipe != r {
		if p.pixels == nil || p.pixels.Rect.Size() != size {
			p.pixels = image.NewRGBA(image.Rectangle{Max: size})
		}
		paint(p.pixels)
		p.recipe, p.edition = r, p.edition+1
	}
	p.wanted, picture.Image, picture.Revision = true, p.pixels, p.edition
	return picture
}

// tidy ends a shot, and drops what it did not ask for.
func (d *darkroom) tidy() {
	maps.DeleteFunc(d.prints, func(_ order, p *derived) bool { return !p.wanted })
	for _, p := range d.prints {
		p.wanted = false
	}
}

// keyed returns picture with p's chromaKey applied, if it has one.
func (d *darkroom) keyed(p *placed, picture media.Picture) media.Picture {
	if p.Key == nil || picture.Image == nil {
		return picture
	}
	bounds := picture.Image.Bounds()
	return d.develop(order{object: p.actor.object, owner: p.actor.owner()}, picture, recipe{key: *p.Key}, bounds.Size(), func(dst *image.RGBA) {
		draw.Draw(dst, dst.Rect, picture.Image, bounds.Min, draw.Src)
		applyKey(dst.Pix, p.Key)
	})
}

// applyKey changes premultiplied pixels in place.
func applyKey(pix []byte, key *layout.ChromaKey) {
	near := func(premultiplied, alpha, want, tolerance uint8) bool {
		v := int(premultiplied)
		if alpha != 0xff {
			v = (v*0xff + int(alpha)/2) / int(alpha)
		}
		return v >= int(want)-int(tolerance) && v <= int(want)+int(tolerance)
	}
	c, t, opacity := key.Color, key.Tolerance, uint32(key.Opacity*0x100+0.5)
	for ; len(pix) >= 4; pix = pix[4:] {
		if a := pix[3]; a != 0 && near(pix[0], a, c.R, t.R) && near(pix[1], a, c.G, t.G) && near(pix[2], a, c.B, t.B) {
			for i, v := range pix[:4] {
				pix[i] = uint8(uint32(v) * opacity >> 8)
			}
		}
	}
}

// tiled returns picture repeated across and down.
func (d *darkroom) tiled(object *media.Object, picture media.Picture, tiles image.Point) media.Picture {
	if tiles == image.Pt(1, 1) {
		return picture
	}
	bounds := picture.Image.Bounds()
	size := image.Pt(bounds.Dx()*tiles.X, bounds.Dy()*tiles.Y)
	return d.develop(order{object: object, owner: NoOwner}, picture, recipe{tiles: tiles}, size, func(dst *image.RGBA) {
		draw.Draw(dst, image.Rectangle{Max: bounds.Size()}, picture.Image, bounds.Min, draw.Src)
		for y := range bounds.Dy() {
			repeatPrefix(dst.Pix[y*dst.Stride:(y+1)*dst.Stride], 4*bounds.Dx())
		}
		repeatPrefix(dst.Pix, bounds.Dy()*dst.Stride)
	})
}

// repeatPrefix fills pix with copies of its first n bytes.
func repeatPrefix(pix []byte, n int) {
	for n < len(pix) {
		n += copy(pix[n:], pix[:n])
	}
}

package compose

import (
	"image"
	"image/draw"
	"maps"

	"smilplay/media"
	"smilplay/player/internal/layout"
	"smilplay/render"
)

// derivedPictures is a cache of pictures that are made from other pictures. Each is
// painted once for each revision of its source, and is kept for as long as every
// frame uses it. The zero value is ready.
type derivedPictures struct {
	byKey map[derivedKey]*derivedPicture
}

// derivedKey finds the same buffer in each frame.
type derivedKey struct {
	object *media.Object
	// owner and nth tell apart the places in which one object shows.
	owner, nth int
}

// derivation is all that the pixels of a derived picture depend on.
type derivation struct {
	source   image.Image
	revision uint64
	key      layout.ChromaKey
	tiles    image.Point
}

type derivedPicture struct {
	from   derivation
	pixels *image.RGBA
	// revision counts how often pixels has been painted.
	revision uint64
	// used is set once the present frame has asked for it.
	used bool
}

// derive returns picture with another image, of the given size. It calls paint to
// fill that only if picture or from has changed since the last frame.
func (d *derivedPictures) derive(key derivedKey, picture media.Picture, from derivation, size image.Point, paint func(*image.RGBA)) media.Picture {
	for d.byKey[key] != nil && d.byKey[key].used {
		key.nth++
	}
	p := d.byKey[key]
	if p == nil {
		if d.byKey == nil {
			d.byKey = map[derivedKey]*derivedPicture{}
		}
		p = &derivedPicture{}
		d.byKey[key] = p
	}
	from.source, from.revision = picture.Image, picture.Revision
	if p.from != from {
		if p.pixels == nil || p.pixels.Rect.Size() != size {
			p.pixels = image.NewRGBA(image.Rectangle{Max: size})
		}
		paint(p.pixels)
		p.from, p.revision = from, p.revision+1
	}
	p.used, picture.Image, picture.Revision = true, p.pixels, p.revision
	return picture
}

// dropUnused ends a frame, and drops the pictures that it did not ask for.
func (d *derivedPictures) dropUnused() {
	maps.DeleteFunc(d.byKey, func(_ derivedKey, p *derivedPicture) bool { return !p.used })
	for _, p := range d.byKey {
		p.used = false
	}
}

// keyed returns a picture of e with a chromaKey applied (SMIL 3.0 §4.7.2). key may be nil.
func (d *derivedPictures) keyed(e *Element, key *layout.ChromaKey, picture media.Picture) media.Picture {
	if key == nil || picture.Image == nil {
		return picture
	}
	bounds := picture.Image.Bounds()
	return d.derive(derivedKey{object: e.Object, owner: e.Owner}, picture, derivation{key: *key}, bounds.Size(), func(dst *image.RGBA) {
		// Unlike draw.Draw, this is quick for video.
		all := render.RectOf(dst.Rect)
		render.Paint(dst, &render.Scene{Width: bounds.Dx(), Height: bounds.Dy(), Layers: []render.Layer{
			{Image: picture.Image, Source: render.RectOf(bounds), Target: all, Clip: all, Opacity: 1},
		}})
		applyKey(dst.Pix, key)
	})
}

// applyKey gives the key's opacity to the pixels near its colour. They are premultiplied.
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
func (d *derivedPictures) tiled(object *media.Object, picture media.Picture, tiles image.Point) media.Picture {
	if tiles == image.Pt(1, 1) {
		return picture
	}
	bounds := picture.Image.Bounds()
	size := image.Pt(bounds.Dx()*tiles.X, bounds.Dy()*tiles.Y)
	return d.derive(derivedKey{object: object, owner: NoOwner}, picture, derivation{tiles: tiles}, size, func(dst *image.RGBA) {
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

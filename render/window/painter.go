package window

import (
	"image"
	"image/color"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// painter draws scenes with the GPU, to match render.Paint. The screen
// is black when it starts, since Ebitengine always clears it.
type painter struct {
	projection  render.Projection
	shown, next []render.Layer // in device pixels
	cutouts     []cutout
	sprites     []sprite // front to back
	textures    textures
	masks       masks
	shaders     shaders
	quad        quad
}

// prepare takes a scene to stretch over onto, and layers in device pixels to lay
// on top. It keeps neither, and reports whether they differ from the last.
func (p *painter) prepare(s *render.Scene, onto image.Rectangle, overlay []render.Layer) (bool, error) {
	p.next = slices.Delete(p.next, 0, len(p.next))
	if c := s.Background; c != (color.NRGBA{A: c.A}) {
		all := render.RectOf(onto)
		p.next = append(p.next, render.Layer{Color: c, Target: all, Clip: all, Opacity: 1})
	}
	p.projection.Project(s, onto)
	p.next = append(append(p.next, p.projection.Layers...), overlay...)
	if slices.Equal(p.next, p.shown) {
		return false, nil
	}
	p.shown, p.next = p.next, p.shown
	return true, p.makeSprites()
}

// makeSprites goes from front to back, to leave out what the largest solid layer so far hides.
func (p *painter) makeSprites() error {
	p.chooseCutouts()
	p.textures.begin(p.cutouts)
	defer p.textures.end()
	p.masks.begin()
	defer p.masks.end()
	p.sprites = slices.Delete(p.sprites, 0, len(p.sprites))
	var hidden image.Rectangle
	for i := len(p.shown) - 1; i >= 0; i-- {
		l := &p.shown[i]
		if l.Clip.Pixels().In(hidden) {
			continue
		}
		s := colourSprite(l)
		if l.Image != nil {
			s = pictureSprite(l, p.cutouts[i], p.textures.get(p.cutouts[i]))
		}
		if l.Wiped() {
			s.applyMask(p.masks.get(l))
		}
		if err := p.shaders.compile(s.program); err != nil {
			return err
		}
		p.sprites = append(p.sprites, s)
		if solid := s.solid(); solid.Dx()*solid.Dy() > hidden.Dx()*hidden.Dy() {
			hidden = solid
		}
	}
	return nil
}

func (p *painter) chooseCutouts() {
	// Ebitengine may pad an image, so its maximum itself is not safe.
	limit := ebiten.MaxImageSize() / 2
	p.cutouts = slices.Delete(p.cutouts, 0, len(p.cutouts))
	for i := range p.shown {
		var c cutout
		if l := &p.shown[i]; l.Image != nil {
			c = cutoutFor(l, limit)
		}
		p.cutouts = append(p.cutouts, c)
	}
}

// draw paints what was last prepared. Turning its corners costs no pass over the screen.
func (p *painter) draw(screen ebiten.FinalScreen, r Rotation) {
	p.quad.turn = r.onto(screen.Bounds().Size())
	for i := len(p.sprites) - 1; i >= 0; i-- {
		s := &p.sprites[i]
		s.draw(screen, p.shaders[s.program], &p.quad)
	}
}

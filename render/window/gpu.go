package window

import (
	"image"
	"image/color"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// gpuPainter draws scenes with the GPU, to match render.Paint. The screen
// is black when it starts, since Ebitengine always clears it.
type gpuPainter struct {
	projection  render.Projection
	shown, next []render.Layer // in device pixels
	textureKeys []textureKey
	sprites     []sprite // front to back
	textures    textures
	masks       masks
	shaders     shaders
	quad        quad
}

// prepare readies a scene to stretch over onto, with overlay layers in device pixels on top. It keeps
// neither argument, and reports whether the picture differs from the last one prepared.
func (p *gpuPainter) prepare(s *render.Scene, onto image.Rectangle, overlay []render.Layer) (bool, error) {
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
func (p *gpuPainter) makeSprites() error {
	p.chooseTextures()
	p.textures.begin(p.textureKeys)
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
			s = pictureSprite(l, p.textureKeys[i], p.textures.get(p.textureKeys[i]))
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

func (p *gpuPainter) chooseTextures() {
	// Ebitengine may pad an image, so its maximum itself is not safe.
	limit := ebiten.MaxImageSize() / 2
	p.textureKeys = slices.Delete(p.textureKeys, 0, len(p.textureKeys))
	for i := range p.shown {
		var c textureKey
		if l := &p.shown[i]; l.Image != nil {
			c = textureKeyFor(l, limit)
		}
		p.textureKeys = append(p.textureKeys, c)
	}
}

// draw paints what was last prepared. It rotates the corners of each sprite, so rotation needs no extra
// pass over the screen.
func (p *gpuPainter) draw(screen ebiten.FinalScreen, r Rotation) {
	p.quad.rotation = r.onScreen(screen.Bounds().Size())
	for i := len(p.sprites) - 1; i >= 0; i-- {
		s := &p.sprites[i]
		s.draw(screen, p.shaders[s.program], &p.quad)
	}
}

package window

import (
	"image"
	"image/draw"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/internal/row"
)

// maxShrink is the most that a shader shrinks by. Beyond it, the texture is reduced first.
const maxShrink = 4

// textureKey says what goes into a texture: part of an image, resampled to size.
type textureKey struct {
	image    image.Image
	revision uint64
	part     image.Rectangle
	size     image.Point
}

// textureKeyFor chooses the texture for a projected layer. That is the whole image, unless it
// is shrunk a lot or larger than limit. The choice moves in coarse steps, so that a
// picture that pans or zooms is seldom uploaded again.
func textureKeyFor(l *render.Layer, limit int) textureKey {
	c := textureKey{image: l.Image, revision: l.Revision}
	all, source := l.Image.Bounds(), l.Source.Pixels()
	sx, sy := l.Source.W/l.Target.W, l.Source.H/l.Target.H
	if max(sx, sy) <= maxShrink && max(all.Dx(), all.Dy()) <= limit {
		c.part, c.size = all, all.Size()
		return c
	}
	seen := render.Rect{
		X: l.Source.X + (l.Clip.X-l.Target.X-1)*sx - 1, W: (l.Clip.W+2)*sx + 2,
		Y: l.Source.Y + (l.Clip.Y-l.Target.Y-1)*sy - 1, H: (l.Clip.H+2)*sy + 2,
	}.Pixels().Intersect(source)
	if seen.Empty() {
		seen = source
	}
	c.part.Min.X, c.part.Max.X, c.size.X = cutSpan(all.Min.X, all.Max.X, seen.Min.X, seen.Max.X, sx, limit)
	c.part.Min.Y, c.part.Max.Y, c.size.Y = cutSpan(all.Min.Y, all.Max.Y, seen.Min.Y, seen.Max.Y, sy, limit)
	return c
}

// cutSpan chooses, along one axis, which of the pixels [lo, hi) to keep and how many to make
// of them. Those in [from, to) are seen, at shrink source pixels per device pixel.
func cutSpan(lo, hi, from, to int, shrink float64, limit int) (start, end, length int) {
	for factor := 1; ; factor *= 2 {
		if shrink > maxShrink*float64(factor) && factor < hi-lo {
			continue
		}
		start, end = lo, hi
		if hi-lo > limit*factor {
			grid := max(limit/16, 1) * factor
			start, end = lo+(from-lo)/grid*grid, min(hi, lo+ceilDiv(to-lo, grid)*grid)
		}
		length = ceilDiv(end-start, factor)
		if length <= limit {
			return start, end, length
		}
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// toTexture converts a rectangle from the image's pixels to the texture's.
func (c textureKey) toTexture(r render.Rect) render.Rect {
	part := render.RectOf(c.part)
	sx, sy := float64(c.size.X)/part.W, float64(c.size.Y)/part.H
	return render.Rect{X: (r.X - part.X) * sx, Y: (r.Y - part.Y) * sy, W: r.W * sx, H: r.H * sy}
}

type texture struct {
	*ebiten.Image
	opaque  bool
	weights lumaWeights
}

// lumaWeights is the shares of red and blue in a packed texture's luma. It is zero for RGBA.
type lumaWeights struct{ red, blue float32 }

// textures caches the textures of the scene on screen, and no others.
type textures struct {
	current map[textureKey]texture
	wanted  map[textureKey]bool
	spare   []*ebiten.Image
	scratch image.RGBA
}

// begin starts a scene that may ask for keys. All other textures become spare, which is how a video's next
// frame reuses the texture of the last.
func (t *textures) begin(keys []textureKey) {
	if t.current == nil {
		t.current, t.wanted = map[textureKey]texture{}, map[textureKey]bool{}
	}
	for _, c := range keys {
		t.wanted[c] = true
	}
	for c, old := range t.current {
		if !t.wanted[c] {
			t.spare = append(t.spare, old.Image)
			delete(t.current, c)
		}
	}
	clear(t.wanted)
}

// end frees the textures that the new scene did not reuse.
func (t *textures) end() {
	for _, m := range t.spare {
		m.Deallocate()
	}
	t.spare = slices.Delete(t.spare, 0, len(t.spare))
}

func (t *textures) get(c textureKey) texture {
	found, ok := t.current[c]
	if !ok {
		found = t.upload(c)
		t.current[c] = found
	}
	return found
}

func (t *textures) upload(c textureKey) (made texture) {
	var pixels *image.RGBA
	if m, ok := c.image.(row.PlanarImage); ok && c.part == c.image.Bounds() && c.size == c.part.Size() {
		planes, red, blue := m.Planes()
		pixels, made.weights, made.opaque = t.pack(planes), lumaWeights{red, blue}, true
	} else {
		pixels = t.pixels(c)
		made.opaque = pixels.Opaque()
	}
	size := pixels.Rect.Size()
	made.Image = t.allocate(size)
	made.WritePixels(pixels.Pix[:4*size.X*size.Y])
	return made
}

func (t *textures) allocate(size image.Point) *ebiten.Image {
	for i, m := range t.spare {
		if m.Bounds().Size() == size {
			t.spare = slices.Delete(t.spare, i, i+1)
			return m
		}
	}
	return newTexture(size)
}

func newTexture(size image.Point) *ebiten.Image {
	// Outside Ebitengine's atlas, an image's memory is freed with it.
	return ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
}

// pack returns video as the shaders take it, valid until the next call. Each texel holds two pixels: luma, blue
// chroma, luma, red chroma.
func (t *textures) pack(p *image.YCbCr) *image.RGBA {
	size := p.Rect.Size()
	t.resizeScratch(image.Pt(ceilDiv(size.X, 2), size.Y))
	for y := range size.Y {
		c := p.COffset(0, y)
		row.Pack(t.scratch.Pix[y*t.scratch.Stride:], p.Y[p.YOffset(0, y):][:size.X], p.Cb[c:], p.Cr[c:])
	}
	return &t.scratch
}

func (t *textures) resizeScratch(size image.Point) {
	n := 4 * size.X * size.Y
	t.scratch = image.RGBA{Pix: slices.Grow(t.scratch.Pix[:0], n)[:n], Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
}

// pixels returns the pixels of c with no gaps between its rows, valid until the next call.
func (t *textures) pixels(c textureKey) *image.RGBA {
	unscaled := c.size == c.part.Size()
	if m, ok := c.image.(*image.RGBA); ok && unscaled && c.part == m.Rect && m.Stride == 4*c.size.X {
		return m
	}
	t.resizeScratch(c.size)
	if unscaled {
		draw.Draw(&t.scratch, t.scratch.Rect, c.image, c.part.Min, draw.Src)
		return &t.scratch
	}
	all := render.RectOf(t.scratch.Rect)
	render.Paint(&t.scratch, &render.Scene{Width: c.size.X, Height: c.size.Y, Layers: []render.Layer{
		{Image: c.image, Source: render.RectOf(c.part), Target: all, Clip: all, Opacity: 1},
	}})
	return &t.scratch
}

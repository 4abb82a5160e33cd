package window

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// sprite is a layer made ready for the GPU.
type sprite struct {
	program
	texture       *ebiten.Image
	mask          mask
	uniforms      map[string]any
	columns, rows [3]band
	opaque        bool
	// vertex holds what the corners share: the arguments of the shader.
	vertex       ebiten.Vertex
	origin, step render.Point // texel = origin + step × device pixel
}

// band is a run of device pixels that a layer covers equally.
type band struct {
	from, to float64
	coverage float32
}

// bands splits a span into its cut first pixel, its whole pixels and its cut last pixel.
// Any of them may be empty.
func bands(start, length float64) [3]band {
	end := start + length
	from, to := math.Ceil(start), math.Floor(end)
	if from > to {
		return [3]band{{to, from, float32(length)}}
	}
	return [3]band{
		{math.Floor(start), from, float32(from - start)},
		{from, to, 1},
		{to, math.Ceil(end), float32(end - to)},
	}
}

func newSprite(l *render.Layer, opaque bool) sprite {
	return sprite{
		columns: bands(l.Clip.X, l.Clip.W),
		rows:    bands(l.Clip.Y, l.Clip.H),
		opaque:  opaque && l.Opacity == 1,
	}
}

func colourSprite(l *render.Layer) sprite {
	s := newSprite(l, l.Color.A == 255)
	r, g, b, a := l.Color.RGBA()
	k := float32(l.Opacity) / 0xffff
	s.vertex = ebiten.Vertex{ColorR: float32(r) * k, ColorG: float32(g) * k, ColorB: float32(b) * k, ColorA: float32(a) * k}
	return s
}

func pictureSprite(l *render.Layer, c textureKey, t texture) sprite {
	s := newSprite(l, t.opaque)
	source := c.toTexture(l.Source)
	limit := source.Pixels().Intersect(image.Rectangle{Max: c.size})
	s.texture, s.weights = t.Image, t.weights
	s.step = render.Point{X: source.W / l.Target.W, Y: source.H / l.Target.H}
	s.origin = render.Point{X: source.X - l.Target.X*s.step.X, Y: source.Y - l.Target.Y*s.step.Y}
	box := render.Point{X: max(1, min(s.step.X, maxShrink)), Y: max(1, min(s.step.Y, maxShrink))}
	s.filter = filter(math.Ceil(max(box.X, box.Y)) + 1)
	if s.copies(l.Clip.Pixels(), limit) {
		s.filter = copied
	}
	s.vertex = ebiten.Vertex{
		ColorR: float32(box.X / 2), ColorG: float32(box.Y / 2), ColorA: float32(l.Opacity),
		Custom0: float32(limit.Min.X), Custom1: float32(limit.Min.Y),
		Custom2: float32(limit.Max.X), Custom3: float32(limit.Max.Y),
	}
	return s
}

// applyMask moves the limit to a uniform, to make room in the corners for their place in m.
func (s *sprite) applyMask(m mask) {
	v := &s.vertex
	s.mask, s.masked, s.opaque = m, true, false
	s.uniforms = map[string]any{"Limit": []float32{v.Custom0, v.Custom1, v.Custom2, v.Custom3}}
}

// copies reports whether each device pixel of box is exactly one texel within limit.
func (s *sprite) copies(box, limit image.Rectangle) bool {
	shift := image.Pt(int(math.Round(s.origin.X)), int(math.Round(s.origin.Y)))
	off := max(math.Abs(s.step.X-1), math.Abs(s.step.Y-1),
		math.Abs(s.origin.X-float64(shift.X)), math.Abs(s.origin.Y-float64(shift.Y)))
	return off < 1e-7 && box.Add(shift).In(limit)
}

// solid returns the pixels that s covers completely.
func (s *sprite) solid() image.Rectangle {
	if !s.opaque {
		return image.Rectangle{}
	}
	x, y := s.columns[1], s.rows[1]
	return image.Rect(int(x.from), int(y.from), int(x.to), int(y.to))
}

// quad holds the arguments of one draw call. It is reused to avoid allocation.
type quad struct {
	rotation screenRotation
	corners  [4]ebiten.Vertex
	indices  [6]uint16
	options  ebiten.DrawTrianglesShaderOptions
}

// draw paints the middle and the cut edges apart, so that a solid middle needs no blending.
func (s *sprite) draw(screen ebiten.FinalScreen, shader *ebiten.Shader, q *quad) {
	q.indices = [6]uint16{0, 1, 2, 1, 2, 3}
	q.options.Images[0], q.options.Images[1], q.options.Uniforms = s.texture, s.mask.texture, s.uniforms
	for _, y := range s.rows {
		for _, x := range s.columns {
			if x.from == x.to || y.from == y.to {
				continue
			}
			k := x.coverage * y.coverage
			q.options.Blend = ebiten.BlendSourceOver
			if s.opaque && k == 1 {
				q.options.Blend = ebiten.BlendCopy
			}
			q.corners = [4]ebiten.Vertex{
				s.corner(x.from, y.from, k), s.corner(x.to, y.from, k),
				s.corner(x.from, y.to, k), s.corner(x.to, y.to, k),
			}
			for i := range q.corners {
				v := &q.corners[i]
				at := q.rotation.toScreen(render.Point{X: float64(v.DstX), Y: float64(v.DstY)})
				v.DstX, v.DstY = float32(at.X), float32(at.Y)
			}
			screen.DrawTrianglesShader(q.corners[:], q.indices[:], shader, &q.options)
		}
	}
}

func (s *sprite) corner(x, y float64, coverage float32) ebiten.Vertex {
	v := s.vertex
	v.DstX, v.DstY = float32(x), float32(y)
	v.SrcX, v.SrcY = float32(s.origin.X+x*s.step.X), float32(s.origin.Y+y*s.step.Y)
	if s.masked {
		v.Custom0, v.Custom1 = float32(x)-float32(s.mask.box.Min.X), float32(y)-float32(s.mask.box.Min.Y)
	}
	v.ColorA *= coverage
	if s.filter == flat {
		v.ColorR, v.ColorG, v.ColorB = v.ColorR*coverage, v.ColorG*coverage, v.ColorB*coverage
	}
	return v
}

package render

import (
	"image"

	"smilplay/render/internal/row"
)

// bandHeight is how many rows are painted at a time. They stay in the processor's cache while each layer is laid
// over them, and go to the surface once.
const bandHeight = 32

// placedLayer is a projected layer that is ready to paint.
type placedLayer struct {
	Layer
	box    image.Rectangle // the device pixels that it touches
	solid  image.Rectangle // those in which nothing shows through it
	opaque bool            // its colour or picture is, whatever its opacity and wipes
	// picture is set for a picture that is to be painted.
	picture *resampling
}

// bandPainter paints bands. It is memory for one goroutine.
type bandPainter struct {
	band    image.RGBA
	sampler sampler
	mask    image.Alpha
	line    []byte // one row of a layer
}

// paint returns a part of the picture that layers make, valid until the next call.
func (b *bandPainter) paint(part image.Rectangle, layers []placedLayer) *image.RGBA {
	b.band = image.RGBA{Pix: resized(b.band.Pix, 4*area(part)), Stride: 4 * part.Dx(), Rect: part}
	first := len(layers) - 1
	for first >= 0 && !part.In(layers[first].solid) {
		first--
	}
	if first < 0 {
		clear(b.band.Pix)
	}
	for i := max(first, 0); i < len(layers); i++ {
		if box := layers[i].box.Intersect(part); !box.Empty() {
			b.paintLayer(&layers[i], box)
		}
	}
	b.sampler.resampling = nil
	return &b.band
}

func (b *bandPainter) paintLayer(l *placedLayer, box image.Rectangle) {
	b.line = resized(b.line, 4*box.Dx())
	if l.Image != nil {
		b.sampler.start(l.picture, box.Min.X, box.Max.X)
	}
	wiped := l.Wiped()
	if wiped {
		l.WipeMask(&b.mask, box)
	}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		out := b.band.Pix[b.band.PixOffset(box.Min.X, y):][:len(b.line)]
		switch {
		case image.Rect(box.Min.X, y, box.Max.X, y+1).In(l.solid):
			copy(out, b.layerRow(out, l, box.Min.X, y))
		case wiped:
			row.Mask(b.line, b.layerRow(b.line, l, box.Min.X, y), b.mask.Pix[b.mask.PixOffset(box.Min.X, y):])
			l.blendRow(out, b.line, box.Min.X, y)
		default:
			l.blendRow(out, b.layerRow(b.line, l, box.Min.X, y), box.Min.X, y)
		}
	}
}

// layerRow is sampler.row for any layer.
func (b *bandPainter) layerRow(out []byte, l *placedLayer, left, y int) []byte {
	if l.Image != nil {
		return b.sampler.row(out, left, y)
	}
	red, green, blue, alpha := l.Color.RGBA()
	row.Fill(out, [4]byte{byte(red >> 8), byte(green >> 8), byte(blue >> 8), byte(alpha >> 8)})
	return out
}

// blendRow lays in over out, which is row y from column left on. A pixel that Clip cuts is painted in proportion.
func (l *placedLayer) blendRow(out, in []byte, left, y int) {
	opacity := l.Opacity * coverage(y, l.Clip.Y, l.Clip.H)
	if share := coverage(left+len(out)/4-1, l.Clip.X, l.Clip.W); share < 1 {
		last := len(out) - 4
		l.blend(out[last:], in[last:], opacity*share)
		out = out[:last]
	}
	if share := coverage(left, l.Clip.X, l.Clip.W); share < 1 && len(out) > 0 {
		l.blend(out[:4], in, opacity*share)
		out, in = out[4:], in[4:]
	}
	l.blend(out, in, opacity)
}

func (l *placedLayer) blend(out, in []byte, opacity float64) {
	if l.opaque && !l.Wiped() {
		row.Mix(out, out, in, row.WeightOf(opacity))
	} else {
		row.Over(out, in, row.WeightOf(opacity))
	}
}

// coverage returns the fraction of a pixel that a span covers.
func coverage(pixel int, start, length float64) float64 {
	return max(0, min(float64(pixel+1), start+length)-max(float64(pixel), start))
}

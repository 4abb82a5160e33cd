package svg

import (
	"context"
	"image"
	"image/color"
	"math"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"
)

const (
	// maxWork bounds one raster. A unit is about the cost of filling a pixel.
	maxWork = 2_000_000_000
	// maxLayerPixels bounds the layers that are open at once.
	maxLayerPixels = 64 << 20
)

// renderer draws figures. It gives up by a panic, which the caller's guard turns into an error.
type renderer struct {
	scanner scanner
	stopped func() error
	work    int64
	layered int
}

func render(ctx context.Context, f *figure, m matrix, size image.Point) (img *image.RGBA, work int64, err error) {
	r := renderer{stopped: ctx.Err}
	img = image.NewRGBA(image.Rectangle{Max: size})
	err = panicToError(func() { r.figure(img, f, m) })
	return img, r.work, err
}

func (r *renderer) addWork(work int) {
	r.work += int64(work)
	if r.work > maxWork {
		panic(errTooComplex)
	}
}

func (r *renderer) figure(dst *image.RGBA, f *figure, m matrix) {
	if err := r.stopped(); err != nil {
		panic(err)
	}
	m = m.Mult(f.transform)
	if f.opacity == 1 && f.clip == nil {
		r.content(dst, f, m)
		return
	}
	area := r.bounds(f, true).transformed(m).pixels(dst.Rect)
	clipSpace := m
	if f.clipToBounds {
		clipSpace = m.Mult(r.bounds(f, false).unit())
	}
	if f.clip != nil {
		area = r.bounds(f.clip, true).transformed(clipSpace.Mult(f.clip.transform)).pixels(area)
	}
	pixels := area.Dx() * area.Dy()
	r.layered += 2 * pixels
	if r.layered > maxLayerPixels {
		panic(errTooComplex)
	}
	r.addWork(2 * pixels)
	layer := image.NewRGBA(area)
	r.content(layer, f, m)
	var mask *image.RGBA
	if f.clip != nil {
		mask = image.NewRGBA(area)
		r.figure(mask, f.clip, clipSpace)
	}
	merge(dst, layer, mask, float32(f.opacity))
	r.layered -= 2 * pixels
}

// merge draws layer over dst, through the alpha of mask if there is one.
func merge(dst, layer, mask *image.RGBA, opacity float32) {
	area := layer.Rect
	for y, i := area.Min.Y, 0; y < area.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(area.Min.X, y):]
		for x := range area.Dx() {
			if p, k := layer.Pix[i:i+4], opacity; p[3] != 0 {
				if mask != nil {
					k *= float32(mask.Pix[i+3]) / 255
				}
				over(row[4*x:], color.RGBA{p[0], p[1], p[2], p[3]}, k)
			}
			i += 4
		}
	}
}

func over(pixel []byte, c color.RGBA, opacity float32) {
	p, k := (*[4]byte)(pixel), uint32(opacity*255+0.5)
	if k == 255 && c.A == 255 {
		*p = [4]byte{c.R, c.G, c.B, 255}
		return
	}
	rest := 255*255 - uint32(c.A)*k
	mix := func(top, under uint8) uint8 {
		return uint8((uint32(top)*k*255 + uint32(under)*rest + 255*255/2) / (255 * 255))
	}
	*p = [4]byte{mix(c.R, p[0]), mix(c.G, p[1]), mix(c.B, p[2]), mix(c.A, p[3])}
}

func (r *renderer) content(dst *image.RGBA, f *figure, m matrix) {
	k := maxScale(m)
	if dst.Rect.Empty() || !(k > 1e-12 && k < 1e12) {
		return
	}
	if s := f.shape; s != nil && len(s.path) > 0 {
		// Curves are flattened and stroked at about the size of the pixels, but within
		// the range of rasterx's arithmetic.
		k = min(4*k, s.zoom, 1024/max(s.width, 1e-9))
		if !s.fillPaint.none() {
			r.flatten(s, m, k)
			r.fill(dst, s, s.fillPaint, m, s.fillRule == "evenodd")
		}
		if !s.strokePaint.none() && s.width > 0 {
			r.stroke(s, m, k)
			r.fill(dst, s, s.strokePaint, m, false)
		}
	}
	placeLabels(f.labels, func(l *label, inkBox box, place matrix) { r.label(dst, l, inkBox, m.Mult(place)) })
	for _, child := range f.children {
		r.figure(dst, child, m)
	}
}

// bounds returns a figure's box in its own space, with room for its strokes if painted is set.
func (r *renderer) bounds(f *figure, painted bool) box {
	var e extent
	if s := f.shape; s != nil && len(s.path) > 0 {
		b := r.shapeBounds(s)
		if painted && !s.strokePaint.none() {
			room := max(s.width, 0) * max(s.miterLimit, 2)
			b = box{b.x - room, b.y - room, b.w + 2*room, b.h + 2*room}
		}
		e.addBox(b, identity())
	}
	placeLabels(f.labels, func(_ *label, inkBox box, place matrix) { e.addBox(inkBox, place) })
	for _, child := range f.children {
		r.addWork(16)
		if b := r.bounds(child, painted); b != (box{}) {
			e.addBox(b, child.transform)
		}
	}
	return e.box()
}

func (r *renderer) shapeBounds(s *shape) box {
	var measure renderer
	measure.flatten(s, identity(), s.zoom/16)
	r.addWork(int(measure.work))
	return measure.scanner.box()
}

// flatten leaves the edges of a shape's inside in the scanner, having worked at k times its size.
func (r *renderer) flatten(s *shape, m matrix, k float64) {
	r.scanner.reset(m.Scale(1/k, 1/k))
	r.trace(s, rasterx.NewFiller(0, 0, &r.scanner), k)
}

func (r *renderer) trace(s *shape, to rasterx.Adder, k float64) {
	s.path.AddTo(&rasterx.MatrixAdder{Adder: to, M: identity().Scale(k/s.zoom, k/s.zoom)})
	r.addWork(100 + 8*len(s.path) + 16*len(r.scanner.edges))
}

// stroke is like flatten for the shape's stroke.
func (r *renderer) stroke(s *shape, m matrix, k float64) {
	r.scanner.reset(m.Scale(1/k, 1/k))
	var dashes []float64
	var period float64
	for _, dash := range s.dashes {
		dashes = append(dashes, min(max(dash*k, 0.125), 1e5)) // A dash of no length still has caps.
		period += dashes[len(dashes)-1]
	}
	start := math.Mod(s.dashStart*k, 2*period)
	if start < 0 {
		start += 2 * period
	}
	if period < 0.25*float64(len(dashes)+1) || math.IsNaN(start) {
		dashes, start = nil, 0
	}
	dasher := rasterx.NewDasher(0, 0, &r.scanner)
	dasher.SetStroke(fixed.Int26_6(s.width*k*64), 0, s.caps(), s.caps(), s.joins(), rasterx.Bevel, dashes, start)
	r.trace(s, dasher, k)
}

// fill paints what the scanner's edges enclose.
func (r *renderer) fill(dst *image.RGBA, s *shape, p paint, m matrix, evenOdd bool) {
	area := r.scanner.box().pixels(dst.Rect)
	if area.Empty() {
		return
	}
	r.addWork(area.Dx() * area.Dy())
	g, c := p.gradient, premultiply(p.color)
	if g != nil {
		r.addWork(4 * area.Dx() * area.Dy())
		if !g.userSpace {
			m = m.Mult(r.shapeBounds(s).unit())
		}
		m = m.Mult(g.transform).Invert()
	}
	cells := r.scanner.accumulate(area, r.addWork)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(area.Min.X, y):]
		var winding float32
		for x, cell := range cells[(y-area.Min.Y)*(area.Dx()+1):][:area.Dx()] {
			winding += cell
			switch k := coverage(winding, evenOdd); {
			case k < 0.002:
			case g == nil:
				over(row[4*x:], c, k)
			default:
				over(row[4*x:], g.at(m.Transform(float64(area.Min.X+x)+0.5, float64(y)+0.5)), k*float32(p.opacity))
			}
		}
	}
}

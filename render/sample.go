package render

import (
	"image"
	"image/draw"
	"slices"

	"smilplay/render/internal/row"
)

// placement is all that decides the device pixels of a layer's picture.
type placement struct {
	pixels
	source, target Rect
	box            image.Rectangle
}

// pixels names what an image holds at one time.
type pixels struct {
	image    image.Image
	revision uint64
}

// resampling is how to make the device pixels of a placement. Bands share it, and each writes only its own rows of kept.
type resampling struct {
	placement
	limit         image.Rectangle // the source pixels that may be read
	columns, rows taps
	scaler        row.Scaler
	rgba          *image.RGBA  // the image, if it is one
	planes        *image.YCbCr // its planes, if it has them
	matrix        row.Matrix

	painted bool // it has been painted before
	// kept holds the rows of box for which isKept is set. Both are empty while rows are not kept.
	kept   []byte
	isKept []bool
}

// reset makes r that of a placement, in the memory that it has.
func (r *resampling) reset(p placement) {
	r.placement, r.limit, r.painted = p, p.source.Pixels(), false
	r.kept, r.isKept = r.kept[:0], r.isKept[:0]
	sx, sy := p.source.W/p.target.W, p.source.H/p.target.H
	r.rows.set(axis{p.source.Y - p.target.Y*sy - float64(r.limit.Min.Y), sy, r.limit.Dy(), p.box.Min.Y, p.box.Max.Y})
	changed := r.columns.set(axis{p.source.X - p.target.X*sx - float64(r.limit.Min.X), sx, r.limit.Dx(), p.box.Min.X, p.box.Max.X})
	if changed && !r.columns.copies {
		r.scaler.Reset(r.columns.list, r.limit.Dx())
	}
	r.rgba, r.planes = nil, nil
	switch m := p.image.(type) {
	case *image.RGBA:
		r.rgba = m
	case row.PlanarImage:
		planes, red, blue := m.Planes()
		r.planes, r.matrix = planes, row.NewMatrix(red, blue)
	}
}

// copies reports whether each device pixel is one source pixel.
func (r *resampling) copies() bool { return r.columns.copies && r.rows.copies }

// worthKeeping reports whether the device pixels are slow to make and likely to be wanted again. A video's are
// replaced too soon.
func (r *resampling) worthKeeping() bool {
	return r.painted && r.planes == nil && (r.rgba == nil || !r.copies())
}

func (r *resampling) keep() {
	if len(r.kept) == 0 {
		r.kept, r.isKept = resized(r.kept, 4*area(r.box)), resized(r.isKept, r.box.Dy())
		clear(r.isKept)
	}
}

// cost estimates the work for one device pixel, where a copy is 1.
func (r *resampling) cost() float64 {
	if r.copies() || len(r.kept) > 0 {
		return 1
	}
	return 1 + max(1, r.columns.step)*max(1, r.rows.step)
}

// sampler yields pictures in device pixels, row by row. It is memory for one goroutine.
type sampler struct {
	*resampling
	from, to int // the columns wanted, counted from the left of the box

	converted image.RGBA // a source row, for images of other types
	scaled    [2]scaledRow
	sums      []int32
}

// scaledRow is a source row at the device's width.
type scaledRow struct {
	y      int
	pixels []byte
	memory []byte
}

// start turns to the device columns from left up to right of a picture.
func (s *sampler) start(r *resampling, left, right int) {
	s.resampling, s.from, s.to = r, left-r.box.Min.X, right-r.box.Min.X
	if len(r.kept) > 0 {
		s.from, s.to = 0, r.box.Dx()
	}
	s.scaled[0].pixels, s.scaled[1].pixels = nil, nil
}

// row returns the premultiplied pixels of device row y from column left on, as many as out holds. They may be in
// out, and else are valid until the next call.
func (s *sampler) row(out []byte, left, y int) []byte {
	y -= s.box.Min.Y
	if len(s.kept) == 0 {
		return s.resample(out, y)
	}
	kept := s.kept[4*s.to*y:][:4*s.to]
	if !s.isKept[y] {
		copy(kept, s.resample(kept, y))
		s.isKept[y] = true
	}
	return kept[4*(left-s.box.Min.X):][:len(out)]
}

func (s *sampler) resample(out []byte, y int) []byte {
	switch t := s.rows.list[y]; len(t.Weights) {
	case 1:
		return s.scale(out, t.First)
	case 2:
		row.Mix(out, s.scaledRow(t.First), s.scaledRow(t.First+1), t.Weights[1])
	default:
		s.sums = resized(s.sums, len(out))
		clear(s.sums)
		for i, w := range t.Weights {
			row.Add(s.sums, s.scaledRow(t.First+i), w)
		}
		row.Round(out, s.sums)
	}
	return out
}

// scaledRow is scale with two rows cached, because neighbouring device rows share no more than that.
func (s *sampler) scaledRow(y int) []byte {
	r := &s.scaled[y&1]
	if r.pixels == nil || r.y != y {
		r.memory = resized(r.memory, 4*(s.to-s.from))
		r.y, r.pixels = y, s.scale(r.memory, y)
	}
	return r.pixels
}

// scale returns source row y at the device's width, in out or in the image itself.
func (s *sampler) scale(out []byte, y int) []byte {
	if !s.columns.copies {
		from, to := s.scaler.Reads(s.from, s.to)
		s.scaler.Scale(out, s.sourceRow(y, from, to), s.from)
		return out
	}
	from := s.columns.list[s.from].First
	switch x := s.limit.Min.X + from; {
	case s.rgba != nil:
		return s.sourceRow(y, from, from)[4*from:][:len(out)]
	case s.planes != nil && x%2 == 0:
		s.convertPlanes(out, x, s.limit.Min.Y+y)
	default:
		copy(out, s.sourceRow(y, from, from+len(out)/4)[4*from:])
	}
	return out
}

// sourceRow returns a row of limit, in which at least the pixels from from up to to are set.
func (s *sampler) sourceRow(y, from, to int) []byte {
	left := s.limit.Min.X
	y, from, to = y+s.limit.Min.Y, from+left, to+left
	if s.rgba != nil {
		return s.rgba.Pix[s.rgba.PixOffset(left, y):][:4*s.limit.Dx()]
	}
	// There is a spare pixel on the left, since planar ones come in pairs.
	m, bounds := &s.converted, image.Rect(left-1, y, s.limit.Max.X, y+1)
	*m = image.RGBA{Pix: resized(m.Pix, 4*bounds.Dx()), Stride: 4 * bounds.Dx(), Rect: bounds}
	if s.planes != nil {
		s.convertPlanes(m.Pix[m.PixOffset(from&^1, y):m.PixOffset(to, y)], from&^1, y)
	} else {
		draw.Draw(m, image.Rect(from, y, to, y+1), s.image, image.Pt(from, y), draw.Src)
	}
	return m.Pix[4:]
}

// convertPlanes fills out with the source pixels from x, which is even, on.
func (r *resampling) convertPlanes(out []byte, x, y int) {
	p := r.planes
	c := p.COffset(x, y)
	row.FromYCbCr(out, p.Y[p.YOffset(x, y):], p.Cb[c:], p.Cr[c:], &r.matrix)
}

// resized returns a slice of n elements, in the memory of s if that has room. What they hold is undefined.
func resized[T byte | bool | int32](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

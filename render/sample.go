package render

import (
	"image"
	"image/draw"
	"math"
)

// fixedOne is 1.0 in the fixed-point weights.
const fixedOne = 1 << 16

// tap says which run of source pixels makes one device pixel, along one axis.
type tap struct {
	first   int
	weights []uint32 // they add up to fixedOne
}

// axis maps device pixels to source pixels in one direction.
type axis struct {
	origin float64 // where device coordinate 0 falls in the source
	step   float64 // source pixels per device pixel
	lo, hi int     // the source pixels that may be read
}

// taps gives each device pixel in [from, to) the mean of the source under a box as
// wide as itself, but at least one source pixel wide. That is a copy at 1:1, linear
// interpolation when enlarging and an area average when shrinking.
func (a axis) taps(from, to int) []tap {
	lo, hi := float64(a.lo), float64(a.hi)
	half := max(a.step, 1) / 2
	taps := make([]tap, to-from)
	weights := make([]uint32, 0, 2*len(taps))
	for i := range taps {
		centre := a.origin + (float64(from+i)+0.5)*a.step
		if !finite(centre) {
			centre = lo
		}
		start := max(lo, min(centre-half, hi-1))
		end := min(hi, max(centre+half, start+1))
		first, n := math.Floor(start+tolerance), len(weights)
		// Rounding the running total keeps the sum exact.
		for pixel, given := first, uint32(0); given < fixedOne; pixel++ {
			total := uint32((min(pixel+1, end)-start)/(end-start)*fixedOne + 0.5)
			weights = append(weights, total-given)
			given = total
		}
		taps[i] = tap{int(first), weights[n:]}
	}
	return taps
}

// sampler yields a layer's picture in device pixels, row by row.
type sampler struct {
	image         image.Image
	top           int
	columns, rows []tap
	left, right   int  // the source columns that are read
	oneToOne      bool // each device column is one source column

	converted *image.RGBA // a source row, for images of other types
	scaled    [2]scaledRow
	sum       []uint32
	out       []byte
}

// scaledRow is a source row at the device's width, with 8 bits of fraction.
type scaledRow struct {
	y   int
	pix []uint32
}

func newSampler(l *Layer, box image.Rectangle) *sampler {
	limit := l.Source.Pixels()
	sx, sy := l.Source.W/l.Target.W, l.Source.H/l.Target.H
	s := &sampler{
		image:    l.Image,
		top:      box.Min.Y,
		columns:  axis{l.Source.X - l.Target.X*sx, sx, limit.Min.X, limit.Max.X}.taps(box.Min.X, box.Max.X),
		rows:     axis{l.Source.Y - l.Target.Y*sy, sy, limit.Min.Y, limit.Max.Y}.taps(box.Min.Y, box.Max.Y),
		sum:      make([]uint32, 4*box.Dx()),
		out:      make([]byte, 4*box.Dx()),
		oneToOne: true,
	}
	s.left, s.right = limit.Max.X, limit.Min.X
	for i, t := range s.columns {
		s.left, s.right = min(s.left, t.first), max(s.right, t.first+len(t.weights))
		s.oneToOne = s.oneToOne && len(t.weights) == 1 && t.first == s.left+i
	}
	return s
}

// row returns the premultiplied pixels of device row y, valid until the next call.
func (s *sampler) row(y int) []byte {
	t := s.rows[y-s.top]
	if s.oneToOne && len(t.weights) == 1 {
		return s.sourceRow(t.first)
	}
	sum, out := s.sum, s.out[:len(s.sum)]
	clear(sum)
	for i, w := range t.weights {
		for j, v := range s.scaledRow(t.first + i)[:len(sum)] {
			sum[j] += v * w
		}
	}
	for j, v := range sum {
		out[j] = byte((v + 1<<23) >> 24)
	}
	return out
}

// scaledRow returns source row y at the device's width. Two rows are cached, because neighbouring device
// rows share no more than that.
func (s *sampler) scaledRow(y int) []uint32 {
	row := &s.scaled[y&1]
	if row.pix == nil {
		row.pix = make([]uint32, len(s.sum))
	} else if row.y == y {
		return row.pix
	}
	row.y = y
	source := s.sourceRow(y)
	for i, t := range s.columns {
		var r, g, b, a uint32
		at := 4 * (t.first - s.left)
		for _, w := range t.weights {
			p := source[at : at+4 : at+4]
			r, g, b, a = r+uint32(p[0])*w, g+uint32(p[1])*w, b+uint32(p[2])*w, a+uint32(p[3])*w
			at += 4
		}
		p := row.pix[4*i : 4*i+4 : 4*i+4]
		p[0], p[1], p[2], p[3] = r>>8, g>>8, b>>8, a>>8
	}
	return row.pix
}

func (s *sampler) sourceRow(y int) []byte {
	if m, ok := s.image.(*image.RGBA); ok {
		return m.Pix[m.PixOffset(s.left, y):m.PixOffset(s.right, y)]
	}
	if s.converted == nil {
		s.converted = image.NewRGBA(image.Rect(0, 0, s.right-s.left, 1))
	}
	draw.Draw(s.converted, s.converted.Rect, s.image, image.Pt(s.left, y), draw.Src)
	return s.converted.Pix
}

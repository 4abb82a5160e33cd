package mpeg1

import (
	"image"
	"math"
)

// converter scales limited-range YCbCr 4:2:0 and converts it to RGBA.
type converter struct {
	size         image.Point
	luma, cb, cr scaler
	// The matrix, with 16 bits of fraction.
	redCr, greenCb, greenCr, blueCb int32
}

func newConverter(coded, size image.Point) *converter {
	p := &converter{size: size, luma: newScaler(coded, 1, size), cb: newScaler(coded, 2, size), cr: newScaler(coded, 2, size)}
	kr, kb := 0.299, 0.114 // BT.601
	if coded.X >= 1280 || coded.Y > 576 {
		kr, kb = 0.2126, 0.0722 // BT.709
	}
	const unit = 65536 * 255.0 / 112
	kg := 1 - kr - kb
	p.redCr, p.greenCr = int32(unit*(1-kr)), int32(unit*(1-kr)*kr/kg)
	p.blueCb, p.greenCb = int32(unit*(1-kb)), int32(unit*(1-kb)*kb/kg)
	return p
}

func (p *converter) convert(dst *image.RGBA, src *image.YCbCr) {
	for y := range p.size.Y {
		luma := p.luma.row(src.Y, src.YStride, y)
		cb, cr := p.cb.row(src.Cb, src.CStride, y), p.cr.row(src.Cr, src.CStride, y)
		out := dst.Pix[y*dst.Stride:]
		for x, l := range luma {
			grey := (int32(l)-16)*(65536*255/219) + 1<<15
			u, v := int32(cb[x])-128, int32(cr[x])-128
			pixel := out[4*x : 4*x+4]
			pixel[0] = clamp(grey + p.redCr*v)
			pixel[1] = clamp(grey - p.greenCb*u - p.greenCr*v)
			pixel[2] = clamp(grey + p.blueCb*u)
			pixel[3] = 255
		}
	}
}

func clamp(v int32) uint8 { return uint8(min(max(v>>16, 0), 255)) }

// scaler resizes one plane, a row at a time, with a triangle filter.
type scaler struct {
	across, down []taps
	same         bool
	blend        []int32
	out          []byte
}

// taps are the weights of the samples from first on. They add up to 1<<tapBits.
type taps struct {
	first   int
	weights []int32
}

const tapBits = 11

// newScaler is for a plane with one sample to each step pixels of the coded size.
func newScaler(coded image.Point, step int, size image.Point) scaler {
	return scaler{
		across: newTaps(coded.X, step, size.X), down: newTaps(coded.Y, step, size.Y),
		same:  step == 1 && coded == size,
		blend: make([]int32, (coded.X+step-1)/step), out: make([]byte, size.X),
	}
}

func newTaps(coded, step, size int) []taps {
	all := make([]taps, size)
	scale := float64(coded) / float64(step*size)
	radius := max(scale, 1)
	for i := range all {
		centre := (float64(i)+0.5)*scale - 0.5
		first := max(int(math.Floor(centre-radius))+1, 0)
		last := min(int(math.Ceil(centre+radius))-1, (coded-1)/step)
		weight := func(j int) float64 { return radius - math.Abs(float64(j)-centre) }
		total := 0.0
		for j := first; j <= last; j++ {
			total += weight(j)
		}
		all[i].first = first
		sum, given := 0.0, int32(0)
		for j := first; j <= last; j++ {
			sum += weight(j)
			upTo := int32(math.Round(sum / total * (1 << tapBits)))
			all[i].weights, given = append(all[i].weights, upTo-given), upTo
		}
	}
	return all
}

// row returns a row of the resized plane, which is valid until the next call.
func (s *scaler) row(plane []byte, stride, y int) []byte {
	if s.same {
		return plane[y*stride:][:len(s.out)]
	}
	blend := s.blend
	clear(blend)
	for i, w := range s.down[y].weights {
		for x, v := range plane[(s.down[y].first+i)*stride:][:len(blend)] {
			blend[x] += w * int32(v)
		}
	}
	for x, t := range s.across {
		sum := int32(1 << (2*tapBits - 1))
		for i, w := range t.weights {
			sum += w * blend[t.first+i]
		}
		s.out[x] = uint8(sum >> (2 * tapBits))
	}
	return s.out
}

package still

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"
)

// weightBits is the precision of a tap's weights. Two passes over bytes then fit in 32 bits.
const weightBits = 12

// shrink returns a part of src at a size. Each pixel is the mean of those that it covers, which is what the
// painters make of a picture too. It works a row at a time, so src is never copied.
func shrink(ctx context.Context, src image.Image, part image.Rectangle, size image.Point) (*image.RGBA, error) {
	dst := image.NewRGBA(image.Rectangle{Max: size})
	var fill func(out []byte, y int)
	switch m, planar := src.(*image.YCbCr); {
	case size == part.Size():
		fill = func(_ []byte, y int) {
			draw.Draw(dst, image.Rect(0, y, size.X, y+1), src, part.Min.Add(image.Pt(0, y)), draw.Src)
		}
	case planar && m.Rect.Min == image.Point{}:
		fill = planarRows(m, part, size)
	default:
		fill = interleavedRows(src, part, size)
	}
	for y := 0; y < size.Y && ctx.Err() == nil; y++ {
		fill(dst.Pix[y*dst.Stride:][:dst.Stride], y)
	}
	return dst, ctx.Err()
}

// planarRows shrinks the three planes, and converts only the pixels that are left.
func planarRows(m *image.YCbCr, part image.Rectangle, size image.Point) func(out []byte, y int) {
	plane := func(pix []byte, stride int, step image.Point) *scaler {
		s := newScaler(part, step, size, 1)
		s.source = func(y int) []byte { return pix[y*stride+s.left:] }
		return s
	}
	step := chromaStep(m.SubsampleRatio)
	luma, blue, red := plane(m.Y, m.YStride, image.Pt(1, 1)), plane(m.Cb, m.CStride, step), plane(m.Cr, m.CStride, step)
	ys, cbs, crs := make([]byte, size.X), make([]byte, size.X), make([]byte, size.X)
	return func(out []byte, y int) {
		luma.row(ys, y)
		blue.row(cbs, y)
		red.row(crs, y)
		for x := range ys {
			r, g, b := color.YCbCrToRGB(ys[x], cbs[x], crs[x])
			*(*[4]byte)(out[4*x:]) = [4]byte{r, g, b, 0xff}
		}
	}
}

// chromaStep returns how many pixels share one sample of chroma.
func chromaStep(ratio image.YCbCrSubsampleRatio) image.Point {
	switch ratio {
	case image.YCbCrSubsampleRatio422:
		return image.Pt(2, 1)
	case image.YCbCrSubsampleRatio420:
		return image.Pt(2, 2)
	case image.YCbCrSubsampleRatio440:
		return image.Pt(1, 2)
	case image.YCbCrSubsampleRatio411:
		return image.Pt(4, 1)
	case image.YCbCrSubsampleRatio410:
		return image.Pt(4, 2)
	default:
		return image.Pt(1, 1)
	}
}

// interleavedRows shrinks premultiplied RGBA, so that transparent pixels add no colour.
func interleavedRows(src image.Image, part image.Rectangle, size image.Point) func(out []byte, y int) {
	s := newScaler(part.Sub(src.Bounds().Min), image.Pt(1, 1), size, 4)
	line, lineY := image.NewRGBA(image.Rect(0, 0, part.Dx(), 1)), -1
	s.source = func(y int) []byte {
		if y != lineY { // Neighbouring rows of the result share a row.
			draw.Draw(line, line.Rect, src, image.Pt(part.Min.X, src.Bounds().Min.Y+y), draw.Src)
			lineY = y
		}
		return line.Pix
	}
	return s.row
}

// scaler resamples rows of bytes: first down, then across.
type scaler struct {
	// source returns a row of samples from the column left on.
	source        func(y int) []byte
	left          int
	channels      int // 1 or 4
	columns, rows []tap
	sums          []uint32
}

// newScaler is for a plane that has one sample to each step of pixels.
func newScaler(part image.Rectangle, step, size image.Point, channels int) *scaler {
	s := &scaler{
		channels: channels, left: part.Min.X / step.X,
		columns: newTaps(part.Min.X, part.Max.X, step.X, size.X), rows: newTaps(part.Min.Y, part.Max.Y, step.Y, size.Y),
	}
	s.sums = make([]uint32, channels*((part.Max.X+step.X-1)/step.X-s.left))
	return s
}

// row fills out with a row of the result.
func (s *scaler) row(out []byte, y int) {
	const half = 1 << (2*weightBits - 1)
	sums := s.sums
	clear(sums)
	for i, weight := range s.rows[y].weights {
		for x, sample := range s.source(s.rows[y].first + i)[:len(sums)] {
			sums[x] += weight * uint32(sample)
		}
	}
	if s.channels == 1 {
		for x, t := range s.columns {
			total, in := uint32(half), sums[t.first-s.left:][:len(t.weights)]
			for i, weight := range t.weights {
				total += weight * in[i]
			}
			out[x] = byte(total >> (2 * weightBits))
		}
		return
	}
	for x, t := range s.columns {
		var r, g, b, a uint32 = half, half, half, half
		for i, weight := range t.weights {
			in := (*[4]uint32)(sums[4*(t.first-s.left+i):])
			r, g, b, a = r+weight*in[0], g+weight*in[1], b+weight*in[2], a+weight*in[3]
		}
		const shift = 2 * weightBits
		*(*[4]byte)(out[4*x:]) = [4]byte{byte(r >> shift), byte(g >> shift), byte(b >> shift), byte(a >> shift)}
	}
}

// tap gives the weights of the samples, from first on, that make one pixel. They add up to 1<<weightBits.
type tap struct {
	first   int
	weights []uint32
}

// newTaps divides the pixels from begin up to end into n. Each tap is at least a sample wide, which
// interpolates chroma that has fewer samples than the result.
func newTaps(begin, end, step, n int) []tap {
	low, high := float64(begin/step), float64((end+step-1)/step)
	origin, width := float64(begin)/float64(step), float64(end-begin)/float64(step*n)
	taps, weights := make([]tap, n), make([]uint32, 0, int(high-low)+3*n)
	for i := range taps {
		centre := origin + (float64(i)+0.5)*width
		from, to := max(low, centre-max(width, 1)/2), min(high, centre+max(width, 1)/2)
		start, given := len(weights), uint32(0)
		// Rounding the running total keeps the sum exact.
		for sample := math.Floor(from); given < 1<<weightBits; sample++ {
			total := uint32(math.Round((min(sample+1, to) - from) / (to - from) * (1 << weightBits)))
			weights, given = append(weights, total-given), total
		}
		taps[i] = tap{int(from), weights[start:]}
	}
	return taps
}

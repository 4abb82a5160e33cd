package wipe

import (
	"encoding/binary"
	"image"
	"math"
)

// Mask is a wipe at one instant, in device pixels.
type Mask struct {
	Shape         Shape
	Bounds        image.Rectangle // not empty; a pixel outside it goes with the nearest inside
	Progress      float64         // between 0 and 1
	Reverse       bool
	Inverted      bool
	Columns, Rows int     // how often the pattern repeats
	Band          float64 // the width of a soft edge, or 0
	BandOnly      bool    // show the band, solid, instead of what is covered
}

// Apply multiplies each pixel of dst by how much of it the mask shows.
func (m *Mask) Apply(dst *image.Alpha) {
	table := taxonomy()
	if m.Shape == 0 || int(m.Shape) > len(table) {
		return
	}
	columns := repeats(m.Bounds.Min.X, m.Bounds.Dx(), m.Columns, dst.Rect.Min.X, dst.Rect.Max.X)
	rows := repeats(m.Bounds.Min.Y, m.Bounds.Dy(), m.Rows, dst.Rect.Min.Y, dst.Rect.Max.Y)
	// Repeats differ only by rounding and clipping, so each distinct one is drawn once.
	drawn := map[[2]extent]*image.Alpha{}
	for _, y := range rows {
		for _, x := range columns {
			key := [2]extent{x.extent, y.extent}
			if drawn[key] == nil {
				drawn[key] = newTile(m, table[m.Shape-1].figure, x.size, y.size).draw(image.Rect(x.from, y.from, x.to, y.to))
			}
			multiply(dst, drawn[key], image.Pt(x.start, y.start))
		}
	}
}

// extent is the size of one repeat along an axis, and which of its pixels are wanted.
type extent struct{ size, from, to int }

type repeat struct {
	start int
	extent
}

// repeats cuts a span into n whole-pixel parts, and returns those that hold the pixels [from, to).
func repeats(start, length, n, from, to int) []repeat {
	count := int64(max(1, min(n, length)))
	edge := func(i int64) int { return start + int(i*int64(length)/count) }
	var found []repeat
	for i := max(0, min(int64(from-start)*count/int64(length), count-1)); from < to; i++ {
		a, b, end := edge(i), edge(i+1), to
		if i < count-1 {
			end = min(b, to)
		}
		if end > from {
			found = append(found, repeat{a, extent{b - a, from - a, end - a}})
			from = end
		}
	}
	return found
}

func multiply(dst, src *image.Alpha, offset image.Point) {
	for y := src.Rect.Min.Y; y < src.Rect.Max.Y; y++ {
		in := src.Pix[src.PixOffset(src.Rect.Min.X, y):][:src.Rect.Dx()]
		out := dst.Pix[dst.PixOffset(src.Rect.Min.X+offset.X, y+offset.Y):][:len(in)]
		// Most pixels meet only one mask, or are already hidden.
		for ; len(in) >= 8; in, out = in[8:], out[8:] {
			if binary.LittleEndian.Uint64(out) == math.MaxUint64 {
				*(*[8]byte)(out) = [8]byte(in)
			} else if binary.LittleEndian.Uint64(out) != 0 {
				multiplyRow(out, in[:8])
			}
		}
		multiplyRow(out, in)
	}
}

func multiplyRow(out, in []byte) {
	for i, a := range in {
		out[i] = byte((uint32(out[i])*uint32(a) + 255) >> 8)
	}
}

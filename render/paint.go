package render

import (
	"image"
	"image/color"
	"image/draw"
)

// Paint replaces all of dst with s, stretching the canvas to dst's size. Pictures are
// copied at their own size, interpolated when enlarged and averaged when shrunk.
// Calls with different destinations may run at once.
func Paint(dst *image.RGBA, s *Scene) {
	draw.Draw(dst, dst.Rect, image.NewUniform(s.Background), image.Point{}, draw.Src)
	var p Projection
	p.Project(s, dst.Rect)
	for i := range p.Layers {
		paintLayer(dst, &p.Layers[i])
	}
}

func paintLayer(dst *image.RGBA, l *Layer) {
	box := l.Clip.Pixels().Intersect(dst.Rect)
	if box.Empty() {
		return
	}
	var rowAt func(y int) []byte
	if l.Image == nil {
		row := flatRow(l.Color, box.Dx())
		rowAt = func(int) []byte { return row }
	} else {
		rowAt = newSampler(l, box).row
	}
	if l.Wiped() {
		rowAt = maskedRows(l, box, rowAt)
	}
	left := coverage(box.Min.X, l.Clip.X, l.Clip.W)
	right := coverage(box.Max.X-1, l.Clip.X, l.Clip.W)
	last := 4 * (box.Dx() - 1)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		out, in := dst.Pix[dst.PixOffset(box.Min.X, y):], rowAt(y)
		opacity := l.Opacity * coverage(y, l.Clip.Y, l.Clip.H)
		blend(out, in[:4], opacity*left)
		if last > 0 {
			blend(out[4:], in[4:last], opacity)
			blend(out[last:], in[last:], opacity*right)
		}
	}
}

// coverage returns the fraction of a pixel that a span covers.
func coverage(pixel int, start, length float64) float64 {
	return max(0, min(float64(pixel+1), start+length)-max(float64(pixel), start))
}

func flatRow(c color.NRGBA, width int) []byte {
	row := image.NewRGBA(image.Rect(0, 0, width, 1))
	draw.Draw(row, row.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return row.Pix
}

// blend lays the premultiplied pixels of src over those of dst.
func blend(dst, src []byte, opacity float64) {
	k := uint32(opacity*fixedOne + 0.5)
	if k == fixedOne {
		n := opaquePrefix(src)
		copy(dst, src[:n])
		dst, src = dst[n:], src[n:]
	}
	for i := 0; i+4 <= len(src); i += 4 {
		s, d := src[i:i+4:i+4], dst[i:i+4:i+4]
		if s[3] == 0 {
			continue
		}
		rest := fixedOne - uint32(s[3])*k/255
		d[0], d[1] = weightedSum(s[0], k, d[0], rest), weightedSum(s[1], k, d[1], rest)
		d[2], d[3] = weightedSum(s[2], k, d[2], rest), weightedSum(s[3], k, d[3], rest)
	}
}

func weightedSum(a byte, aWeight uint32, b byte, bWeight uint32) byte {
	return byte(min((uint32(a)*aWeight+uint32(b)*bWeight+fixedOne/2)/fixedOne, 255))
}

// opaquePrefix returns the length in bytes of the run of opaque pixels that pix starts with.
func opaquePrefix(pix []byte) int {
	for i := 3; i < len(pix); i += 4 {
		if pix[i] != 255 {
			return i - 3
		}
	}
	return len(pix)
}

package wipe

import (
	"image"
	"math"
)

const (
	maxBlock        = 8  // the side of the squares that are filled whole when no edge is near
	samplesPerPixel = 16 // taken where an edge cuts the pixel
)

// tile draws one repeat of a mask. It reads the field pixel by pixel only near
// the edge, which is quick enough that nothing is kept from frame to frame.
type tile struct {
	*Mask
	field field
	w, h  float64
	// corners holds the field at the pixel corners of a block, and one more all round.
	corners [maxBlock + 3][maxBlock + 3]float64
}

func newTile(m *Mask, f figure, w, h int) *tile {
	return &tile{Mask: m, field: f.fieldFor(float64(w) / float64(h)), w: float64(w), h: float64(h)}
}

// progressAt returns the progress at which a point is covered.
func (t *tile) progressAt(x, y float64) float64 {
	v := t.field(clampUnit(x/t.w), clampUnit(y/t.h))
	if t.Reverse {
		return 1 - v
	}
	return v
}

func (t *tile) draw(r image.Rectangle) *image.Alpha {
	dst := image.NewAlpha(r)
	// A block must be smaller than any detail of a figure, or it could hide one.
	side := max(1, min(int(min(t.w, t.h))/(2*cells), maxBlock))
	for y := r.Min.Y; y < r.Max.Y; y += side {
		for x := r.Min.X; x < r.Max.X; x += side {
			block := image.Rect(x, y, x+side, y+side).Intersect(r)
			if alpha, ok := t.uniformAlpha(float64(x), float64(y), float64(side)); !ok {
				t.drawBlock(dst, block)
			} else if alpha != 0 {
				fill(dst, block, alpha)
			}
		}
	}
	return dst
}

// uniformAlpha returns the alpha of a square, if it is well clear of the edge and its band.
func (t *tile) uniformAlpha(x, y, side float64) (alpha byte, ok bool) {
	// The field is flat outside the tile, so a square that overhangs would misjudge its slope.
	x, y = min(x, t.w-side), min(y, t.h-side)
	a, b, c, d := t.progressAt(x, y), t.progressAt(x+side, y), t.progressAt(x, y+side), t.progressAt(x+side, y+side)
	centre := t.progressAt(x+side/2, y+side/2)
	lo, hi := min(a, b, c, d, centre), max(a, b, c, d, centre)
	margin := (hi - lo) * (0.75 + 1.5*t.Band/side)
	return t.alpha(t.coverage(centre, 0)), t.Progress < lo-margin || t.Progress > hi+margin
}

func (t *tile) drawBlock(dst *image.Alpha, block image.Rectangle) {
	margin := 0
	if t.Band > 0 {
		margin = 1
	}
	for j := -margin; j <= block.Dy()+margin; j++ {
		for i := -margin; i <= block.Dx()+margin; i++ {
			t.corners[j+1][i+1] = t.progressAt(float64(block.Min.X+i), float64(block.Min.Y+j))
		}
	}
	for j := range block.Dy() {
		row := dst.Pix[dst.PixOffset(block.Min.X, block.Min.Y+j):]
		for i := range block.Dx() {
			row[i] = t.alpha(t.pixelCoverage(i+1, j+1, block.Min.Add(image.Pt(i, j))))
		}
	}
}

// pixelCoverage returns how much shows of the pixel p, whose top left is corners[j][i].
func (t *tile) pixelCoverage(i, j int, p image.Point) float64 {
	c := &t.corners
	lo := min(c[j][i], c[j][i+1], c[j+1][i], c[j+1][i+1])
	hi := max(c[j][i], c[j][i+1], c[j+1][i], c[j+1][i+1])
	var slope float64
	cut := lo < t.Progress && t.Progress <= hi
	if t.Band > 0 {
		dx, dy := medianStep(c[j][i-1], c[j][i], c[j][i+1], c[j][i+2]), medianStep(c[j-1][i], c[j][i], c[j+1][i], c[j+2][i])
		slope = math.Sqrt(dx*dx + dy*dy)
		cut = hi-lo > 3*slope // the field jumps here, as between the rows of a snake
	}
	if !cut {
		return t.coverage((lo+hi)/2, slope)
	}
	// No two samples share a row or a column, so straight edges get every level.
	var sum float64
	for k := range samplesPerPixel {
		x, y := (float64(k)+0.5)/samplesPerPixel, (float64(k*7%samplesPerPixel)+0.5)/samplesPerPixel
		sum += t.coverage(t.progressAt(float64(p.X)+x, float64(p.Y)+y), slope)
	}
	return sum / samplesPerPixel
}

// medianStep returns the median difference between four neighbouring values. The median ignores a single
// jump or crease in the field.
func medianStep(a, b, c, d float64) float64 {
	a, b, c = math.Abs(b-a), math.Abs(c-b), math.Abs(d-c)
	return max(min(a, b), min(max(a, b), c))
}

// coverage returns how much shows of a point that is covered at progress v, where the
// field changes by slope in a pixel. A slope of 0 puts the point outside the band.
func (t *tile) coverage(v, slope float64) float64 {
	if slope == 0 {
		if v < t.Progress && !t.BandOnly {
			return 1
		}
		return 0
	}
	// The band trails the edge at first and leads it at last, so it slides in and out of the box.
	depth := (t.Progress-v)/slope + (t.Progress-0.5)*t.Band
	if t.BandOnly {
		return min(clampUnit(t.Band/2-math.Abs(depth)+0.5), t.Band)
	}
	return clampUnit(depth/max(t.Band, 1) + 0.5)
}

func (t *tile) alpha(coverage float64) byte {
	a := byte(255*coverage + 0.5)
	if t.Inverted && !t.BandOnly {
		return 255 - a
	}
	return a
}

// fill sets the pixels of one block.
func fill(dst *image.Alpha, r image.Rectangle, alpha byte) {
	var whole [maxBlock]byte
	for i := range whole {
		whole[i] = alpha
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(r.Min.X, y):][:r.Dx()]
		if len(row) == maxBlock {
			*(*[maxBlock]byte)(row) = whole
		} else {
			copy(row, whole[:])
		}
	}
}

func clampUnit(v float64) float64 {
	if v < 0 {
		return 0
	}
	if v > 1 {
		return 1
	}
	return v
}

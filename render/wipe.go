package render

import (
	"image"
	"math"
	"slices"

	"smilplay/render/internal/wipe"
)

// WipeShape is one of the SMPTE wipes. The zero value is none.
type WipeShape uint16

// FindWipe looks a wipe up by its SMIL type and subtype (SMIL 3.0 §11.5). An empty or unknown subtype
// gives the type's default. It is too slow to call for every frame.
func FindWipe(kind, subtype string) (shape WipeShape, knownKind, knownSubtype bool) {
	found, knownSubtype := wipe.Find(kind, subtype)
	return WipeShape(found), found != 0, knownSubtype
}

// WipeEdge says how the band along a wipe's moving edge is drawn.
type WipeEdge uint8

// The ways to draw the band.
const (
	EdgeSharp WipeEdge = iota // there is no band
	EdgeBlend                 // the layer fades across it
	EdgeOnly                  // only the band shows, whether Inverted or not
)

// Wipe masks a layer. The zero value masks nothing.
type Wipe struct {
	Shape WipeShape
	// Reverse runs the geometry backwards, still from nothing to everything.
	Reverse bool
	// Inverted shows what is not covered.
	Inverted bool
	Edge     WipeEdge
	// Bounds is the box that the wipe crosses, and that the repeats share.
	Bounds Rect
	// Progress runs from 0, which covers nothing, to 1, which covers everything.
	Progress float64
	// HorzRepeat and VertRepeat count as 1 if they are less.
	HorzRepeat, VertRepeat int
	// Border is the width of the band, in canvas pixels.
	Border float64
}

// project moves w to the device and reports whether it shows anything.
// One that shows everything becomes the zero value, and so costs nothing.
func (w *Wipe) project(canvas, device Rect) bool {
	if w.Shape == 0 {
		*w = Wipe{}
		return true
	}
	w.Bounds = w.Bounds.transformed(canvas, device)
	if w.Border > 0 && w.Edge != EdgeSharp {
		w.Border = min(w.Border*math.Sqrt(device.W/canvas.W*device.H/canvas.H), 1<<30)
	} else {
		w.Border = 0
	}
	if w.Progress > 0 && w.Progress < 1 && !w.Bounds.Pixels().Empty() {
		return w.Edge != EdgeOnly || w.Border > 0
	}
	shows := w.Edge != EdgeOnly && (w.Progress >= 1) != w.Inverted
	*w = Wipe{}
	return shows
}

// Wiped reports whether any wipe masks l.
func (l *Layer) Wiped() bool { return l.Wipes[0].Shape != 0 || l.Wipes[1].Shape != 0 }

// WipeMask sets dst to what the wipes show of each pixel of box, using
// its memory again if it can. The layer must be one of a Projection's.
func (l *Layer) WipeMask(dst *image.Alpha, box image.Rectangle) {
	n := box.Dx() * box.Dy()
	*dst = image.Alpha{Pix: slices.Grow(dst.Pix[:0], n)[:n], Stride: box.Dx(), Rect: box}
	if n == 0 {
		return
	}
	dst.Pix[0] = 255
	for done := 1; done < n; done *= 2 {
		copy(dst.Pix[done:], dst.Pix[:done])
	}
	for _, w := range l.Wipes {
		if bounds := w.Bounds.Pixels(); !bounds.Empty() {
			m := wipe.Mask{
				Shape: wipe.Shape(w.Shape), Bounds: bounds, Progress: w.Progress, Reverse: w.Reverse, Inverted: w.Inverted,
				Columns: w.HorzRepeat, Rows: w.VertRepeat, Band: w.Border, BandOnly: w.Edge == EdgeOnly,
			}
			m.Apply(dst)
		}
	}
}

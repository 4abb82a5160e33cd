package layout

import (
	"image"
	"math"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// maxLength bounds lengths, so that sums stay finite and convert to int.
const maxLength = 1 << 24

// span is one axis of a box: left, width and right, or top, height and bottom.
type span struct {
	before, size, after smil.Length
}

func horizontal(b smil.Box) span { return span{b.Left, b.Width, b.Right} }
func vertical(b smil.Box) span   { return span{b.Top, b.Height, b.Bottom} }

// frame is where a window, a region or a sub-region is on the canvas.
type frame struct {
	rect, clip render.Rect
	// animated is set if an animation places it. It is then not rounded to
	// whole pixels, so that slow motion stays smooth.
	animated bool
}

// inner positions b within f.
func (f frame) inner(b smil.Box, animated bool) frame {
	animated = animated || f.animated
	x, w := horizontal(b).resolve(f.rect.W, !animated)
	y, h := vertical(b).resolve(f.rect.H, !animated)
	rect := render.Rect{X: f.rect.X + x, Y: f.rect.Y + y, W: w, H: h}
	return frame{rect, rect.Intersect(f.clip), animated}
}

// point returns the position of a span that has no size, such as a regPoint's.
func (s span) point(extent float64) float64 {
	if s.before.Unit == smil.Auto && s.after.Unit != smil.Auto {
		return extent - pixels(s.after, extent)
	}
	return pixels(s.before, extent)
}

// resolve positions the span in a parent of that extent, by the tables in SMIL
// 3.0 §7.4.2. If all three lengths are given, after is ignored. With snap, edges
// that come from percentages are rounded to whole pixels.
func (s span) resolve(extent float64, snap bool) (start, size float64) {
	start, size = pixels(s.before, extent), pixels(s.size, extent)
	after := pixels(s.after, extent)
	switch {
	case s.size.Unit == smil.Auto:
		size = extent - start - after
	case s.before.Unit == smil.Auto && s.after.Unit != smil.Auto:
		start = extent - after - size
	}
	if snap && (s.before.Unit == smil.Percent || s.size.Unit == smil.Percent || s.after.Unit == smil.Percent) {
		// Regions that met in the middle of a pixel would show a line between them.
		end := math.Round(start + size)
		start = math.Round(start)
		size = end - start
	}
	return start, max(size, 0)
}

// pixels returns l in pixels, where extent is 100%.
func pixels(l smil.Length, extent float64) float64 {
	return clamp(l.In(extent), -maxLength, maxLength)
}

// clamp bounds v, taking NaN as 0.
func clamp(v, low, high float64) float64 {
	if math.IsNaN(v) {
		v = 0
	}
	return min(max(v, low), high)
}

func hasArea(size image.Point) bool { return size.X > 0 && size.Y > 0 }

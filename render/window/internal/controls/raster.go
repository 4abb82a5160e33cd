package controls

import (
	"image"
	"image/draw"
	"math"

	"smilplay/render"
)

func tint(m *image.RGBA, mask *image.Alpha, colour rgba) *image.RGBA {
	draw.DrawMask(m, m.Rect, image.NewUniform(colour.nrgba()), image.Point{}, mask, mask.Rect.Min, draw.Over)
	return m
}

// fillPolygon fills without anti-aliasing. The caller strokes the edges to smooth them.
func fillPolygon(mask *image.Alpha, corners []render.Point) {
	shape := render.Area{Shape: render.Polygon, Points: corners, Clip: render.RectOf(mask.Rect)}
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		for x := mask.Rect.Min.X; x < mask.Rect.Max.X; x++ {
			if shape.Contains(render.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}) {
				mask.Pix[mask.PixOffset(x, y)] = 255
			}
		}
	}
}

// stroke draws a line with round ends and joins, in pieces so that a long diagonal visits few pixels.
func stroke(mask *image.Alpha, points []render.Point, radius float64) {
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		pieces := clamp(math.Ceil(math.Hypot(b.X-a.X, b.Y-a.Y)/24), 1, 512)
		at := func(n float64) render.Point {
			return render.Point{X: a.X + (b.X-a.X)*n/pieces, Y: a.Y + (b.Y-a.Y)*n/pieces}
		}
		for n := 0.0; n < pieces; n++ {
			strokeSegment(mask, at(n), at(n+1), radius)
		}
	}
}

func strokeSegment(mask *image.Alpha, a, b render.Point, radius float64) {
	dx, dy := b.X-a.X, b.Y-a.Y
	near := inset(box(min(a.X, b.X), min(a.Y, b.Y), math.Abs(dx), math.Abs(dy)), -radius-1, -radius-1).Pixels().Intersect(mask.Rect)
	for y := near.Min.Y; y < near.Max.Y; y++ {
		for x := near.Min.X; x < near.Max.X; x++ {
			px, py := float64(x)+0.5-a.X, float64(y)+0.5-a.Y
			along := clamp((px*dx+py*dy)/max(dx*dx+dy*dy, 1e-9), 0, 1)
			cover := clamp(radius+0.5-math.Hypot(px-along*dx, py-along*dy), 0, 1)
			i := mask.PixOffset(x, y)
			mask.Pix[i] = max(mask.Pix[i], uint8(255*cover))
		}
	}
}

// arc returns points on the ellipse in r, between two angles in degrees clockwise from the right.
func arc(r render.Rect, from, to float64) []render.Point {
	steps := int(clamp(2*math.Sqrt(r.W+r.H), 12, 128)) * 2
	points := make([]render.Point, steps+1)
	for i := range points {
		sin, cos := math.Sincos((from + (to-from)*float64(i)/float64(steps)) * math.Pi / 180)
		points[i] = render.Point{X: r.X + r.W/2*(1+cos), Y: r.Y + r.H/2*(1+sin)}
	}
	return points
}

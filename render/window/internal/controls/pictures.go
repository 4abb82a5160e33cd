package controls

import (
	"image"
	"image/draw"
	"math"

	"smilplay/render"
)

// key names a picture: a text, an icon, an outline or, with none of them, a disc.
type key struct {
	label   Label
	icon    icon
	outline string
	size    int
	ink     ink
}

type kept struct {
	picture *image.RGBA
	frame   int
}

// pictures keeps what is slow to make. Its sizes are device pixels.
type pictures struct {
	kept  map[key]kept
	frame int
	added int // bytes since the last sweep
}

func (p *pictures) keep(k key, build func() *image.RGBA) *image.RGBA {
	if p.kept == nil {
		p.kept = map[key]kept{}
	}
	m := p.kept[k].picture
	if m == nil {
		m = build()
		p.added += len(m.Pix) + 1024
	}
	p.kept[k] = kept{m, p.frame}
	return m
}

// sweep ends a frame. Once much has been added, it drops what the frame did not use.
func (p *pictures) sweep() {
	if p.added > 8<<20 {
		p.added = 0
		for k, old := range p.kept {
			if old.frame != p.frame {
				delete(p.kept, k)
			}
		}
	}
	p.frame++
}

func (p *pictures) disc(radius int, i ink) *image.RGBA {
	return p.keep(key{size: radius, ink: i}, func() *image.RGBA {
		mask, r := image.NewAlpha(image.Rect(0, 0, 2*radius, 2*radius)), float64(radius)
		segment(mask, render.Point{X: r, Y: r}, render.Point{X: r, Y: r}, r)
		return tint(image.NewRGBA(mask.Rect), mask, i)
	})
}

func (p *pictures) glyph(kind icon, size int, i ink) *image.RGBA {
	return p.keep(key{icon: kind, size: size, ink: i}, func() *image.RGBA {
		mask, scale := image.NewAlpha(image.Rect(0, 0, size, size)), float64(size)/iconGrid
		for _, part := range kind.figures() {
			for n, at := range part.points {
				part.points[n] = render.Point{X: at.X * scale, Y: at.Y * scale}
			}
			if part.filled {
				fillPolygon(mask, part.points)
			}
			stroke(mask, part.points, scale)
		}
		return tint(image.NewRGBA(mask.Rect), mask, i)
	})
}

func tint(m *image.RGBA, mask *image.Alpha, i ink) *image.RGBA {
	draw.DrawMask(m, m.Rect, image.NewUniform(i.color()), image.Point{}, mask, mask.Rect.Min, draw.Over)
	return m
}

// fillPolygon leaves the edges to a stroke to smooth.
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
			segment(mask, at(n), at(n+1), radius)
		}
	}
}

func segment(mask *image.Alpha, a, b render.Point, radius float64) {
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

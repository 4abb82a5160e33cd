package controls

import (
	"image"
	"image/color"
	"math"
	"strings"

	"smilplay/render"
)

// ink is a colour, as 0xRRGGBBAA.
type ink uint32

// The palette, after the program's icon.
const (
	white  ink = 0xf5f6faff
	grey   ink = 0xa6abc2ff
	dim    ink = 0x7c819bff
	night  ink = 0x14162aff
	plate  ink = 0x161824ff
	card   ink = 0x1b1e30ff
	shade  ink = 0x00000070
	faint  ink = 0xffffff12
	hover  ink = 0xffffff26
	groove ink = 0xffffff40
	teal   ink = 0x4fd6c0ff
	amber  ink = 0xffc857ff
	coral  ink = 0xff7a6bff
)

func (i ink) color() color.NRGBA {
	return color.NRGBA{R: uint8(i >> 24), G: uint8(i >> 16), B: uint8(i >> 8), A: uint8(i)}
}

func (i ink) alpha(a uint8) ink { return i&^0xff | ink(a) }

// style is how a text is set.
type style struct {
	size       float64
	ink        ink
	bold, mono bool
}

// surface collects a frame's layers. Everything lands on whole device pixels, to be crisp.
type surface struct {
	view    View
	typeset func(Label) *image.RGBA
	layers  []render.Layer
	clip    render.Rect
	opacity float64
	pictures
}

func (s *surface) start() {
	clear(s.layers)
	s.layers, s.clip, s.opacity = s.layers[:0], s.view.bounds(), 1
}

func (s *surface) pixels(length float64) float64 { return math.Round(length * s.view.Density) }

func (s *surface) device(r render.Rect) render.Rect {
	x, y := s.pixels(r.X), s.pixels(r.Y)
	return render.Rect{X: x, Y: y, W: s.pixels(r.X+r.W) - x, H: s.pixels(r.Y+r.H) - y}
}

// add takes a layer whose Target is in device pixels.
func (s *surface) add(l render.Layer) {
	l.Clip, l.Opacity = l.Target.Intersect(s.device(s.clip)), s.opacity
	if !l.Clip.Empty() && l.Opacity > 0 {
		s.layers = append(s.layers, l)
	}
}

func (s *surface) fill(r render.Rect, i ink) {
	s.add(render.Layer{Color: i.color(), Target: s.device(r)})
}

func (s *surface) stretch(m image.Image, r render.Rect) {
	s.add(render.Layer{Image: m, Source: render.RectOf(m.Bounds()), Target: s.device(r)})
}

// put draws m pixel for pixel.
func (s *surface) put(m *image.RGBA, x, y float64) {
	target := render.RectOf(m.Rect)
	target.X, target.Y = s.pixels(x), s.pixels(y)
	s.add(render.Layer{Image: m, Source: render.RectOf(m.Rect), Target: target})
}

func (s *surface) size(m *image.RGBA) (w, h float64) {
	return float64(m.Rect.Dx()) / s.view.Density, float64(m.Rect.Dy()) / s.view.Density
}

// round fills a rounded rectangle with the quarters of one disc and three flat bands,
// so that a new size needs no new picture.
func (s *surface) round(r render.Rect, radius float64, i ink) {
	d := s.device(r)
	n := max(0, math.Floor(min(s.pixels(radius), d.W/2, d.H/2)))
	disc := s.disc(int(n), i)
	for _, q := range [...]render.Point{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}} {
		s.add(render.Layer{Image: disc, Source: box(q.X*n, q.Y*n, n, n), Target: box(d.X+q.X*(d.W-n), d.Y+q.Y*(d.H-n), n, n)})
	}
	for _, band := range [...]render.Rect{box(d.X+n, d.Y, d.W-2*n, n), box(d.X, d.Y+n, d.W, d.H-2*n), box(d.X+n, d.Y+d.H-n, d.W-2*n, n)} {
		s.add(render.Layer{Color: i.color(), Target: band})
	}
}

// plate is a background with a pale rim, which sets it off from a dark picture.
func (s *surface) plate(r render.Rect, radius float64, i ink) {
	s.round(inset(r, -1, -1), radius+1, hover)
	s.round(r, radius, i)
}

func (s *surface) dot(x, y, radius float64, i ink) {
	s.centred(s.disc(int(s.pixels(radius)), i), x, y)
}

func (s *surface) centred(m *image.RGBA, x, y float64) {
	w, h := s.size(m)
	s.put(m, x-w/2, y-h/2)
}

func (s *surface) icon(kind icon, in render.Rect, size float64, i ink) {
	s.centred(s.glyph(kind, int(s.pixels(size)), i), in.X+in.W/2, in.Y+in.H/2)
}

// paragraph sets text, wrapped at width unless that is 0.
func (s *surface) paragraph(text string, st style, width float64) *image.RGBA {
	const longest = 4000
	l := Label{
		Text: shorten(text, longest), Size: st.size * s.view.Density, Bold: st.bold, Mono: st.mono,
		Color: st.ink.color(), Width: int(s.pixels(max(width, 0))),
	}
	return s.keep(key{label: l}, func() *image.RGBA {
		if m := s.typeset(l); m != nil {
			return m
		}
		return &image.RGBA{}
	})
}

// line sets text on one line, cut short if it is wider than width.
func (s *surface) line(text string, st style, width float64) *image.RGBA {
	text = strings.Join(strings.Fields(text), " ")
	for n := min(len([]rune(text)), 200); n > 0; {
		m := s.paragraph(shorten(text, n), st, 0)
		w, _ := s.size(m)
		if w <= width {
			return m
		}
		n = min(n-1, int(float64(n)*width/w))
	}
	return &image.RGBA{}
}

// Alignments, as the share of the spare room that goes on the left.
const left, centre, right = 0, 0.5, 1

// write draws one line in r, and returns its width.
func (s *surface) write(text string, st style, r render.Rect, align float64) float64 {
	m := s.line(text, st, r.W)
	w, h := s.size(m)
	s.put(m, r.X+(r.W-w)*align, r.Y+(r.H-h)/2)
	return w
}

// wrap draws a paragraph from the top of r, and returns its height.
func (s *surface) wrap(text string, st style, r render.Rect) float64 {
	m := s.paragraph(text, st, max(r.W, 1))
	s.put(m, r.X, r.Y)
	_, h := s.size(m)
	return h
}

func (s *surface) width(text string, st style) float64 {
	w, _ := s.size(s.paragraph(text, st, 0))
	return w
}

func shorten(text string, most int) string {
	n := 0
	for i := range text {
		if n++; n > most {
			return strings.TrimRight(text[:i], " ") + "…"
		}
	}
	return text
}

func box(x, y, w, h float64) render.Rect { return render.Rect{X: x, Y: y, W: w, H: h} }

func inset(r render.Rect, dx, dy float64) render.Rect {
	return box(r.X+dx, r.Y+dy, r.W-2*dx, r.H-2*dy)
}

// clamp prefers lo if the bounds cross.
func clamp(v, lo, hi float64) float64 { return max(lo, min(v, hi)) }

package controls

import (
	"image"
	"math"
	"strings"

	"smilplay/render"
)

// textStyle is how a text is set.
type textStyle struct {
	size       float64
	color      rgba
	bold, mono bool
}

// surface collects a frame's layers. It rounds everything to whole device pixels, to keep edges sharp.
type surface struct {
	view    View
	typeset func(Label) *image.RGBA
	layers  []render.Layer
	clip    render.Rect
	opacity float64
	cache   imageCache
}

func (s *surface) beginFrame() {
	clear(s.layers)
	s.layers, s.clip, s.opacity = s.layers[:0], s.view.bounds(), 1
}

func (s *surface) pixels(length float64) float64 { return math.Round(length * s.view.Density) }

func (s *surface) toPixels(r render.Rect) render.Rect {
	x, y := s.pixels(r.X), s.pixels(r.Y)
	return render.Rect{X: x, Y: y, W: s.pixels(r.X+r.W) - x, H: s.pixels(r.Y+r.H) - y}
}

// add takes a layer whose Target is in device pixels.
func (s *surface) add(l render.Layer) {
	l.Clip, l.Opacity = l.Target.Intersect(s.toPixels(s.clip)), s.opacity
	if !l.Clip.Empty() && l.Opacity > 0 {
		s.layers = append(s.layers, l)
	}
}

func (s *surface) fill(r render.Rect, colour rgba) {
	s.add(render.Layer{Color: colour.nrgba(), Target: s.toPixels(r)})
}

func (s *surface) drawStretched(m image.Image, r render.Rect) {
	s.add(render.Layer{Image: m, Source: render.RectOf(m.Bounds()), Target: s.toPixels(r)})
}

// drawImage draws m pixel for pixel.
func (s *surface) drawImage(m *image.RGBA, x, y float64) {
	target := render.RectOf(m.Rect)
	target.X, target.Y = s.pixels(x), s.pixels(y)
	s.add(render.Layer{Image: m, Source: render.RectOf(m.Rect), Target: target})
}

func (s *surface) imageSize(m *image.RGBA) (w, h float64) {
	return float64(m.Rect.Dx()) / s.view.Density, float64(m.Rect.Dy()) / s.view.Density
}

// roundRect fills a rounded rectangle with the quarters of one disc and three flat bands,
// so that a new size needs no new picture.
func (s *surface) roundRect(r render.Rect, radius float64, colour rgba) {
	d := s.toPixels(r)
	n := max(0, math.Floor(min(s.pixels(radius), d.W/2, d.H/2)))
	disc := s.cache.disc(int(n), colour)
	for _, q := range [...]render.Point{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1}} {
		s.add(render.Layer{Image: disc, Source: box(q.X*n, q.Y*n, n, n), Target: box(d.X+q.X*(d.W-n), d.Y+q.Y*(d.H-n), n, n)})
	}
	for _, band := range [...]render.Rect{box(d.X+n, d.Y, d.W-2*n, n), box(d.X, d.Y+n, d.W, d.H-2*n), box(d.X+n, d.Y+d.H-n, d.W-2*n, n)} {
		s.add(render.Layer{Color: colour.nrgba(), Target: band})
	}
}

// roundRectWithRim is a background with a pale rim, which sets it off from a dark picture.
func (s *surface) roundRectWithRim(r render.Rect, radius float64, colour rgba) {
	s.roundRect(inset(r, -1, -1), radius+1, hoverColor)
	s.roundRect(r, radius, colour)
}

func (s *surface) drawDot(x, y, radius float64, colour rgba) {
	s.drawCentred(s.cache.disc(int(s.pixels(radius)), colour), x, y)
}

func (s *surface) drawCentred(m *image.RGBA, x, y float64) {
	w, h := s.imageSize(m)
	s.drawImage(m, x-w/2, y-h/2)
}

func (s *surface) drawIcon(kind icon, in render.Rect, size float64, colour rgba) {
	s.drawCentred(s.cache.glyph(kind, int(s.pixels(size)), colour), in.X+in.W/2, in.Y+in.H/2)
}

// typesetParagraph sets text, wrapped at width unless that is 0.
func (s *surface) typesetParagraph(text string, st textStyle, width float64) *image.RGBA {
	const longest = 4000
	l := Label{
		Text: truncateEnd(text, longest), Size: st.size * s.view.Density, Bold: st.bold, Mono: st.mono,
		Color: st.color.nrgba(), Width: int(s.pixels(max(width, 0))),
	}
	return s.cache.get(imageKey{label: l}, func() *image.RGBA {
		if m := s.typeset(l); m != nil {
			return m
		}
		return &image.RGBA{}
	})
}

// typesetLine sets text on one line, cut short if it is wider than width.
func (s *surface) typesetLine(text string, st textStyle, width float64) *image.RGBA {
	text = strings.Join(strings.Fields(text), " ")
	for n := min(len([]rune(text)), 200); n > 0; {
		m := s.typesetParagraph(truncateEnd(text, n), st, 0)
		w, _ := s.imageSize(m)
		if w <= width {
			return m
		}
		n = min(n-1, int(float64(n)*width/w))
	}
	return &image.RGBA{}
}

// Alignments, as the share of the spare room that goes on the left.
const left, centre, right = 0, 0.5, 1

// drawLine draws one line in r, and returns its width.
func (s *surface) drawLine(text string, st textStyle, r render.Rect, align float64) float64 {
	m := s.typesetLine(text, st, r.W)
	w, h := s.imageSize(m)
	s.drawImage(m, r.X+(r.W-w)*align, r.Y+(r.H-h)/2)
	return w
}

// drawParagraph draws a paragraph from the top of r, and returns its height.
func (s *surface) drawParagraph(text string, st textStyle, r render.Rect) float64 {
	m := s.typesetParagraph(text, st, max(r.W, 1))
	s.drawImage(m, r.X, r.Y)
	_, h := s.imageSize(m)
	return h
}

func (s *surface) textWidth(text string, st textStyle) float64 {
	w, _ := s.imageSize(s.typesetParagraph(text, st, 0))
	return w
}

func truncateEnd(text string, most int) string {
	n := 0
	for i := range text {
		n++
		if n > most {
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

package page

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	xdraw "golang.org/x/image/draw"

	"smilplay/media/internal/typeset"
)

// painter draws one strip of a layout, or a part of one.
type painter struct {
	*content
	stripKey
	// The strip has size pixels and shows area, in the document's pixels. dst is the part to paint.
	size image.Point
	area typeset.Area
	dst  *image.RGBA
	// base is the colour behind whatever has no background.
	base color.Color
}

type scaledKey struct {
	picture *picture
	size    image.Point
}

func (s *loaded) newPainter(l *layout, key stripKey, covers image.Rectangle) *painter {
	return &painter{
		content: s.content, stripKey: key, base: over(key.backdrop, color.Black),
		size: devicePixels(covers.Size(), key.scale), area: l.area(covers),
	}
}

func (s *loaded) paintStrip(l *layout, key stripKey, covers image.Rectangle) *image.RGBA {
	p := s.newPainter(l, key, covers)
	p.dst = image.NewRGBA(image.Rectangle{Max: p.size})
	s.scaled = s.paint(p, l, s.boxesOf(l, key.highlight, covers))
	return p.dst
}

// paintMark paints the part of a strip that its highlight changes, and returns where that lies in the
// strip. It returns nil if there is none.
func (s *loaded) paintMark(l *layout, key stripKey, covers image.Rectangle) (image.Image, image.Point) {
	p, boxes := s.newPainter(l, key, covers), s.boxesOf(l, key.highlight, covers)
	var part image.Rectangle
	for _, box := range boxes {
		const margin = 12 // The highlight and its letters reach out of the box.
		part = part.Union(p.device(l.area(box.Inset(-margin))))
	}
	p.dst = image.NewRGBA(part.Intersect(image.Rectangle{Max: p.size}))
	at := p.dst.Rect.Min
	if p.dst.Rect.Empty() {
		return nil, image.Point{}
	}
	s.paint(p, l, boxes)
	p.dst.Rect = p.dst.Rect.Sub(at)
	return p.dst, at
}

// paint returns the pictures as it has scaled them.
func (s *loaded) paint(p *painter, l *layout, highlight []image.Rectangle) map[scaledKey]image.Image {
	if p.reading {
		p.base = readingBackground()
		p.fill(p.dst.Rect, p.base)
	}
	if p.Background != nil {
		p.fill(p.dst.Rect, p.Background)
	}
	rows := p.area.Height / float64(p.size.Y)
	top, bottom := p.area.Y+float64(p.dst.Rect.Min.Y)*rows, p.area.Y+float64(p.dst.Rect.Max.Y)*rows
	for it := range l.itemsNear(top, bottom) {
		if it.frame != nil {
			p.frame(it)
		}
	}
	for _, box := range highlight {
		p.drawHighlight(l.area(box))
	}
	canvas := typeset.NewCanvasPart(p.dst, p.size, p.area)
	var images []typeset.Box
	for it := range l.itemsNear(top, bottom) {
		if it.text == nil {
			continue
		}
		text := s.shape(it.text)
		canvas.Draw(text.page, it.X, it.Y, func(style typeset.Style) typeset.Style { return p.restyle(style, it.under) })
		for box := range text.boxesAt(it) {
			if p.pictureOf(box.Tag) != nil {
				images = append(images, box)
			}
		}
	}
	return p.images(images, s.scaled)
}

// area is the reverse of pixels.
func (l *layout) area(r image.Rectangle) typeset.Area {
	at := func(n int) float64 { return float64(n) / l.zoom }
	return typeset.Area{X: at(r.Min.X), Y: at(r.Min.Y), Width: at(r.Dx()), Height: at(r.Dy())}
}

func (p *painter) device(a typeset.Area) image.Rectangle {
	at := func(x, y float64) image.Point {
		return image.Pt(
			int(math.Round((x-p.area.X)*float64(p.size.X)/p.area.Width)),
			int(math.Round((y-p.area.Y)*float64(p.size.Y)/p.area.Height)))
	}
	return image.Rectangle{at(a.X, a.Y), at(a.X+a.Width, a.Y+a.Height)}
}

func (p *painter) fill(r image.Rectangle, c color.Color) {
	draw.Draw(p.dst, r, image.NewUniform(c), image.Point{}, draw.Over)
}

func (p *painter) frame(it *item) {
	f := it.frame
	if f.Background != nil {
		p.fill(p.device(it.Area), f.Background)
	}
	if f.Border == (Edges{}) {
		return
	}
	c := f.BorderColor
	if c == nil {
		under := over(it.under, p.base)
		c = mix(under, typeset.TextColorOn(under), 0.35)
	}
	for side, width := range f.Border {
		if width <= 0 {
			continue
		}
		a := it.Area
		switch Side(side) {
		case Top:
			a.Height = width
		case Right:
			a.X, a.Width = a.X+a.Width-width, width
		case Bottom:
			a.Y, a.Height = a.Y+a.Height-width, width
		case Left:
			a.Width = width
		}
		r := p.device(a)
		r.Max = image.Pt(max(r.Max.X, r.Min.X+1), max(r.Max.Y, r.Min.Y+1))
		p.fill(r, c)
	}
}

// drawHighlight fills a box with the highlight colour, a little wider and with its corners
// cut.
func (p *painter) drawHighlight(a typeset.Area) {
	const overhang = 2
	if a.Height < overhang { // An empty anchor has nothing to mark.
		return
	}
	p.fill(p.device(typeset.Area{X: a.X - overhang, Y: a.Y + 1, Width: a.Width + 2*overhang, Height: a.Height - 2}), highlightColor())
	p.fill(p.device(typeset.Area{X: a.X - overhang + 1, Y: a.Y, Width: a.Width + 2*overhang - 2, Height: a.Height}), highlightColor())
}

// restyle makes the colour of a run legible. A colour that the author chose is kept if the
// author chose its background too.
func (p *painter) restyle(style typeset.Style, under color.Color) typeset.Style {
	if p.reading && p.inNarration(style.Tag) {
		style.Underline = false
		if _, isDefault := style.Color.(DefaultColor); isDefault {
			style.Color = nil
		}
	}
	if p.highlight != 0 && style.Tag >= p.highlight && style.Tag <= p.part(p.highlight).Last {
		style.Background, style.Color = nil, legible(style.Color, highlightColor(), 7)
		return style
	}
	under = over(style.Background, under)
	if _, isDefault := style.Color.(DefaultColor); isDefault {
		style.Color = legible(style.Color, over(under, p.base), 4.5)
	} else if style.Color == nil || !opaque(under) {
		style.Color = legible(style.Color, over(under, p.base), 3)
	}
	return style
}

func (c *content) inNarration(tag typeset.Tag) bool {
	for tag != 0 && !c.part(tag).Narration {
		tag = c.part(tag).Parent
	}
	return tag != 0
}

// images draws the pictures, and returns them as scaled for the next strip to reuse.
func (p *painter) images(boxes []typeset.Box, before map[scaledKey]image.Image) map[scaledKey]image.Image {
	scaled := map[scaledKey]image.Image{}
	for _, box := range boxes {
		r := p.device(box.Area)
		if !r.Overlaps(p.dst.Rect) {
			continue
		}
		key := scaledKey{p.pictureOf(box.Tag), r.Size()}
		src := key.picture.pixels
		if area(key.size) > imagePixels {
			xdraw.ApproxBiLinear.Scale(p.dst, r, src, src.Bounds(), draw.Over, nil)
			continue
		}
		if scaled[key] == nil {
			scaled[key] = before[key]
			if scaled[key] == nil {
				scaled[key] = resample(src, key.size)
			}
		}
		draw.Draw(p.dst, r, scaled[key], image.Point{}, draw.Over)
	}
	return scaled
}

package typeset

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"
	"sort"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/vector"
)

// Area is a rectangle of a Page, in its pixels.
type Area struct {
	X, Y, Width, Height float64
}

const (
	// subpixelSteps is how many places within a pixel a glyph can start at.
	subpixelSteps = 4
	// maxGlyphSide bounds the memory that one magnified glyph takes.
	maxGlyphSide    = 4096
	maxOutlineWidth = 4
)

// Draw paints the area so that it fills dst, whose origin is zero. Text with no colour of
// its own is in textColor. The cost depends only on what is in the area.
func (page *Page) Draw(dst *image.RGBA, area Area, textColor color.Color) {
	page.draw(dst, area, textColor, false)
}

// DrawOutline paints the text that has no colour of its own a pixel larger all round, for
// Draw to paint over.
func (page *Page) DrawOutline(dst *image.RGBA, area Area, c color.Color) {
	page.draw(dst, area, c, true)
}

func (page *Page) draw(dst *image.RGBA, area Area, textColor color.Color, outlining bool) {
	p := newPainter(dst, dst.Rect.Size(), area)
	p.outlining = outlining
	p.page(page, func(style Style) Style {
		switch {
		case style.Color == nil:
			style.Color = textColor
		case outlining:
			style.Color = nil
		}
		return style
	})
}

// Canvas draws many pages into one picture, rasterising each glyph once.
type Canvas struct {
	painter *painter
	area    Area
}

// NewCanvas returns a canvas on which area fills dst, whose origin is zero.
func NewCanvas(dst *image.RGBA, area Area) *Canvas { return NewCanvasPart(dst, dst.Rect.Size(), area) }

// NewCanvasPart is NewCanvas for a picture of some size, of which dst is the part to paint.
func NewCanvasPart(dst *image.RGBA, size image.Point, area Area) *Canvas {
	return &Canvas{newPainter(dst, size, area), area}
}

// Draw paints a page with its corner at x, y. Each run takes the colours and lines
// that restyle returns for it, and is left out if it then has no Color.
func (c *Canvas) Draw(page *Page, x, y float64, restyle func(Style) Style) {
	c.painter.area.X, c.painter.area.Y = c.area.X-x, c.area.Y-y
	c.painter.page(page, restyle)
}

func newPainter(dst *image.RGBA, size image.Point, area Area) *painter {
	return &painter{
		dst: dst, area: area, masks: map[maskKey]*image.Alpha{},
		scaleX: float64(size.X) / area.Width, scaleY: float64(size.Y) / area.Height,
	}
}

func (p *painter) page(page *Page, restyle func(Style) Style) {
	p.sideways = page.Sideways
	top, bottom := p.area.Y+float64(p.dst.Rect.Min.Y)/p.scaleY, p.area.Y+float64(p.dst.Rect.Max.Y)/p.scaleY
	// Marks and tails may reach into the area from the line on either side.
	first := sort.Search(len(page.lines), func(i int) bool { return page.lines[i].bottom > top })
	for _, l := range page.lines[max(first-1, 0):] {
		l.pieces = slices.Clone(l.pieces)
		for i := range l.pieces {
			l.pieces[i].style = restyle(l.pieces[i].style)
		}
		x := l.left(page.Width)
		if !p.outlining {
			p.backgrounds(&l, x)
		}
		from, to := l.textExtent(x)
		for _, piece := range l.pieces {
			end := x + toPixels(piece.Advance)
			if piece.style.Color != nil && !piece.isInset {
				p.piece(&piece, x, l.baseline)
				p.decorate(&piece.style, max(x, from), min(end, to), l.baseline)
			}
			x = end
		}
		if l.top >= bottom {
			break
		}
	}
}

// decorate draws the lines under and through the text between left and right.
func (p *painter) decorate(style *Style, left, right, baseline float64) {
	drawLine := func(above float64) {
		y := int(math.Round((baseline-p.area.Y)*p.scaleY) - math.Round((above*style.Size+style.Rise)*p.scaleY))
		thickness := max(1, int(math.Round(style.Size*p.scaleY/16)))
		r := image.Rect(int(math.Round((left-p.area.X)*p.scaleX)), y, int(math.Round((right-p.area.X)*p.scaleX)), y+thickness)
		if p.outlining {
			r = r.Inset(-p.outlineWidth())
		}
		draw.Draw(p.dst, r, image.NewUniform(style.Color), image.Point{}, draw.Over)
	}
	if style.Underline && left < right {
		drawLine(-0.12)
	}
	if style.Strike && left < right {
		drawLine(0.3)
	}
}

func (p *painter) outlineWidth() int { return int(min(max(math.Round(p.scaleY), 1), maxOutlineWidth)) }

type painter struct {
	outlining      bool
	dst            *image.RGBA
	area           Area
	sideways       bool
	scaleX, scaleY float64
	masks          map[maskKey]*image.Alpha
	rasterizer     vector.Rasterizer
}

type maskKey struct {
	face     *font.Face
	glyph    font.GID
	size     float64
	subpixel int
	slant    float64
	onSide   bool
}

func (p *painter) backgrounds(l *line, x float64) {
	at := func(x, y float64) image.Point {
		return image.Pt(int(math.Round((x-p.area.X)*p.scaleX)), int(math.Round((y-p.area.Y)*p.scaleY)))
	}
	for _, piece := range l.pieces {
		end := x + toPixels(piece.Advance)
		if c := piece.style.Background; c != nil {
			draw.Draw(p.dst, image.Rectangle{at(x, l.top), at(end, l.bottom)}, image.NewUniform(c), image.Point{}, draw.Over)
		}
		x = end
	}
}

func (p *painter) piece(piece *piece, pen, baseline float64) {
	textColor := image.NewUniform(piece.style.Color)
	size := toPixels(piece.Size)
	for _, g := range piece.Glyphs {
		x := pen + toPixels(g.XOffset) - p.area.X
		pen += toPixels(g.Advance)
		if g.Width == 0 || x < -8*size || x > p.area.Width+8*size {
			continue
		}
		// A baseline on a whole pixel keeps horizontal strokes sharp.
		y := math.Round((baseline-p.area.Y)*p.scaleY) - math.Round(toPixels(g.YOffset)*p.scaleY)
		steps := math.Round(x * p.scaleX * subpixelSteps)
		whole := math.Floor(steps / subpixelSteps)
		origin := image.Pt(int(whole), int(y))
		key := maskKey{piece.Face, g.GlyphID, size, int(steps - whole*subpixelSteps), piece.style.Slant, p.sideways && piece.standsUpright(g)}
		mask, ok := p.masks[key]
		if !ok {
			mask = p.rasterize(key)
			p.masks[key] = mask
		}
		if mask == nil {
			p.bitmap(piece.Face, g, origin)
			continue
		}
		draw.DrawMask(p.dst, mask.Rect.Add(origin), textColor, image.Point{}, mask, mask.Rect.Min, draw.Over)
	}
}

func (piece *piece) standsUpright(g shaping.Glyph) bool {
	return unicode.In(piece.text[g.TextIndex()], unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Bopomofo)
}

// rasterize returns a glyph's coverage around its origin, or nil if it has no outline.
func (p *painter) rasterize(key maskKey) *image.Alpha {
	outline, ok := key.face.GlyphDataOutline(key.glyph)
	if !ok || len(outline.Segments) == 0 {
		return nil
	}
	em := key.size / float64(key.face.Upem())
	place := func(pt font.SegmentPoint) (x, y float64) {
		x, y = (float64(pt.X)+key.slant*float64(pt.Y))*em, float64(pt.Y)*em
		if key.onSide {
			const midX, midY = 0.5, 0.38 // of an ideograph's em square
			x, y = (midX+midY)*key.size-y, x+(midY-midX)*key.size
		}
		return x*p.scaleX + float64(key.subpixel)/subpixelSteps, -y * p.scaleY
	}
	var bounds image.Rectangle
	for _, segment := range outline.Segments {
		for _, pt := range segment.ArgsSlice() {
			x, y := place(pt)
			bounds = bounds.Union(image.Rect(0, 0, 1, 1).Add(image.Pt(int(math.Floor(x)), int(math.Floor(y)))))
		}
	}
	if bounds.Dx() > maxGlyphSide || bounds.Dy() > maxGlyphSide {
		return nil
	}
	p.rasterizer.Reset(bounds.Dx(), bounds.Dy())
	p.trace(outline, func(pt font.SegmentPoint) (float32, float32) {
		x, y := place(pt)
		return float32(x - float64(bounds.Min.X)), float32(y - float64(bounds.Min.Y))
	})
	mask := image.NewAlpha(bounds)
	p.rasterizer.Draw(mask, bounds, image.Opaque, image.Point{})
	if p.outlining {
		return dilate(mask, p.outlineWidth())
	}
	return mask
}

// dilate grows a mask by some pixels on every side.
func dilate(mask *image.Alpha, by int) *image.Alpha {
	for _, step := range []image.Point{{X: 1}, {Y: 1}} {
		grown := image.NewAlpha(image.Rectangle{mask.Rect.Min.Sub(step.Mul(by)), mask.Rect.Max.Add(step.Mul(by))})
		for i := -by; i <= by; i++ {
			draw.Draw(grown, mask.Rect.Add(step.Mul(i)), mask, mask.Rect.Min, draw.Over)
		}
		mask = grown
	}
	return mask
}

func (p *painter) trace(outline font.GlyphOutline, place func(font.SegmentPoint) (x, y float32)) {
	z := &p.rasterizer
	for _, segment := range outline.Segments {
		ax, ay := place(segment.Args[0])
		bx, by := place(segment.Args[1])
		cx, cy := place(segment.Args[2])
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			z.ClosePath()
			z.MoveTo(ax, ay)
		case opentype.SegmentOpLineTo:
			z.LineTo(ax, ay)
		case opentype.SegmentOpQuadTo:
			z.QuadTo(ax, ay, bx, by)
		case opentype.SegmentOpCubeTo:
			z.CubeTo(ax, ay, bx, by, cx, cy)
		}
	}
	z.ClosePath()
}

// bitmap paints a glyph that is a picture, as colour emoji are.
func (p *painter) bitmap(face *font.Face, g shaping.Glyph, origin image.Point) {
	data, ok := face.GlyphDataBitmap(g.GlyphID)
	if !ok || data.Format != font.PNG {
		return
	}
	img, err := png.Decode(bytes.NewReader(data.Data))
	if err != nil {
		return
	}
	box := image.Rect(
		int(toPixels(g.XBearing)*p.scaleX), int(-toPixels(g.YBearing)*p.scaleY),
		int(toPixels(g.XBearing+g.Width)*p.scaleX), int(-toPixels(g.YBearing+g.Height)*p.scaleY))
	xdraw.BiLinear.Scale(p.dst, box.Add(origin), img, img.Bounds(), draw.Over, nil)
}

// Package text draws plain and timed text into the box that it is given.
//
// Start at New for plain text, and at Script for timed text: the readers of smilText,
// TTML, RealText and subtitles make a Script, and NewTimed draws it. The drawings are safe
// for concurrent use.
package text

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// maxShapedAtOnce is how many bytes of a text may be shaped while a frame waits. A longer file is a longDrawing.
const maxShapedAtOnce = 16 << 10

// New returns a Drawing of the plain paragraphs that read gives when it is loaded.
//
// Text wraps at the width of View.Box, and shrinks if the box is lower than one
// line. With an empty box it takes its natural size. View.Params style it.
func New(fonts *typeset.Fonts, read func() []typeset.Paragraph) track.Drawing {
	return &drawing{fonts: fonts, read: func(string) []typeset.Paragraph { return read() }}
}

// NewPlain is New for a file, whose declared charset a param may overrule.
func NewPlain(fonts *typeset.Fonts, data []byte, declared string) track.Drawing {
	if len(data) > maxShapedAtOnce {
		return &longDrawing{fonts: fonts, data: data, declared: declared}
	}
	return &drawing{fonts: fonts, read: func(label string) []typeset.Paragraph {
		return Plain(charset.Decode(data, cmp.Or(label, declared)))
	}}
}

type drawing struct {
	fonts *typeset.Fonts
	// read gives the text in a charset.
	read    func(charset string) []typeset.Paragraph
	loading sync.Mutex // Size and Draw never take it.
	loaded  atomic.Pointer[shapeCache]
}

// shapeCache is the text in each font that has been asked for lately.
type shapeCache struct {
	bytes int64

	mu     sync.Mutex
	plain  *shaped
	styled recent[font, *shaped]
}

type shaped struct {
	block      *typeset.Block
	lineHeight float64
	pages      recent[float64, *typeset.Page]
	pictures   recent[pictureKey, track.Picture]
}

// pictureKey is all that a picture depends on.
type pictureKey struct {
	box      image.Point
	covers   image.Rectangle
	pixels   image.Point
	backdrop color.NRGBA
	params   params
}

func (d *drawing) Info() track.Info { return track.Info{Visible: true, Flows: true} }

func (d *drawing) Load(ctx context.Context) (int64, error) {
	const pictureAllowance = 1 << 20
	d.loading.Lock()
	defer d.loading.Unlock()
	if all := d.loaded.Load(); all != nil {
		return all.bytes, nil
	}
	s, err := d.shape(ctx, font{})
	if err != nil {
		return 0, err
	}
	all := &shapeCache{plain: s, bytes: s.block.Bytes() + pictureAllowance}
	d.loaded.Store(all)
	return all.bytes, nil
}

func (d *drawing) Unload() { d.loaded.Store(nil) }

func (d *drawing) shape(ctx context.Context, f font) (*shaped, error) {
	block, err := typeset.Shape(ctx, d.fonts, f.apply(d.read(f.charset)))
	if err != nil {
		return nil, err
	}
	return &shaped{block: block, lineHeight: block.LineHeight()}, nil
}

// shapedIn returns the text in a font.
func (d *drawing) shapedIn(all *shapeCache, f font) *shaped {
	if f == (font{}) {
		return all.plain
	}
	return all.styled.get(f, func() *shaped {
		s, _ := d.shape(context.Background(), f) // It fails only when cancelled.
		return s
	})
}

func (d *drawing) Size(view track.View) image.Point {
	all := d.loaded.Load()
	if all == nil {
		return view.Box
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	p := readParams(view.Params)
	_, _, size := d.shapedIn(all, p.font).flow(view.Box, p.size)
	return size
}

func (d *drawing) Draw(view track.View) track.Picture {
	all := d.loaded.Load()
	if all == nil {
		return track.Picture{}
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	p := readParams(view.Params)
	s := d.shapedIn(all, p.font)
	page, zoom, size := s.flow(view.Box, p.size)
	key := pictureKeyFor(view, size)
	if key.covers.Empty() {
		return track.Picture{}
	}
	return s.pictures.get(key, func() track.Picture {
		return track.Picture{Image: key.paint(page, page.Height, zoom), Covers: key.covers}
	})
}

// pictureKeyFor describes the picture of a text that has some size in a view.
func pictureKeyFor(view track.View, size image.Point) pictureKey {
	covers := image.Rectangle{Max: size}
	if !view.Visible.Empty() {
		covers = covers.Intersect(view.Visible)
	} else if view.Box.Y > 0 {
		covers.Max.Y = view.Box.Y
	}
	return pictureKey{view.Box, covers, pixels(covers.Size(), view.Scale), view.Backdrop, readParams(view.Params)}
}

// drawable is a typeset.Page, or something that draws as one.
type drawable interface {
	Draw(dst *image.RGBA, area typeset.Area, c color.Color)
	DrawOutline(dst *image.RGBA, area typeset.Area, c color.Color)
}

func (l pictureKey) paint(page drawable, height, zoom float64) image.Image {
	img, p := image.NewRGBA(image.Rectangle{Max: l.pixels}), l.params
	top := math.Floor(max(float64(l.box.Y)-height*zoom, 0) * p.place)
	area := typeset.Area{
		X: float64(l.covers.Min.X) / zoom, Y: (float64(l.covers.Min.Y) - top) / zoom,
		Width: float64(l.covers.Dx()) / zoom, Height: float64(l.covers.Dy()) / zoom,
	}
	var textColor color.Color = p.textColor
	if p.background.A > 0 {
		draw.Draw(img, img.Rect, image.NewUniform(p.background), image.Point{}, draw.Src)
	}
	switch {
	case p.hasTextColor:
	case p.background.A >= 0x80:
		textColor = typeset.TextColorOn(p.background)
	default:
		textColor = typeset.TextColorOn(l.backdrop)
		// An outline does not show on the backdrop, but keeps the text legible over a picture.
		if l.backdrop.A == 0xff && p.background.A == 0 {
			page.DrawOutline(img, area, l.backdrop)
		}
	}
	page.Draw(img, area, textColor)
	return img
}

// flow returns the page for a box and a font size, the factor that it is shown at,
// and its size then.
func (s *shaped) flow(box image.Point, em float64) (page *typeset.Page, zoom float64, size image.Point) {
	zoom = zoomFor(box, em, s.lineHeight)
	width := float64(box.X) / zoom
	page = s.pages.get(width, func() *typeset.Page { return s.block.Wrap(width) })
	return page, zoom, zoomedSize(box, page.Width, page.Height, zoom)
}

// zoomFor returns the factor that gives text a font size, or less if a line would not fit the box.
func zoomFor(box image.Point, em, lineHeight float64) float64 {
	zoom := cmp.Or(em, defaultSize) / defaultSize
	if box.Y > 0 {
		return min(zoom, float64(box.Y)/lineHeight)
	}
	return zoom
}

func zoomedSize(box image.Point, width, height, zoom float64) image.Point {
	whole := func(v float64) int { return int(math.Ceil(v*zoom - 1e-6)) }
	return image.Pt(max(box.X, whole(width)), max(box.Y, whole(height)))
}

// Package text shows paragraphs as content that flows into the box it is given.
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
	"time"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// opening is how many bytes of a text may be shaped while a frame waits.
const opening = 16 << 10

// New returns a Drawing of the plain paragraphs that read gives when it is loaded.
//
// Text wraps at the width of View.Box, and shrinks if the box is lower than one
// line. With an empty box it takes its natural size. View.Params style it.
func New(fonts *typeset.Fonts, read func() []typeset.Paragraph) track.Drawing {
	return &drawing{fonts: fonts, read: func(string, int) []typeset.Paragraph { return read() }}
}

// NewPlain is New for a file, whose declared charset a param may overrule.
func NewPlain(fonts *typeset.Fonts, data []byte, declared string) track.Drawing {
	return &drawing{fonts: fonts, long: len(data) > opening, read: func(label string, limit int) []typeset.Paragraph {
		return Plain(charset.Decode(data[:min(limit, len(data))], cmp.Or(label, declared)))
	}}
}

type drawing struct {
	fonts *typeset.Fonts
	// read gives the text in a charset, and may stop after limit bytes.
	read    func(charset string, limit int) []typeset.Paragraph
	long    bool
	loading sync.Mutex // Size and Draw never take it.
	loaded  atomic.Pointer[shapings]
}

// shapings is the text in each font that has been asked for lately.
type shapings struct {
	bytes int64
	// unloaded is closed to end the goroutines that shape a long text.
	unloaded chan struct{}

	mu     sync.Mutex
	plain  *shaped
	styled recent[font, *shaped]
}

type shaped struct {
	block      *typeset.Block
	lineHeight float64
	// rest, unless nil, will give the whole of a text of which this is the opening.
	rest     chan *shaped
	pages    recent[float64, *typeset.Page]
	pictures recent[look, track.Picture]
}

// look is all that a picture depends on.
type look struct {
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
	s, err := d.shape(ctx, font{}, math.MaxInt)
	if err != nil {
		return 0, err
	}
	all := &shapings{plain: s, bytes: s.block.Bytes() + pictureAllowance, unloaded: make(chan struct{})}
	d.loaded.Store(all)
	return all.bytes, nil
}

func (d *drawing) Unload() {
	if all := d.loaded.Swap(nil); all != nil {
		close(all.unloaded)
	}
}

func (d *drawing) shape(ctx context.Context, f font, limit int) (*shaped, error) {
	block, err := typeset.Shape(ctx, d.fonts, f.apply(d.read(f.charset, limit)))
	if err != nil {
		return nil, err
	}
	return &shaped{block: block, lineHeight: block.LineHeight()}, nil
}

// in returns the text in a font. Of a long text only the opening is shaped at
// once, and stands in until a goroutine has shaped the whole.
func (d *drawing) in(all *shapings, f font) *shaped {
	if f == (font{}) {
		return all.plain
	}
	s := all.styled.get(f, func() *shaped {
		s, _ := d.shape(context.Background(), f, opening) // It fails only when cancelled.
		if d.long {
			s.rest = make(chan *shaped, 1)
			go d.shapeWhole(f, s.rest, all.unloaded)
		}
		return s
	})
	select {
	case complete := <-s.rest:
		*s = *complete
	default:
	}
	return s
}

func (d *drawing) shapeWhole(f font, result chan<- *shaped, unloaded <-chan struct{}) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	go func() {
		select {
		case <-unloaded:
			cancel()
		case <-ctx.Done():
		}
	}()
	if s, err := d.shape(ctx, f, math.MaxInt); err == nil {
		result <- s
	}
}

func (d *drawing) Size(view track.View) image.Point {
	all := d.loaded.Load()
	if all == nil {
		return view.Box
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	p := readParams(view.Params)
	_, _, size := d.in(all, p.font).flow(view.Box, p.size)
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
	s := d.in(all, p.font)
	page, zoom, size := s.flow(view.Box, p.size)
	covers := image.Rectangle{Max: size}
	if !view.Visible.Empty() {
		covers = covers.Intersect(view.Visible)
	} else if view.Box.Y > 0 {
		covers.Max.Y = view.Box.Y
	}
	if covers.Empty() {
		return track.Picture{}
	}
	l := look{view.Box, covers, pixels(covers.Size(), view.Scale), view.Backdrop, p}
	picture := s.pictures.get(l, func() track.Picture { return track.Picture{Image: l.paint(page, zoom), Covers: covers} })
	if s.rest != nil {
		picture.Holds = 100 * time.Millisecond
	}
	return picture
}

func (l look) paint(page *typeset.Page, zoom float64) image.Image {
	img, p := image.NewRGBA(image.Rectangle{Max: l.pixels}), l.params
	top := math.Floor(max(float64(l.box.Y)-page.Height*zoom, 0) * p.place)
	area := typeset.Area{
		X: float64(l.covers.Min.X) / zoom, Y: (float64(l.covers.Min.Y) - top) / zoom,
		Width: float64(l.covers.Dx()) / zoom, Height: float64(l.covers.Dy()) / zoom,
	}
	var ink color.Color = p.ink
	if p.background.A > 0 {
		draw.Draw(img, img.Rect, image.NewUniform(p.background), image.Point{}, draw.Src)
	}
	switch {
	case p.coloured:
	case p.background.A >= 0x80:
		ink = typeset.InkOn(p.background)
	default:
		ink = typeset.InkOn(l.backdrop)
		// A rim does not show on the backdrop, but keeps the text legible over a picture.
		if l.backdrop.A == 0xff && p.background.A == 0 {
			page.Rim(img, area, l.backdrop)
		}
	}
	page.Draw(img, area, ink)
	return img
}

// flow returns the page for a box and a font size, the factor that it is shown at,
// and its size then.
func (s *shaped) flow(box image.Point, em float64) (page *typeset.Page, zoom float64, size image.Point) {
	zoom = cmp.Or(em, defaultSize) / defaultSize
	if box.Y > 0 {
		zoom = min(zoom, float64(box.Y)/s.lineHeight)
	}
	width := float64(box.X) / zoom
	page = s.pages.get(width, func() *typeset.Page { return s.block.Wrap(width) })
	whole := func(v float64) int { return int(math.Ceil(v*zoom - 1e-6)) }
	return page, zoom, image.Pt(max(box.X, whole(page.Width)), max(box.Y, whole(page.Height)))
}

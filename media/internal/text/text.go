// Package text shows paragraphs as content that flows into the box it is given.
package text

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

const (
	// views is how many pages and pictures are kept for one text.
	views = 8
	// maxSide bounds a picture. A larger one is drawn coarser.
	maxSide = 8192
)

// New returns a Drawing of the paragraphs that read gives when it is loaded.
//
// Text wraps at the width of View.Box, and shrinks if the box is lower than one
// line. With an empty box it takes its natural size.
func New(fonts *typeset.Fonts, read func() []typeset.Paragraph) track.Drawing {
	return &drawing{fonts: fonts, read: read}
}

type drawing struct {
	fonts   *typeset.Fonts
	read    func() []typeset.Paragraph
	loading sync.Mutex // Size and Draw never take it.
	loaded  atomic.Pointer[shaped]
}

type shaped struct {
	lineHeight float64
	bytes      int64

	mu       sync.Mutex
	block    *typeset.Block
	pages    recent[float64, *typeset.Page]
	pictures recent[look, track.Picture]
}

// look is all that a picture depends on.
type look struct {
	box    image.Point
	covers image.Rectangle
	pixels image.Point
	ink    color.Gray
}

func (d *drawing) Info() track.Info { return track.Info{Visible: true, Flows: true} }

func (d *drawing) Load(ctx context.Context) (int64, error) {
	const pictureAllowance = 1 << 20
	d.loading.Lock()
	defer d.loading.Unlock()
	if s := d.loaded.Load(); s != nil {
		return s.bytes, nil
	}
	block, err := typeset.Shape(ctx, d.fonts, d.read())
	if err != nil {
		return 0, err
	}
	s := &shaped{block: block, lineHeight: block.LineHeight(), bytes: block.Bytes() + pictureAllowance}
	d.loaded.Store(s)
	return s.bytes, nil
}

func (d *drawing) Unload() { d.loaded.Store(nil) }

func (d *drawing) Size(view track.View) image.Point {
	s := d.loaded.Load()
	if s == nil {
		return view.Box
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_, _, size := s.flow(view.Box)
	return size
}

func (d *drawing) Draw(view track.View) track.Picture {
	s := d.loaded.Load()
	if s == nil {
		return track.Picture{}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	page, shrink, size := s.flow(view.Box)
	covers := image.Rectangle{Max: size}
	if !view.Visible.Empty() {
		covers = covers.Intersect(view.Visible)
	} else if view.Box.Y > 0 {
		covers.Max.Y = view.Box.Y
	}
	if covers.Empty() {
		return track.Picture{}
	}
	l := look{view.Box, covers, pixels(covers.Size(), view.Scale), inkOn(view.Backdrop)}
	return s.pictures.get(l, func() track.Picture {
		img := image.NewRGBA(image.Rectangle{Max: l.pixels})
		page.Draw(img, typeset.Area{
			X: float64(covers.Min.X) / shrink, Y: float64(covers.Min.Y) / shrink,
			Width: float64(covers.Dx()) / shrink, Height: float64(covers.Dy()) / shrink,
		}, l.ink)
		return track.Picture{Image: img, Covers: covers}
	})
}

// flow returns the page for a box, the factor that it is shown at, and its size then.
func (s *shaped) flow(box image.Point) (page *typeset.Page, shrink float64, size image.Point) {
	shrink = 1
	if box.Y > 0 {
		shrink = min(1, float64(box.Y)/s.lineHeight)
	}
	width := float64(box.X) / shrink
	page = s.pages.get(width, func() *typeset.Page { return s.block.Wrap(width) })
	whole := func(v float64) int { return int(math.Ceil(v*shrink - 1e-6)) }
	return page, shrink, image.Pt(max(box.X, whole(page.Width)), max(box.Y, whole(page.Height)))
}

func pixels(size image.Point, scale float64) image.Point {
	if !(scale > 0) {
		scale = 1
	}
	side := func(n int) int { return int(min(max(math.Round(float64(n)*scale), 1), maxSide)) }
	return image.Pt(side(size.X), side(size.Y))
}

// inkOn returns black or white, whichever has more contrast as WCAG measures it.
// What shows through a translucent backdrop is taken to be black, like the root.
func inkOn(backdrop color.NRGBA) color.Gray {
	linear := func(c uint8) float64 {
		return math.Pow((float64(c)*float64(backdrop.A)/(255*255)+0.055)/1.055, 2.4)
	}
	luminance := 0.2126*linear(backdrop.R) + 0.7152*linear(backdrop.G) + 0.0722*linear(backdrop.B)
	if (luminance+0.05)/0.05 > 1.05/(luminance+0.05) {
		return color.Gray{}
	}
	return color.Gray{Y: 0xff}
}

// recent keeps the last few values used, the latest at the end.
type recent[K comparable, V any] []entry[K, V]

type entry[K comparable, V any] struct {
	key   K
	value V
}

func (r *recent[K, V]) get(key K, build func() V) V {
	for i, e := range *r {
		if e.key == key {
			*r = append(slices.Delete(*r, i, i+1), e)
			return e.value
		}
	}
	if len(*r) == views {
		*r = slices.Delete(*r, 0, 1)
	}
	value := build()
	*r = append(*r, entry[K, V]{key, value})
	return value
}

package text

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"
	"sort"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// NewTimed returns a Drawing of a script, which must not change afterwards. A
// window is also track.Hypertext, and text that flows track.Marked.
func NewTimed(ctx context.Context, fonts *typeset.Fonts, script *Script) (track.Drawing, error) {
	switch {
	case script.Captions:
		return &captions{fonts: fonts, script: script, changes: script.changes()}, nil
	case script.Window != nil:
		return &window{fonts: fonts, script: script, changes: script.changes()}, nil
	}
	d := &timed{fonts: fonts, script: script, changes: script.changes(), duration: script.Duration}
	if m := script.Motion; m.IsSmooth() && !m.Auto && m.Rate > 0 && (m.Enters || m.Leaves) && !script.Endless && !script.Stepped {
		d.duration = max(d.duration, d.concealedDuration(ctx))
	}
	return d, ctx.Err()
}

type timed struct {
	fonts    *typeset.Fonts
	script   *Script
	changes  []time.Duration
	duration time.Duration
	loaded   atomic.Pointer[timedCache]
}

// timedCache is the work that a timed text keeps while it is loaded.
type timedCache struct {
	bytes int64

	mu       sync.Mutex
	pages    recent[pageKey, *typeset.Page]
	pictures recent[stripKey, image.Image]
}

// pageKey is all that a page depends on.
type pageKey struct {
	since time.Duration
	width int
}

// stripKey is all that a picture depends on. It does not change as the text moves
// within it.
type stripKey struct {
	page     *typeset.Page
	area     image.Rectangle
	pixels   image.Point
	backdrop color.NRGBA
}

func (d *timed) Info() track.Info {
	s := d.script
	return track.Info{
		Width: s.Size.X, Height: s.Size.Y, Duration: d.duration, Endless: s.Endless,
		Visible: true, Flows: true, Outlasts: true,
	}
}

func (d *timed) Marker(name string) (time.Duration, bool) {
	at, ok := d.script.Markers[name]
	return at, ok
}

// Load shapes all the text once, so that Draw never waits for a font.
func (d *timed) Load(ctx context.Context) (int64, error) {
	const pictureAllowance = 4 << 20
	if s := d.loaded.Load(); s != nil {
		return s.bytes, nil
	}
	block, err := typeset.Shape(ctx, d.fonts, d.script.paragraphs(func(*Piece) bool { return true }))
	if err != nil {
		return 0, err
	}
	s := &timedCache{bytes: block.Bytes() + pictureAllowance}
	d.loaded.CompareAndSwap(nil, s)
	return s.bytes, nil
}

func (d *timed) Unload() { d.loaded.Store(nil) }

func (d *timed) Size(view track.View) image.Point {
	s := d.loaded.Load()
	if s == nil {
		return view.Box
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return d.swapAxes(d.frame(context.Background(), s, view).size)
}

func (d *timed) Draw(view track.View) track.Picture {
	s := d.loaded.Load()
	if s == nil {
		return track.Picture{}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	f := d.frame(context.Background(), s, view)
	page, corner := f.page, f.corner
	if d.script.Flow == Rightward {
		corner.Y = f.size.Y - corner.Y - ceilPixels(page.Height)
	}
	area := d.visibleArea(f.size, view.Visible).Sub(corner)
	if d.script.Motion.IsSmooth() {
		area = widen(area, d.script.Motion.Mode)
	}
	backdrop := view.Backdrop
	if d.script.Background.A > 0 {
		backdrop = d.script.Background
	}
	key := stripKey{page, area, pixels(area.Size(), view.Scale), backdrop}
	covers := area.Add(corner)
	if d.script.Flow != Downward {
		covers = image.Rect(f.size.Y-covers.Max.Y, covers.Min.X, f.size.Y-covers.Min.Y, covers.Max.X)
	}
	return track.Picture{Image: s.pictures.get(key, func() image.Image { return d.paint(key) }), Covers: covers, Holds: f.holds}
}

// visibleArea returns the visible part of the content, before it is turned.
func (d *timed) visibleArea(size image.Point, visible image.Rectangle) image.Rectangle {
	if d.script.Flow != Downward {
		visible = image.Rect(visible.Min.Y, size.Y-visible.Max.X, visible.Max.Y, size.Y-visible.Min.X)
	}
	all := image.Rectangle{Max: size}
	return cmp.Or(all.Intersect(visible), all)
}

// widen doubles an area along the movement, so that one picture serves until the text has
// moved by the area's length.
func widen(area image.Rectangle, mode Mode) image.Rectangle {
	from, to := &area.Min.Y, &area.Max.Y
	if mode == Crawl {
		from, to = &area.Min.X, &area.Max.X
	}
	length := *to - *from
	*from -= (*from%length + length) % length
	*to = *from + 2*length
	return area
}

func (d *timed) paint(s stripKey) image.Image {
	img := image.NewRGBA(image.Rectangle{Max: s.pixels})
	if d.script.Background.A > 0 {
		draw.Draw(img, img.Rect, image.NewUniform(d.script.Background), image.Point{}, draw.Src)
	}
	page := s.page
	if d.script.Flow == Rightward {
		page = page.Reversed()
	}
	area := typeset.Area{
		X: float64(s.area.Min.X), Y: float64(s.area.Min.Y), Width: float64(s.area.Dx()), Height: float64(s.area.Dy()),
	}
	// An outline does not show on the backdrop, but keeps the text legible over a picture.
	if s.backdrop.A == 0xff {
		page.DrawOutline(img, area, s.backdrop)
	}
	page.Draw(img, area, typeset.TextColorOn(s.backdrop))
	if d.script.Flow == Downward {
		return img
	}
	turned := image.NewRGBA(image.Rect(0, 0, s.pixels.Y, s.pixels.X))
	for y := range s.pixels.Y {
		for x := range s.pixels.X {
			turned.SetRGBA(s.pixels.Y-1-y, x, img.RGBAAt(x, y))
		}
	}
	return turned
}

// swapAxes swaps X and Y for vertical writing, so that X always runs along a line.
func (d *timed) swapAxes(size image.Point) image.Point {
	if d.script.Flow == Downward {
		return size
	}
	return image.Pt(size.Y, size.X)
}

// page lays out the text that shows at a time.
func (d *timed) page(ctx context.Context, s *timedCache, at time.Duration, width int) *typeset.Page {
	since, _ := lastAndNext(d.changes, at)
	if d.script.Motion.Mode == Crawl {
		width = 0
	}
	return s.pages.get(pageKey{since, width}, func() *typeset.Page {
		block, err := typeset.Shape(ctx, d.fonts, d.script.Paragraphs(since))
		if err != nil { // Only NewTimed can be cancelled, and it reports that.
			return &typeset.Page{}
		}
		page := block.Wrap(float64(width))
		page.Sideways = d.script.Flow != Downward
		return page
	})
}

// lastAndNext returns the last of the times up to at, or zero, and the next, or Forever.
func lastAndNext(times []time.Duration, at time.Duration) (last, next time.Duration) {
	i := sort.Search(len(times), func(i int) bool { return times[i] > at })
	next = Forever
	if i > 0 {
		last = times[i-1]
	}
	if i < len(times) {
		next = times[i]
	}
	return last, next
}

// ceilPixels rounds up to pixels, unless the excess is too small to see.
func ceilPixels(length float64) int { return int(math.Ceil(length - 1.0/32)) }

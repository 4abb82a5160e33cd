package text

import (
	"cmp"
	"context"
	"image"
	"image/draw"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// Window makes a script a picture of its own Size, in which every piece has its
// place whether it shows or not.
type Window struct {
	// Sections divide the pieces among them, in order.
	Sections []Section
	// CrawlRate is leftwards and ScrollRate upwards, in pixels a second.
	CrawlRate, ScrollRate float64
	// Enters starts crawling text beyond the right edge, and Loops brings it back
	// there once it has left.
	Enters, Loops bool
	// FollowsLastLine moves the text up just enough to keep its latest line in view.
	FollowsLastLine bool
}

// Section is a stretch of pieces that are laid out together.
type Section struct {
	// First is the index of its first piece.
	First int
	// X and Y are its corner. Y counts from Level.
	X, Y  float64
	Level Level
	// Since is when it starts to move. Neighbours with the same time move as one.
	Since time.Duration
}

// Level is what the top of a section is measured from.
type Level uint8

// The levels.
const (
	WindowTop Level = iota
	// LastLine is the top of the last line of the section before, and NextLine its bottom.
	LastLine
	NextLine
)

type window struct {
	fonts   *typeset.Fonts
	script  *Script
	changes []time.Duration
	loaded  atomic.Pointer[windowPages]
}

type windowPages struct {
	bytes int64

	mu       sync.Mutex
	sections []sectionPage
	pictures recent[windowKey, image.Image]
}

// sectionPage is a section that is laid out. Each run's tag is its piece's index plus one.
type sectionPage struct {
	page  *typeset.Page
	boxes []typeset.Box
	x, y  float64
	since time.Duration
	// begin and end bound the times of its pieces.
	begin, end time.Duration
	// length is how far the sections that move with it reach to the right.
	length *float64
}

// windowKey is all that a picture depends on.
type windowKey struct {
	at     time.Duration
	pixels image.Point
}

func (d *window) Info() track.Info {
	s := d.script
	return track.Info{Width: s.Size.X, Height: s.Size.Y, Duration: s.Duration, Endless: s.Endless, Visible: true}
}

func (d *window) Size(track.View) image.Point { return d.script.Size }

func (d *window) Unload() { d.loaded.Store(nil) }

// Load lays out all the text, as neither time nor the view changes its lines.
func (d *window) Load(ctx context.Context) (int64, error) {
	const pictureAllowance = 4 << 20
	if w := d.loaded.Load(); w != nil {
		return w.bytes, nil
	}
	paragraphs, starts := d.compose()
	block, err := typeset.Shape(ctx, d.fonts, paragraphs)
	if err != nil {
		return 0, err
	}
	w := &windowPages{bytes: block.Bytes() + pictureAllowance}
	before := sectionPage{page: new(typeset.Page), since: -1}
	for i := range d.script.Window.Sections {
		before = d.layOutSection(i, block.Slice(starts[i], starts[i+1]), &before)
		w.sections = append(w.sections, before)
	}
	d.loaded.CompareAndSwap(nil, w)
	return w.bytes, nil
}

// compose returns every paragraph. Those of section i are from starts[i] up to
// starts[i+1].
func (d *window) compose() (paragraphs []typeset.Paragraph, starts []int) {
	var c paragraphBuilder
	for i, section := range d.script.Window.Sections {
		starts = append(starts, len(c.done))
		for n, p := range d.pieces(i) {
			p.Style.Tag = typeset.Tag(section.First + n + 1)
			c.piece(&p)
		}
		c.end()
	}
	return c.done, append(starts, len(c.done))
}

func (d *window) pieces(section int) []Piece {
	sections, end := d.script.Window.Sections, len(d.script.Pieces)
	if section+1 < len(sections) {
		end = sections[section+1].First
	}
	return d.script.Pieces[sections[section].First:end]
}

func (d *window) layOutSection(i int, block *typeset.Block, before *sectionPage) sectionPage {
	section, size := d.script.Window.Sections[i], d.script.Size
	page := block.Wrap(max(float64(size.X)-section.X, 1))
	s := sectionPage{page: page, boxes: page.Boxes(), x: section.X, y: section.Y, since: section.Since, begin: Forever, length: before.length}
	switch section.Level {
	case WindowTop:
		s.y += math.Floor(max(float64(size.Y)-page.Height, 0) * d.script.Place)
	case LastLine:
		s.y += before.y + before.page.Top(max(before.page.Lines()-1, 0))
	case NextLine:
		s.y += before.y + before.page.Height
	}
	if s.since != before.since {
		s.length = new(float64)
	}
	for _, b := range s.boxes {
		*s.length = max(*s.length, s.x+b.X+b.Width)
	}
	for _, p := range d.pieces(i) {
		s.begin, s.end = min(s.begin, p.Begin), max(s.end, p.End)
	}
	return s
}

// pictureTime returns the time of the picture that shows in a view, and how long it holds.
func (d *window) pictureTime(view track.View) (at, holds time.Duration) {
	at, next := lastAndNext(d.changes, view.At)
	w := d.script.Window
	if rate := max(w.CrawlRate, w.ScrollRate); rate > 0 {
		// One device pixel at a time, as far as the frame rate allows.
		step := max(seconds(1/(rate*max(math.Floor(view.Scale), 1))), time.Second/60)
		last := view.At - view.At%step
		at, next = max(at, last), min(next, last+step)
	}
	if next == Forever {
		return at, 0
	}
	return at, next - view.At
}

// showing returns the sections that show at a time, moved to where they are then.
func (d *window) showing(pages *windowPages, at time.Duration) []sectionPage {
	var sections []sectionPage
	w, size := d.script.Window, d.script.Size
	overflow := 0.0
	for _, s := range pages.sections {
		if at < s.begin || at >= s.end {
			continue
		}
		elapsed := max(at-s.since, 0).Seconds()
		crawled := w.CrawlRate * elapsed
		if w.Enters && w.CrawlRate > 0 {
			s.x += float64(size.X)
			if w.Loops {
				crawled = math.Mod(crawled, float64(size.X)+*s.length)
			}
		}
		s.x, s.y = s.x-crawled, s.y-w.ScrollRate*elapsed
		for i := len(s.boxes) - 1; w.FollowsLastLine && i >= 0; i-- {
			if b := s.boxes[i]; d.shown(b.Tag, at) != nil && d.shown(b.Tag, at).Text != "" {
				overflow = max(overflow, s.y+b.Y+b.Height-float64(size.Y))
				break
			}
		}
		sections = append(sections, s)
	}
	for i := range sections {
		sections[i].y -= overflow
	}
	return sections
}

// shown returns the piece with a tag, or nil if it does not show at the time.
func (d *window) shown(tag typeset.Tag, at time.Duration) *Piece {
	if p := &d.script.Pieces[tag-1]; p.Begin <= at && at < p.End {
		return p
	}
	return nil
}

func (d *window) Draw(view track.View) track.Picture {
	w := d.loaded.Load()
	if w == nil {
		return track.Picture{}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	at, holds := d.pictureTime(view)
	l := windowKey{at, pixels(d.script.Size, view.Scale)}
	img := w.pictures.get(l, func() image.Image { return d.paint(w, l) })
	return track.Picture{Image: img, Covers: image.Rectangle{Max: d.script.Size}, Holds: holds}
}

func (d *window) paint(w *windowPages, l windowKey) image.Image {
	img := image.NewRGBA(image.Rectangle{Max: l.pixels})
	draw.Draw(img, img.Rect, image.NewUniform(d.script.Background), image.Point{}, draw.Src)
	canvas := typeset.NewCanvas(img, typeset.Area{Width: float64(d.script.Size.X), Height: float64(d.script.Size.Y)})
	textColor := typeset.TextColorOn(d.script.Background)
	for _, s := range d.showing(w, l.at) {
		canvas.Draw(s.page, s.x, s.y, func(style typeset.Style) typeset.Style {
			if d.shown(style.Tag, l.at) == nil {
				style.Color, style.Background = nil, nil
			} else if style.Color == nil {
				style.Color = textColor
			}
			return style
		})
	}
	return img
}

func (d *window) Spots(view track.View) []track.Spot {
	w := d.loaded.Load()
	if w == nil {
		return nil
	}
	var spots []track.Spot
	at, _ := d.pictureTime(view)
	seen := cmp.Or(view.Visible, image.Rectangle{Max: d.script.Size}).Intersect(image.Rectangle{Max: d.script.Size})
	for _, s := range d.showing(w, at) {
		for _, b := range s.boxes {
			p, x, y := d.shown(b.Tag, at), s.x+b.X, s.y+b.Y
			box := image.Rect(int(x), int(y), ceilPixels(x+b.Width), ceilPixels(y+b.Height)).Intersect(seen)
			if p == nil || p.Href == "" || box.Empty() {
				continue
			}
			if len(spots) == 0 || spots[len(spots)-1].Href != p.Href {
				spots = append(spots, track.Spot{Href: p.Href})
			}
			last := &spots[len(spots)-1]
			last.Boxes = append(last.Boxes, box)
		}
	}
	return spots
}

// Locate finds nothing, as no part of a window has a name.
func (d *window) Locate(track.View, string) (image.Rectangle, bool) { return image.Rectangle{}, false }

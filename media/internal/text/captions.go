package text

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// CaptionSize is the Style.Size that stands for a caption of ordinary size. The
// size shown follows the box.
const CaptionSize = 16

// A caption's measures, at CaptionSize.
const (
	captionLine    = 1.17 * CaptionSize
	captionPadding = 4
)

// Anchor is where a caption goes. The zero value is the whole bottom edge.
type Anchor struct {
	// Left and Right are the shares of the box's width that stay free.
	Left, Right float64
	// Up is a height above the bottom of the box, as a share of the box. Below is the share of
	// the caption that lies under that height.
	Up, Below float64
	// Lines moves the caption down from there.
	Lines int
}

// captions draws each line on a dark band, which reads on any picture or colour.
type captions struct {
	fonts   *typeset.Fonts
	script  *Script
	changes []time.Duration
	loaded  atomic.Pointer[captionCache]
}

type captionCache struct {
	mu       sync.Mutex
	pictures recent[captionKey, track.Picture]
}

// captionKey is all that a picture depends on.
type captionKey struct {
	since time.Duration
	box   image.Point
	scale float64
}

// caption is the text at one anchor, laid out and placed.
type caption struct {
	page *typeset.Page
	x, y float64
}

func (d *captions) Info() track.Info {
	return track.Info{Duration: d.script.Duration, Endless: d.script.Endless, Visible: true, Flows: true, Outlasts: true}
}

// Load shapes each letter once in each font, so that Draw never waits for a font.
func (d *captions) Load(ctx context.Context) (int64, error) {
	const pictureAllowance = 4 << 20
	if d.loaded.Load() == nil {
		if _, err := typeset.Shape(ctx, d.fonts, d.script.distinctLetters()); err != nil {
			return 0, err
		}
		d.loaded.CompareAndSwap(nil, new(captionCache))
	}
	return pictureAllowance, nil
}

func (s *Script) distinctLetters() []typeset.Paragraph {
	var letters []typeset.Paragraph
	seen := map[typeset.Run]bool{}
	for i := range s.Pieces {
		p := &s.Pieces[i]
		font := typeset.Style{Family: p.Style.Family, Size: CaptionSize, Weight: p.Style.Weight, Italic: p.Style.Italic}
		for _, r := range p.Text {
			if run := (typeset.Run{Text: string(r), Style: font}); !seen[run] {
				seen[run] = true
				letters = append(letters, typeset.Paragraph{Runs: []typeset.Run{run}})
			}
		}
	}
	return letters
}

func (d *captions) Unload() { d.loaded.Store(nil) }

func (d *captions) Size(view track.View) image.Point {
	if view.Box.X <= 0 || view.Box.Y <= 0 {
		return image.Pt(320, 240)
	}
	return view.Box
}

func (d *captions) Draw(view track.View) track.Picture {
	c := d.loaded.Load()
	if c == nil {
		return track.Picture{}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	since, next := lastAndNext(d.changes, view.At)
	l := captionKey{since, d.Size(view), view.Scale}
	picture := c.pictures.get(l, func() track.Picture { return d.paint(l) })
	if next != Forever {
		picture.Holds = next - view.At
	}
	return picture
}

func (d *captions) paint(l captionKey) track.Picture {
	all, zoom := d.layOut(l)
	var covers image.Rectangle
	for _, c := range all {
		covers = covers.Union(c.bounds(zoom).Inset(-2))
	}
	covers = covers.Intersect(image.Rectangle{Max: l.box})
	if covers.Empty() {
		return track.Picture{}
	}
	img := image.NewRGBA(image.Rectangle{Max: pixels(covers.Size(), l.scale)})
	area := typeset.Area{
		X: float64(covers.Min.X) / zoom, Y: float64(covers.Min.Y) / zoom,
		Width: float64(covers.Dx()) / zoom, Height: float64(covers.Dy()) / zoom,
	}
	at := func(x, y float64) image.Point {
		return image.Pt(
			int(math.Round((x-area.X)/area.Width*float64(img.Rect.Dx()))),
			int(math.Round((y-area.Y)/area.Height*float64(img.Rect.Dy()))))
	}
	band := image.NewUniform(color.NRGBA{A: 0xd0})
	for _, c := range all {
		for _, b := range c.page.Boxes() {
			x, y := c.x+b.X, c.y+b.Y
			draw.Draw(img, image.Rectangle{at(x-captionPadding, y), at(x+b.Width+captionPadding, y+b.Height)}, band, image.Point{}, draw.Src)
		}
	}
	canvas := typeset.NewCanvas(img, area)
	for _, c := range all {
		canvas.Draw(c.page, c.x, c.y, legible)
	}
	return track.Picture{Image: img, Covers: covers}
}

// legible makes text white, and puts a light background behind text too dark for the band.
func legible(s typeset.Style) typeset.Style {
	const darkest = 0x40
	if s.Color == nil {
		s.Color = color.White
	}
	if c, ok := s.Color.(color.NRGBA); ok && s.Background == nil && c.A > 0 && max(c.R, c.G, c.B/5) < darkest {
		s.Background = color.Gray{Y: 0xe8}
	}
	return s
}

// layOut places the captions that show. zoom is the factor from their pixels to the box's.
func (d *captions) layOut(l captionKey) (all []caption, zoom float64) {
	const smallest = 5.0 / CaptionSize
	anchors, blocks := d.shape(l.since)
	w, h := float64(l.box.X), float64(l.box.Y)
	// At first a line holds some sixty letters, and a low box two lines. Then the text shrinks
	// until it fits.
	for zoom = max(min(w/30, h/2.8)/CaptionSize, 1); ; zoom *= 0.9 {
		all = all[:0]
		height := 0.0
		for i, a := range anchors {
			all = append(all, place(blocks[i], a, w/zoom, h/zoom, all))
			height = max(height, all[i].page.Height)
		}
		if height*zoom <= h || zoom < smallest {
			return all, zoom
		}
	}
}

// shape returns the text that shows at a time, anchor by anchor.
func (d *captions) shape(at time.Duration) (anchors []Anchor, blocks []*typeset.Block) {
	const mostAnchors, mostBytes = 32, 4 << 10 // More could not be read, and would hold up the frame.
	var texts []*paragraphBuilder
	bytes := 0
	for i := range d.script.Pieces {
		if p := &d.script.Pieces[i]; at < p.Begin || at >= p.End || bytes > mostBytes {
			continue
		}
		p := d.script.Pieces[i]
		n := slices.Index(anchors, p.Anchor)
		if n < 0 && len(anchors) < mostAnchors {
			n, anchors, texts = len(anchors), append(anchors, p.Anchor), append(texts, new(paragraphBuilder))
		}
		p.Text = p.Text[:paragraphLength(p.Text)]
		if p.Text != "" {
			p.Style.Tag = 1 // Boxes reports only tagged runs, and the bands are drawn from it.
		}
		bytes += len(p.Text) + 1
		if n >= 0 {
			texts[n].piece(&p)
		}
	}
	for _, c := range texts {
		c.end()
		block, _ := typeset.Shape(context.Background(), d.fonts, c.done) // It fails only when cancelled.
		blocks = append(blocks, block)
	}
	return anchors, blocks
}

// place sets a caption within w by h, and clear of the others where there is room.
func place(block *typeset.Block, a Anchor, w, h float64, others []caption) caption {
	side := max(0.02*w, captionPadding)
	width := max(min((1-a.Left-a.Right)*w, w-2*side), min(4*CaptionSize, w), 1)
	c := caption{page: block.Wrap(width), x: max(min(max(a.Left*w, side), w-side-width), 0)}
	height := c.page.Height
	margin := max(min(0.04*h, (h-height)/2), 0)
	c.y = margin + (1-a.Up)*(h-2*margin) - (1-a.Below)*height + float64(a.Lines)*captionLine
	inside := func(y float64) float64 { return max(min(y, h-margin-height), margin) }
	c.y = inside(c.y)
	for _, other := range others {
		switch {
		case !c.bounds(1).Inset(1).Overlaps(other.bounds(1)):
		case other.y+other.page.Height/2 > h/2:
			c.y = inside(other.y - height)
		default:
			c.y = inside(other.y + other.page.Height)
		}
	}
	return c
}

// bounds returns what the bands cover.
func (c caption) bounds(zoom float64) (r image.Rectangle) {
	for _, b := range c.page.Boxes() {
		x, y := c.x+b.X, c.y+b.Y
		r = r.Union(image.Rect(
			int((x-captionPadding)*zoom), int(y*zoom), ceilPixels((x+b.Width+captionPadding)*zoom), ceilPixels((y+b.Height)*zoom)))
	}
	return r
}

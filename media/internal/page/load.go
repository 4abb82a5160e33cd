package page

import (
	"context"
	"image"
	"math"
	"slices"
	"sync"
	"time"

	xdraw "golang.org/x/image/draw"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

const (
	maxImages = 1000
	// A page's pictures share pagePixels, and none has more than imagePixels.
	pagePixels, imagePixels = 32 << 20, 4 << 20
	// imageTime is how long the text waits for all the pictures.
	imageTime    = 15 * time.Second
	imageWorkers = 3
	maxInsetSide = 8192
)

// OpenImage returns a Drawing of a picture, which is the caller's alone. It is
// called from several goroutines at once.
type OpenImage func(ctx context.Context, source string) (track.Drawing, error)

// content is a document with its text shaped and its pictures decoded.
type content struct {
	*Document
	blocks  map[*Box]*typeset.Block
	wrapped map[*Box]*typeset.Page
	// widths are those of tables' cells and of the boxes in them.
	widths   map[*Box]widths
	pictures map[string]*picture
	ids      map[string]typeset.Tag
	// bodySize is the size that most of the text has.
	bodySize  float64
	firstLine float64
	bytes     int64
}

type picture struct {
	size   image.Point
	pixels image.Image
}

func load(ctx context.Context, doc *Document, fonts *typeset.Fonts, open OpenImage) (*content, error) {
	c := &content{
		Document: doc, blocks: map[*Box]*typeset.Block{}, wrapped: map[*Box]*typeset.Page{},
		widths: map[*Box]widths{}, ids: map[string]typeset.Tag{},
	}
	for i, part := range slices.Backward(doc.Parts) { // The first of two with one id wins.
		if part.ID != "" {
			c.ids[part.ID] = typeset.Tag(i + 1)
		}
	}
	c.loadPictures(ctx, open)
	if err := c.shape(ctx, fonts); err != nil {
		return nil, err
	}
	doc.Root.walk(func(b *Box) {
		if b.Table != nil {
			c.measure(b)
		}
	})
	// A long page is most likely a book, whose lines the frame loop should find ready.
	c.layOut(c.layoutKeyFor(track.View{Box: image.Pt(1920, 1080), Reading: true}))
	return c, ctx.Err()
}

func (c *content) part(tag typeset.Tag) *Part { return &c.Parts[tag-1] }

func (c *content) shape(ctx context.Context, fonts *typeset.Fonts) error {
	var boxes []*Box
	var paragraphs []typeset.Paragraph
	letters := map[float64]int{}
	c.bodySize = 16
	c.Root.walk(func(b *Box) {
		if b.Paragraph == nil {
			return
		}
		p := typeset.Paragraph{Format: b.Paragraph.Format, Runs: slices.Clone(b.Paragraph.Runs)}
		for i, run := range p.Runs {
			p.Runs[i].Inset = c.inset(run.Style.Tag)
			size := run.Style.Size
			letters[size] += len(run.Text)
			if letters[size] > letters[c.bodySize] {
				c.bodySize = size
			}
		}
		if len(boxes) == 0 {
			c.firstLine = 1.25 * p.Runs[0].Style.Size
		}
		boxes, paragraphs = append(boxes, b), append(paragraphs, p)
	})
	whole, err := typeset.Shape(ctx, fonts, paragraphs)
	if err != nil {
		return err
	}
	for i, b := range boxes {
		c.blocks[b] = whole.Slice(i, i+1)
	}
	c.bytes += 2 * whole.Bytes() // Layouts take about as much again.
	return nil
}

// pictureOf returns the picture of a part, or nil if it has none or that is missing.
func (c *content) pictureOf(tag typeset.Tag) *picture {
	if tag == 0 || c.part(tag).Image == nil {
		return nil
	}
	return c.pictures[c.part(tag).Image.Source]
}

func (c *content) inset(tag typeset.Tag) typeset.Inset {
	p := c.pictureOf(tag)
	if p == nil {
		return typeset.Inset{}
	}
	img := c.part(tag).Image
	w, h := float64(p.size.X), float64(p.size.Y)
	switch {
	case img.Width.Pixels > 0 && img.Height > 0:
		w, h = img.Width.Pixels, img.Height
	case img.Width.Pixels > 0:
		w, h = img.Width.Pixels, h*img.Width.Pixels/w
	case img.Height > 0:
		w, h = w*img.Height/h, img.Height
	}
	fit := min(1, maxInsetSide/max(w, h))
	return typeset.Inset{Width: w * fit, Height: h * fit, Share: img.Width.Share}
}

func (c *content) loadPictures(ctx context.Context, open OpenImage) {
	ctx, cancel := context.WithTimeout(ctx, imageTime)
	defer cancel()
	c.pictures = map[string]*picture{}
	sources := make(chan string, maxImages)
	for _, part := range c.Parts {
		if part.Image == nil || len(sources) == maxImages {
			continue
		}
		if _, seen := c.pictures[part.Image.Source]; !seen {
			c.pictures[part.Image.Source] = nil
			sources <- part.Image.Source
		}
	}
	close(sources)
	allowance := min(imagePixels, pagePixels/max(len(sources), 1))
	var mu sync.Mutex
	var workers sync.WaitGroup
	for range imageWorkers {
		workers.Go(func() {
			for source := range sources {
				if p := loadPicture(ctx, open, source, float64(allowance)); p != nil {
					mu.Lock()
					c.pictures[source] = p
					c.bytes += 4 * int64(area(p.pixels.Bounds().Size()))
					mu.Unlock()
				}
			}
		})
	}
	workers.Wait()
}

// loadPicture returns a picture of at most so many pixels, or nil if it cannot be had.
func loadPicture(ctx context.Context, open OpenImage, source string, allowance float64) *picture {
	const vectorScale = 3 // Enough to stay sharp in full screen.
	d, err := open(ctx, source)
	if err != nil {
		return nil
	}
	defer d.Unload()
	size := image.Pt(d.Info().Width, d.Info().Height)
	if _, err := d.Load(ctx); err != nil || area(size) <= 0 {
		return nil
	}
	scale := min(vectorScale, math.Sqrt(allowance/area(size)))
	img := d.Draw(track.View{Box: size, Visible: image.Rectangle{Max: size}, Scale: scale}).Image
	if img == nil {
		return nil
	}
	if area(img.Bounds().Size()) > allowance {
		img = resample(img, devicePixels(size, scale))
	}
	return &picture{size, img}
}

func area(size image.Point) float64 { return float64(size.X) * float64(size.Y) }

func resample(src image.Image, size image.Point) *image.RGBA {
	dst := image.NewRGBA(image.Rectangle{Max: size})
	xdraw.BiLinear.Scale(dst, dst.Rect, src, src.Bounds(), xdraw.Src, nil)
	return dst
}

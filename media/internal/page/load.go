package page

import (
	"cmp"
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

// maxShortWeight is how much a page may have that is laid out while a frame waits. Each byte of
// its text counts for one, and each box for boxWeight.
const maxShortWeight, boxWeight = 16 << 10, 16

// content is a document with its pictures decoded.
type content struct {
	*Document
	// breaker is for the one layout that is being made.
	breaker *typeset.Setter
	// widths are those of tables' cells and of the boxes in them.
	widths   map[*Box]widths
	pictures map[string]*picture
	ids      map[string]typeset.Tag
	// spans has the first and the last paragraph of each part that is not a box.
	spans []span
	// bodySize is the size that most of the text has.
	bodySize  float64
	firstLine float64
	// items is about how many a layout has.
	items int
	long  bool
	bytes int64
}

type span struct{ first, last *Box }

type picture struct {
	size   image.Point
	pixels image.Image
}

func load(ctx context.Context, doc *Document, fonts *typeset.Fonts, open OpenImage) (*content, error) {
	c := &content{
		Document: doc, breaker: typeset.NewSetter(fonts), widths: map[*Box]widths{},
		ids: make(map[string]typeset.Tag, len(doc.Parts)), spans: make([]span, len(doc.Parts)),
	}
	for i := len(doc.Parts); i > 0; i-- { // The first of two with one id wins.
		if id := doc.Parts[i-1].ID; id != "" {
			c.ids[id] = typeset.Tag(i)
		}
	}
	c.loadPictures(ctx, open)
	c.survey()
	doc.Root.walk(func(b *Box) {
		if b.Table != nil && ctx.Err() == nil {
			c.measure(b)
		}
	})
	return c, ctx.Err()
}

func (c *content) part(tag typeset.Tag) *Part { return &c.Parts[tag-1] }

// survey notes where the parts are, how large the letters, and how long the whole.
func (c *content) survey() {
	letters, weight := map[float64]int{}, 0
	c.bodySize = 16
	c.Root.walk(func(b *Box) {
		c.items++
		if b.Paragraph == nil {
			return
		}
		runs := b.Paragraph.Runs
		c.firstLine = cmp.Or(c.firstLine, 1.25*runs[0].Style.Size)
		length := 0 // of the runs so far that have one size
		for i := range runs {
			c.noteSpan(runs[i].Style.Tag, b)
			length += len(runs[i].Text)
			if size := runs[i].Style.Size; i+1 == len(runs) || runs[i+1].Style.Size != size {
				letters[size] += length
				weight, length = weight+length, 0
				if letters[size] > letters[c.bodySize] {
					c.bodySize = size
				}
			}
		}
	})
	c.long = weight+boxWeight*c.items > maxShortWeight
	c.bytes += int64(64*len(c.Parts) + 200*c.items + weight/4)
}

// noteSpan notes that a paragraph has text of a part, and so of those around that.
func (c *content) noteSpan(tag typeset.Tag, paragraph *Box) {
	for ; tag != 0 && c.spans[tag-1].last != paragraph; tag = c.part(tag).Parent {
		c.spans[tag-1] = span{cmp.Or(c.spans[tag-1].first, paragraph), paragraph}
	}
}

// paragraphOf returns a box's paragraph, with room in it for its pictures.
func (c *content) paragraphOf(b *Box) typeset.Paragraph {
	p, shared := *b.Paragraph, true
	for i := 0; len(c.pictures) > 0 && i < len(p.Runs); i++ {
		if inset := c.inset(p.Runs[i].Style.Tag); inset != (typeset.Inset{}) {
			if shared {
				p.Runs, shared = slices.Clone(p.Runs), false
			}
			p.Runs[i].Inset = inset
		}
	}
	return p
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

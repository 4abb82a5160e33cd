package source

import (
	"context"
	"image"
	"sync"
	"time"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
)

// KnownCanvas returns the size of d's canvas, if it does not depend on the pictures.
func (d *Document) KnownCanvas() (image.Point, bool) {
	return d.Layout.Canvas(nil), !d.Layout.NeedsPictures()
}

// Canvas returns the size of doc's canvas. Where that depends on the pictures,
// the first call measures them.
func (c *Catalog) Canvas(ctx context.Context, doc *Document) image.Point {
	if size := doc.canvas.Load(); size != nil {
		return *size
	}
	var pictures []layout.PictureSize
	if doc.Layout.NeedsPictures() {
		pictures = c.measure(ctx, doc)
	}
	size := doc.Layout.Canvas(pictures)
	if ctx.Err() == nil {
		doc.canvas.CompareAndSwap(nil, &size)
	}
	return size
}

// SettleCanvas is Canvas for playing in real time: no later call has to wait. A playlist
// does without the pictures that are slow to come.
func (c *Catalog) SettleCanvas(ctx context.Context, doc *Document) {
	const playlistWait = 3 * time.Second
	if !doc.Playlist || !doc.Layout.NeedsPictures() || doc.canvas.Load() != nil {
		c.Canvas(ctx, doc)
		return
	}
	waiting, cancel := context.WithTimeout(ctx, playlistWait)
	defer cancel()
	size := doc.Layout.Canvas(c.measure(waiting, doc))
	if ctx.Err() == nil {
		doc.canvas.CompareAndSwap(nil, &size)
	}
}

// measure returns the sizes of doc's pictures. So that a long show starts
// quickly, only its first files count.
func (c *Catalog) measure(ctx context.Context, doc *Document) []layout.PictureSize {
	const maxFiles, workers = 48, 4
	var elements []*smil.Element
	files := map[string]bool{}
	for _, el := range doc.Elements {
		if el.Kind != smil.MediaObject || SoundsOnly(el) || !doc.mayPlay(el) {
			continue
		}
		el = doc.Guess(el, doc.Context(doc.Data))
		files[el.Media.Src] = true
		if len(files) > maxFiles || len(elements) == 16*maxFiles {
			break
		}
		elements = append(elements, el)
	}
	pictures := make([]layout.PictureSize, len(elements))
	var group sync.WaitGroup
	for w := range workers {
		group.Go(func() {
			for i := w; i < len(elements); i += workers {
				pictures[i] = layout.PictureSize{Element: elements[i], Size: c.Item(ctx, doc, elements[i]).declaredSize()}
			}
		})
	}
	group.Wait()
	return pictures
}

// declaredSize is the size of a picture, without looking into an embedded document.
func (item *Item) declaredSize() image.Point {
	switch {
	case item.Object != nil:
		return image.Pt(item.Object.Info().Width, item.Object.Info().Height)
	case item.Document != nil:
		return item.Document.Layout.Canvas(nil)
	}
	return image.Point{}
}

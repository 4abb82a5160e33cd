package render

import (
	"image"
	"image/draw"
	"runtime"
	"sync"
	"sync/atomic"
)

const (
	// sharedWork is how much work, in pixels copied, is worth waking another processor for: about 2 ms.
	sharedWork = 4 << 20
	maxWorkers = 4
)

// Paint replaces all of dst with s, stretching the canvas to dst's size. Pictures are
// copied at their own size, interpolated when enlarged and averaged when shrunk.
// Calls with different destinations may run at once.
func Paint(dst *image.RGBA, s *Scene) {
	new(Painter).Paint(ImageSurface{dst}, s, dst.Rect, nil)
}

// Surface is what a Painter paints on. Its pixels must stay as they are from one Paint to the next.
type Surface interface {
	Bounds() image.Rectangle
	// Put copies part to the same place on the surface. part is reused afterwards. Several goroutines may call it
	// at once, for different rows.
	Put(part *image.RGBA)
}

// ImageSurface makes an image a Surface.
type ImageSurface struct{ *image.RGBA }

// Put implements Surface.
func (s ImageSurface) Put(part *image.RGBA) {
	draw.Draw(s.RGBA, part.Rect, part, part.Rect.Min, draw.Src)
}

// Painter paints one scene after another on one Surface, as Paint would, but only where each differs from the
// last. The zero value is ready. It is not safe for concurrent use.
type Painter struct {
	bounds  image.Rectangle
	stack   stack
	damage  damage
	workers [maxWorkers]bandPainter
	// nextBand is the top of the first band that no worker has taken.
	nextBand atomic.Int64
}

// Paint makes dst show s, with its canvas stretched over onto, and then the overlay, whose layers are like those of a
// Projection. The rest of dst is transparent. It returns the parts that it painted, valid until the next call.
// All of dst is painted the first time, and when its bounds have changed.
//
// The goroutines that it starts have ended when it returns.
func (p *Painter) Paint(dst Surface, s *Scene, onto image.Rectangle, overlay []Layer) []image.Rectangle {
	bounds := dst.Bounds()
	before := p.stack.set(s, onto, overlay, bounds)
	p.damage = p.damage[:0]
	if bounds == p.bounds {
		p.damage.addChanges(before, p.stack.layers)
	} else {
		p.damage.add(bounds)
	}
	p.bounds = bounds
	if len(p.damage) == 0 {
		return nil
	}
	work := p.stack.prepare(p.damage, bounds)
	p.nextBand.Store(int64(bounds.Min.Y))
	workers := min(int(min(1+work/sharedWork, maxWorkers)), runtime.GOMAXPROCS(0))
	if workers > 1 {
		p.shareBands(dst, workers)
	} else {
		p.paintBands(dst, &p.workers[0])
	}
	return p.damage
}

func (p *Painter) shareBands(dst Surface, workers int) {
	var others sync.WaitGroup
	for i := 1; i < workers; i++ {
		others.Go(func() { p.paintBands(dst, &p.workers[i]) })
	}
	p.paintBands(dst, &p.workers[0])
	others.Wait()
}

// paintBands paints the damage in one band after another, until none is left.
func (p *Painter) paintBands(dst Surface, b *bandPainter) {
	for {
		top := int(p.nextBand.Add(bandHeight)) - bandHeight
		if top >= p.bounds.Max.Y {
			return
		}
		for _, part := range p.damage {
			part.Min.Y, part.Max.Y = max(part.Min.Y, top), min(part.Max.Y, top+bandHeight)
			if !part.Empty() {
				dst.Put(b.paint(part, p.stack.layers))
			}
		}
	}
}

// Package svg draws SVG stills at the size that they are shown. It reads no other
// file or URL.
//
// Open reads the XML into nodes (read.go), styles them (stylesheet.go) and builds
// figures from them (build.go). Load and Draw rasterise the figures (render.go), with
// rasterx to flatten and stroke their paths.
package svg

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

const (
	maxSide = 4096
	// frameWork is the most work that Draw takes on, some tens of milliseconds.
	frameWork = 16_000_000
	// fullSide is the longer side at which Load rasterises a drawing too heavy for Draw.
	fullSide = 2048
	// maxOversize is how much larger than needed a raster may be.
	maxOversize = 1.5
	// maxRasters bounds those made by Draw.
	maxRasters = 4
)

var errTooComplex = errors.New("the drawing is too complex")

type drawing struct {
	fonts *typeset.Fonts
	size  image.Point
	// exact is the size before rounding.
	exact  box
	root   *figure
	labels []*label

	loading     sync.Mutex // Draw never takes it.
	labelsReady bool       // The labels have their pages.
	mu          sync.Mutex // Guards the labels' pages and the rasters.
	loaded      atomic.Pointer[rasters]
}

type raster struct {
	img   *image.RGBA
	scale float64
	work  int64
}

// rasters are the pictures made so far. The first fromLoad of the list are Load's,
// smallest first, and the rest are Draw's, oldest first.
type rasters struct {
	list     []raster
	fromLoad int
	bytes    int64
	// maxDrawScale is the largest scale that Draw can afford.
	maxDrawScale float64
}

// Open reads a drawing. Shortfall says what of it is not drawn.
func Open(source string, fonts *typeset.Fonts) (d track.Drawing, shortfall string, err error) {
	doc, err := read(source)
	if err != nil {
		return nil, "", fmt.Errorf("cannot read the SVG: %w", err)
	}
	viewport := naturalSize(doc.root)
	if !(viewport.w > 0 && viewport.h > 0) {
		return nil, "", errors.New("the SVG has no area")
	}
	b := builder{document: doc, gradients: map[*node]*gradient{}, outlines: map[string]outline{}}
	var root *figure
	err = panicToError(func() { root = b.figure(doc.root, initialStyle(viewport)) })
	if err == nil && b.exhausted() {
		err = errTooComplex
	}
	if err != nil {
		return nil, "", fmt.Errorf("cannot read the SVG: %w", err)
	}
	if names := slices.Sorted(maps.Keys(doc.skipped)); len(names) > 0 {
		shortfall = "parts of the SVG are not drawn: " + strings.Join(names[:min(len(names), 12)], ", ")
	}
	k := min(1, 1e6/max(viewport.w, viewport.h))
	return &drawing{
		fonts: fonts, size: roundedSize(viewport.w*k, viewport.h*k), exact: viewport, labels: b.labels,
		root: cmp.Or(root, &figure{opacity: 1}),
	}, shortfall, nil
}

func roundedSize(w, h float64) image.Point {
	return image.Pt(max(1, int(math.Round(w))), max(1, int(math.Round(h))))
}

// naturalSize returns the size of the root. A side that is missing or a percentage comes
// from the viewBox, or else from 300 by 150 pixels, as in browsers.
func naturalSize(root *node) box {
	side := func(name string) float64 { return length(root.attrs[name], math.NaN(), defaultFontSize, math.NaN()) }
	w, h := side("width"), side("height")
	view, ok := viewBox(root)
	if !ok {
		view = box{w: 300, h: 150}
	}
	if math.IsNaN(w) {
		w = view.w
		if ok && !math.IsNaN(h) {
			w = h * view.w / view.h
		}
	}
	if math.IsNaN(h) {
		h = view.h
		if ok {
			h = w * view.h / view.w
		}
	}
	return box{w: min(w, 1e12), h: min(h, 1e12)}
}

// panicToError turns a panic, such as a library's on odd geometry, into an error.
func panicToError(run func()) (err error) {
	defer func() {
		p := recover()
		if p != nil {
			err, _ = p.(error)
			if err == nil {
				err = fmt.Errorf("%v", p)
			}
		}
	}()
	run()
	return nil
}

func (d *drawing) Info() track.Info {
	return track.Info{Width: d.size.X, Height: d.size.Y, Visible: true}
}

func (d *drawing) Size(track.View) image.Point { return d.size }

func (d *drawing) Unload() { d.loaded.Store(nil) }

// scaleFor is the scale at which the longer side has so many pixels.
func (d *drawing) scaleFor(side float64) float64 { return side / float64(max(d.size.X, d.size.Y)) }

func (d *drawing) rasterise(ctx context.Context, scale float64) (raster, error) {
	size := roundedSize(float64(d.size.X)*scale, float64(d.size.Y)*scale)
	img, work, err := render(ctx, d.root, identity().Scale(float64(size.X)/d.exact.w, float64(size.Y)/d.exact.h), size)
	return raster{img, scale, work}, err
}

// Load rasterises the drawing at its own size, and at each doubling up to fullSide
// that would be too much work for Draw.
func (d *drawing) Load(ctx context.Context) (int64, error) {
	d.loading.Lock()
	defer d.loading.Unlock()
	if r := d.loaded.Load(); r != nil {
		return r.bytes, nil
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	for i := 0; i < len(d.labels) && !d.labelsReady; i++ {
		if err := d.labels[i].layOut(ctx, d.fonts); err != nil {
			return 0, err
		}
	}
	d.labelsReady = true
	first, err := d.rasterise(ctx, min(max(1, d.scaleFor(256)), d.scaleFor(fullSide)))
	if err != nil {
		return 0, fmt.Errorf("cannot draw the SVG: %w", err)
	}
	r := &rasters{list: []raster{first}, bytes: 8 << 20}
	if first.work <= frameWork {
		r.maxDrawScale = first.scale * math.Sqrt(frameWork/float64(first.work+1))
	}
	for scale := first.scale; scale < d.scaleFor(fullSide); {
		scale = min(2*scale, d.scaleFor(fullSide))
		if scale <= r.maxDrawScale {
			continue
		}
		next, err := d.rasterise(ctx, scale)
		if ctx.Err() != nil {
			return 0, ctx.Err()
		} else if err != nil {
			break // The smaller ones will do.
		}
		r.list = append(r.list, next)
		if next.work > maxWork/8 {
			break
		}
	}
	for _, each := range r.list {
		r.bytes += int64(len(each.img.Pix))
	}
	r.fromLoad = len(r.list)
	d.loaded.Store(r)
	return r.bytes, nil
}

func (d *drawing) Draw(view track.View) track.Picture {
	r := d.loaded.Load()
	if r == nil {
		return track.Picture{}
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	scale := 1.0
	if view.Scale > 0 {
		scale = view.Scale
	}
	scale = min(max(scale, d.scaleFor(1)), d.scaleFor(maxSide))
	best := r.nearest(scale)
	if enough := best.scale >= scale && best.scale <= scale*maxOversize; !enough && scale <= r.maxDrawScale {
		// A scale just above one that Draw has made is probably being animated, so leave room to
		// grow.
		if slices.ContainsFunc(r.list[r.fromLoad:], func(o raster) bool { return o.scale < scale && o.scale*maxOversize > scale }) {
			scale = min(scale*1.4, r.maxDrawScale, d.scaleFor(maxSide))
		}
		if next, err := d.rasterise(context.Background(), scale); err != nil {
			r.maxDrawScale = 0
		} else {
			best, r.list = next, append(r.list, next)
			if len(r.list) > r.fromLoad+maxRasters {
				r.list = slices.Delete(r.list, r.fromLoad, r.fromLoad+1)
			}
		}
	}
	return track.Picture{Image: best.img, Covers: image.Rectangle{Max: d.size}}
}

// nearest returns the smallest raster of at least a scale, or else the largest.
func (r *rasters) nearest(scale float64) raster {
	best := r.list[0]
	for _, c := range r.list {
		if best.scale < scale && c.scale > best.scale || c.scale >= scale && c.scale < best.scale {
			best = c
		}
	}
	return best
}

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
	// slack is how much larger than needed a raster may be.
	slack = 1.5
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

	loading sync.Mutex // Draw never takes it.
	set     bool       // The labels have their pages.
	drawing sync.Mutex // Guards the labels' pages and the rasters.
	loaded  atomic.Pointer[rasters]
}

type raster struct {
	img   *image.RGBA
	scale float64
	work  int64
}

// rasters are Load's, smallest first, and then Draw's, oldest first.
type rasters struct {
	list  []raster
	fixed int
	bytes int64
	// reach is the largest scale that Draw can afford.
	reach float64
}

// Open reads a drawing. Shortfall says what of it is not drawn.
func Open(source string, fonts *typeset.Fonts) (d track.Drawing, shortfall string, err error) {
	doc, err := read(source)
	if err != nil {
		return nil, "", fmt.Errorf("cannot read the SVG: %w", err)
	}
	port := naturalSize(doc.root)
	if !(port.w > 0 && port.h > 0) {
		return nil, "", errors.New("the SVG has no area")
	}
	b := builder{document: doc, gradients: map[*node]*gradient{}, outlines: map[string]outline{}}
	var root *figure
	err = guard(func() { root = b.figure(doc.root, initialStyle(port)) })
	if err == nil && b.exhausted() {
		err = errTooComplex
	}
	if err != nil {
		return nil, "", fmt.Errorf("cannot read the SVG: %w", err)
	}
	if names := slices.Sorted(maps.Keys(doc.skipped)); len(names) > 0 {
		shortfall = "parts of the SVG are not drawn: " + strings.Join(names[:min(len(names), 12)], ", ")
	}
	k := min(1, 1e6/max(port.w, port.h))
	return &drawing{
		fonts: fonts, size: whole(port.w*k, port.h*k), exact: port, labels: b.labels,
		root: cmp.Or(root, &figure{opacity: 1}),
	}, shortfall, nil
}

func whole(w, h float64) image.Point {
	return image.Pt(max(1, int(math.Round(w))), max(1, int(math.Round(h))))
}

// naturalSize takes a side that is missing or a percentage from the viewBox, or as browsers do.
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

// guard turns a panic, such as a library's on odd geometry, into an error.
func guard(run func()) (err error) {
	defer func() {
		if p := recover(); p != nil {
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
	size := whole(float64(d.size.X)*scale, float64(d.size.Y)*scale)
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
	d.drawing.Lock()
	defer d.drawing.Unlock()
	for i := 0; i < len(d.labels) && !d.set; i++ {
		if err := d.labels[i].set(ctx, d.fonts); err != nil {
			return 0, err
		}
	}
	d.set = true
	first, err := d.rasterise(ctx, min(max(1, d.scaleFor(256)), d.scaleFor(fullSide)))
	if err != nil {
		return 0, fmt.Errorf("cannot draw the SVG: %w", err)
	}
	r := &rasters{list: []raster{first}, bytes: 8 << 20}
	if first.work <= frameWork {
		r.reach = first.scale * math.Sqrt(frameWork/float64(first.work+1))
	}
	for scale := first.scale; scale < d.scaleFor(fullSide); {
		scale = min(2*scale, d.scaleFor(fullSide))
		if scale <= r.reach {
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
	r.fixed = len(r.list)
	d.loaded.Store(r)
	return r.bytes, nil
}

func (d *drawing) Draw(view track.View) track.Picture {
	r := d.loaded.Load()
	if r == nil {
		return track.Picture{}
	}
	d.drawing.Lock()
	defer d.drawing.Unlock()
	scale := 1.0
	if view.Scale > 0 {
		scale = view.Scale
	}
	scale = min(max(scale, d.scaleFor(1)), d.scaleFor(maxSide))
	best := r.nearest(scale)
	if enough := best.scale >= scale && best.scale <= scale*slack; !enough && scale <= r.reach {
		// A size close to one that Draw has made is probably growing.
		if slices.ContainsFunc(r.list[r.fixed:], func(o raster) bool { return o.scale < scale && o.scale*slack > scale }) {
			scale = min(scale*1.4, r.reach, d.scaleFor(maxSide))
		}
		if next, err := d.rasterise(context.Background(), scale); err != nil {
			r.reach = 0
		} else {
			best, r.list = next, append(r.list, next)
			if len(r.list) > r.fixed+maxRasters {
				r.list = slices.Delete(r.list, r.fixed, r.fixed+1)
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

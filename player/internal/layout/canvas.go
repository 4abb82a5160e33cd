package layout

import (
	"image"
	"math"
	"slices"

	"smilplay/player/internal/smil"
)

const (
	defaultWidth, defaultHeight = 640, 480
	// The limits leave room for a video wall and keep a frame within 256 MiB.
	maxCanvasSide = 16384
	maxCanvasArea = 8192 * 8192
)

// PictureSize is a media object with the natural size of its picture.
type PictureSize struct {
	Element *smil.Element
	Size    image.Point
}

// axis is one dimension of the canvas.
type axis struct {
	root     smil.Length
	span     func(smil.Box) span
	of       func(image.Point) int
	fallback float64
}

func (w *window) axes() (x, y axis) {
	return axis{w.Width, horizontal, func(p image.Point) int { return p.X }, defaultWidth},
		axis{w.Height, vertical, func(p image.Point) int { return p.Y }, defaultHeight}
}

func (a axis) isGiven() bool { return a.root.Unit == smil.Pixels && a.root.Value > 0 }

// NeedsPictures reports whether Canvas depends on the pictures it is given.
func (l *Layout) NeedsPictures() bool {
	w := &l.windows[0]
	x, y := w.axes()
	return !l.tiled() && (w.dependsOnPictures(x) || w.dependsOnPictures(y))
}

// dependsOnPictures reports whether the layout alone cannot size an axis. That
// is so if no region has a size in pixels, or if a region with no size starts at
// an offset and so needs room beyond it.
func (w *window) dependsOnPictures(a axis) bool {
	return !a.isGiven() && (w.fitRegions(a) == 0 || slices.ContainsFunc(w.regions, func(r *smil.Region) bool {
		s := a.span(r.Box)
		return s.size.Unit == smil.Auto && pixels(s.before, 0) > 0
	}))
}

// Canvas returns the canvas's size, which is never empty or absurdly large.
//
// Each dimension is the root-layout's. Where that is not given, SMIL 3.0 §7.4.2
// leaves it to the player: it holds the regions and the pictures in them, or else
// comes from 640x480. With several windows, each is sized in this way but without
// the pictures, and the canvas holds them side by side.
func (l *Layout) Canvas(pictures []PictureSize) image.Point {
	if l.tiled() {
		return l.tiledSize
	}
	var shown []regionPicture
	if l.NeedsPictures() {
		for _, picture := range pictures {
			if r := l.regionOf(picture.Element); r.Parent == nil {
				shown = append(shown, regionPicture{r, picture.Size})
			}
		}
	}
	return l.windows[0].size(shown)
}

// regionPicture is the size of a picture in a region that is not nested.
type regionPicture struct {
	region *smil.Region
	size   image.Point
}

func (w *window) size(pictures []regionPicture) image.Point {
	x, y := w.axes()
	return withinLimits(w.extent(x, pictures), w.extent(y, pictures))
}

func withinLimits(w, h float64) image.Point {
	w, h = ceilSide(w), ceilSide(h)
	if w*h > maxCanvasArea {
		shrink := math.Sqrt(maxCanvasArea / (w * h))
		w, h = w*shrink, h*shrink
	}
	return image.Pt(int(w), int(h))
}

// ceilSide rounds a side up, ignoring the tiny error that dividing by a percentage leaves.
func ceilSide(v float64) float64 { return clamp(math.Ceil(v-1e-6), 1, maxCanvasSide) }

func (w *window) extent(a axis, pictures []regionPicture) float64 {
	if a.isGiven() {
		return a.root.Value
	}
	extent := max(w.fitRegions(a), w.fitPictures(a, pictures))
	// A region with no size may hold text, so its offsets must not use up the whole extent.
	margin := w.widestMargin(a)
	switch {
	case extent > margin:
		return extent
	case a.fallback > margin:
		return a.fallback
	}
	return margin + a.fallback
}

// fitRegions returns the extent that holds every region sized in pixels.
func (w *window) fitRegions(a axis) (extent float64) {
	for _, r := range w.regions {
		if s := a.span(r.Box); s.size.Unit == smil.Pixels && s.size.Value > 0 {
			extent = max(extent, s.extentFor(pixels(s.size, 0)))
		}
	}
	return extent
}

// fitPictures returns the extent that holds every picture whose region's size
// depends on the canvas's.
func (w *window) fitPictures(a axis, pictures []regionPicture) (extent float64) {
	for _, picture := range pictures {
		r := picture.region
		s, size := a.span(r.Box), float64(a.of(picture.size))
		if !hasArea(picture.size) || s.size.Unit == smil.Pixels {
			continue
		}
		crops := r.Fit == smil.FitHidden || r.Fit == smil.FitScroll
		if crops && s.size.Unit == smil.Percent && s.size.Value > 0 {
			extent = max(extent, size*100/s.size.Value)
		}
		extent = max(extent, s.extentFor(size))
	}
	return extent
}

// widestMargin returns the largest sum of pixel offsets among the regions that have no size.
func (w *window) widestMargin(a axis) (margin float64) {
	for _, r := range w.regions {
		if s := a.span(r.Box); s.size.Unit == smil.Auto {
			margin = max(margin, pixels(s.before, 0)+pixels(s.after, 0))
		}
	}
	return margin
}

// extentFor returns the least extent that leaves size pixels between the span's offsets.
func (s span) extentFor(size float64) float64 {
	if s.before.Unit != smil.Auto && s.size.Unit != smil.Auto {
		s.after = smil.Length{}
	}
	free := 1.0 // the share of the extent that percentages leave
	for _, offset := range []smil.Length{s.before, s.after} {
		if offset.Unit == smil.Percent {
			free -= pixels(offset, 1)
		} else {
			size += pixels(offset, 0)
		}
	}
	if free < 1e-6 {
		return 0 // The offsets leave no room on a canvas of any size.
	}
	return size / free
}

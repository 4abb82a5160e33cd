package realpix

import (
	"image"
	"math"
	"slices"
	"sync"
	"time"

	"smilplay/media/internal/track"
)

const (
	maxPixels    = 4 << 20
	bufferBudget = 32 << 20
	// maxBases is how many views at different times each go on from where they were.
	maxBases = 4
	// maxRunning bounds a frame's cost. Beyond it, the earliest effects show only once ended.
	maxRunning = 32
	// soon is how long a picture in motion holds.
	soon = time.Millisecond
)

// studio is a loaded show and its buffers.
type studio struct {
	*show
	slides map[string]*slide
	bytes  int64

	mu       sync.Mutex
	bases    []*base   // The one used last is last.
	outputs  []*output // Likewise.
	revision uint64
}

// base is the picture of the first steps to end.
type base struct {
	img   *image.RGBA
	ended int
	// begun counts the steps that have been considered for running.
	begun   int
	running []*step
	sprites map[*step]*image.RGBA
}

// output is a picture that was handed out, and the times that it is right for.
type output struct {
	img         *image.RGBA
	revision    uint64
	from, until time.Duration
	moving      bool
}

// pixels picks the picture's size, in steps, so that an animated size seldom changes it.
func (st *studio) pixels(scale float64) image.Point {
	if !(scale > 0) {
		scale = 1
	}
	w, h := float64(st.size.X), float64(st.size.Y)
	scale = min(math.Exp2(math.Ceil(3*math.Log2(scale)-1e-6)/3), st.detail, math.Sqrt(maxPixels/(w*h)))
	return image.Pt(max(1, int(math.Round(w*scale))), max(1, int(math.Round(h*scale))))
}

func (st *studio) draw(at time.Duration, scale float64) track.Picture {
	st.mu.Lock()
	defer st.mu.Unlock()
	size := st.pixels(scale)
	var p *output
	if i := slices.IndexFunc(st.outputs, func(p *output) bool { return p.img.Rect.Max == size && p.from <= at && at < p.until }); i >= 0 {
		p = st.outputs[i]
		st.outputs = slices.Delete(st.outputs, i, i+1)
	} else {
		p = st.spare(size)
		st.compose(p, at)
	}
	st.outputs = append(st.outputs, p)
	picture := track.Picture{Image: p.img, Revision: p.revision, Covers: image.Rectangle{Max: st.size}}
	if p.until <= st.duration {
		picture.Holds = p.until - at
		if p.moving {
			picture.Holds = soon
		}
	}
	return picture
}

// spare returns the output used longest ago. There are several, because one frame
// may show the same file at different times.
func (st *studio) spare(size image.Point) *output {
	if len(st.outputs) >= min(max(bufferBudget/(4*size.X*size.Y), maxBases), 16) {
		p := st.outputs[0]
		st.outputs = slices.Delete(st.outputs, 0, 1)
		if p.img.Rect.Max == size {
			return p
		}
	}
	return &output{img: image.NewRGBA(image.Rectangle{Max: size})}
}

func (st *studio) compose(p *output, at time.Duration) {
	b := st.baseAt(at, p.img.Rect.Max)
	st.revision++
	*p = output{img: p.img, revision: st.revision, from: at, until: math.MaxInt64}
	if b.begun < len(st.byStart) {
		p.until = st.byStart[b.begun].start
	}
	if b.ended < len(st.byEnd) {
		p.until = min(p.until, st.byEnd[b.ended].end)
	}
	copy(p.img.Pix, b.img.Pix)
	for _, e := range b.running[max(0, len(b.running)-maxRunning):] {
		if holds := st.apply(p.img, b, e, at); e.kind != animate {
			p.until, p.moving = at+1, true
		} else if holds > 0 {
			p.until = min(p.until, at+holds)
		}
	}
}

// baseAt brings the nearest earlier base up to a time, or starts a new one.
func (st *studio) baseAt(at time.Duration, size image.Point) *base {
	begun, ended := st.progress(at)
	var b *base
	for _, c := range st.bases {
		if c.img.Rect.Max == size && c.ended <= ended && c.begun <= begun && (b == nil || c.begun+c.ended > b.begun+b.ended) {
			b = c
		}
	}
	if b == nil {
		b = &base{img: image.NewRGBA(image.Rectangle{Max: size}), sprites: map[*step]*image.RGBA{}}
		flood(b.img, b.img.Rect, st.background)
	}
	st.bases = append(slices.DeleteFunc(st.bases, func(c *base) bool { return c == b }), b)
	st.bases = slices.Delete(st.bases, 0, max(0, len(st.bases)-maxBases))

	for _, e := range st.unhidden(st.byEnd[b.ended:ended]) {
		st.apply(b.img, b, e, e.end)
	}
	b.running = slices.DeleteFunc(append(b.running, st.byStart[b.begun:begun]...), func(e *step) bool {
		if e.end <= at {
			delete(b.sprites, e)
		}
		return e.end <= at
	})
	b.begun, b.ended = begun, ended
	return b
}

// unhidden drops the finished steps that a later one paints over, which keeps a seek short.
func (st *studio) unhidden(steps []*step) (shown []*step) {
	const maxCovers = 64
	var covers []image.Rectangle
	for _, e := range slices.Backward(steps) {
		area := e.dst
		if e.kind == viewchange {
			area = area.Union(e.fromDst)
		}
		if slices.ContainsFunc(covers, area.Intersect(image.Rectangle{Max: st.size}).In) {
			continue
		}
		shown = append(shown, e)
		if sl := st.slides[e.image]; len(covers) < maxCovers && (e.kind == fill || sl != nil && sl.opaque) {
			covers = append(covers, e.dst)
		}
	}
	slices.Reverse(shown)
	return shown
}

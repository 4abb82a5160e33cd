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
	// maxCheckpoints is how many regions can show the file at different times without
	// redrawing it from the start.
	maxCheckpoints = 4
	// maxRunning bounds a frame's cost. Beyond it, the earliest effects show only once ended.
	maxRunning = 32
	// movingHold is how long a picture in motion holds.
	movingHold = time.Millisecond
)

// compositor draws the pictures of a loaded show. draw is safe for concurrent use.
type compositor struct {
	*show
	decoded map[string]*loadedImage
	bytes   int64

	mu          sync.Mutex
	checkpoints []*checkpoint // The most recently used is last, here and in outputs.
	outputs     []*output
	revision    uint64
}

// checkpoint is the picture after the first ended steps of byEnd, so that a frame need
// only draw the running ones on top.
type checkpoint struct {
	img   *image.RGBA
	ended int
	// begun counts the steps that have been considered for running.
	begun   int
	running []*step
	scaled  map[*step]*image.RGBA
}

// output is a picture that was handed out, and the times that it is right for.
type output struct {
	img         *image.RGBA
	revision    uint64
	from, until time.Duration
	moving      bool
}

// pixels picks the picture's size, in steps, so that an animated size seldom changes it.
func (co *compositor) pixels(scale float64) image.Point {
	if !(scale > 0) {
		scale = 1
	}
	w, h := float64(co.size.X), float64(co.size.Y)
	scale = min(math.Exp2(math.Ceil(3*math.Log2(scale)-1e-6)/3), co.maxUsefulScale, math.Sqrt(maxPixels/(w*h)))
	return image.Pt(max(1, int(math.Round(w*scale))), max(1, int(math.Round(h*scale))))
}

func (co *compositor) draw(at time.Duration, scale float64) track.Picture {
	co.mu.Lock()
	defer co.mu.Unlock()
	size := co.pixels(scale)
	var p *output
	if i := slices.IndexFunc(co.outputs, func(p *output) bool { return p.img.Rect.Max == size && p.from <= at && at < p.until }); i >= 0 {
		p = co.outputs[i]
		co.outputs = slices.Delete(co.outputs, i, i+1)
	} else {
		p = co.reuseOutput(size)
		co.compose(p, at)
	}
	co.outputs = append(co.outputs, p)
	picture := track.Picture{Image: p.img, Revision: p.revision, Covers: image.Rectangle{Max: co.size}}
	if p.until <= co.duration {
		picture.Holds = p.until - at
		if p.moving {
			picture.Holds = movingHold
		}
	}
	return picture
}

// reuseOutput returns the output used longest ago. There are several, because one frame
// may show the same file at different times.
func (co *compositor) reuseOutput(size image.Point) *output {
	if len(co.outputs) >= min(max(bufferBudget/(4*size.X*size.Y), maxCheckpoints), 16) {
		p := co.outputs[0]
		co.outputs = slices.Delete(co.outputs, 0, 1)
		if p.img.Rect.Max == size {
			return p
		}
	}
	return &output{img: image.NewRGBA(image.Rectangle{Max: size})}
}

func (co *compositor) compose(p *output, at time.Duration) {
	b := co.checkpointAt(at, p.img.Rect.Max)
	co.revision++
	*p = output{img: p.img, revision: co.revision, from: at, until: math.MaxInt64}
	if b.begun < len(co.byStart) {
		p.until = co.byStart[b.begun].start
	}
	if b.ended < len(co.byEnd) {
		p.until = min(p.until, co.byEnd[b.ended].end)
	}
	copy(p.img.Pix, b.img.Pix)
	for _, e := range b.running[max(0, len(b.running)-maxRunning):] {
		holds := co.apply(p.img, b, e, at)
		if e.kind != animate {
			p.until, p.moving = at+1, true
		} else if holds > 0 {
			p.until = min(p.until, at+holds)
		}
	}
}

// checkpointAt brings the nearest earlier checkpoint up to a time, or starts a new one.
func (co *compositor) checkpointAt(at time.Duration, size image.Point) *checkpoint {
	begun, ended := co.progress(at)
	var b *checkpoint
	for _, c := range co.checkpoints {
		if c.img.Rect.Max == size && c.ended <= ended && c.begun <= begun && (b == nil || c.begun+c.ended > b.begun+b.ended) {
			b = c
		}
	}
	if b == nil {
		b = &checkpoint{img: image.NewRGBA(image.Rectangle{Max: size}), scaled: map[*step]*image.RGBA{}}
		fillRect(b.img, b.img.Rect, co.background)
	}
	co.checkpoints = append(slices.DeleteFunc(co.checkpoints, func(c *checkpoint) bool { return c == b }), b)
	co.checkpoints = slices.Delete(co.checkpoints, 0, max(0, len(co.checkpoints)-maxCheckpoints))

	for _, e := range co.withoutCovered(co.byEnd[b.ended:ended]) {
		co.apply(b.img, b, e, e.end)
	}
	b.running = slices.DeleteFunc(append(b.running, co.byStart[b.begun:begun]...), func(e *step) bool {
		if e.end <= at {
			delete(b.scaled, e)
		}
		return e.end <= at
	})
	b.begun, b.ended = begun, ended
	return b
}

// withoutCovered drops the finished steps that a later one paints over, which keeps a seek short.
func (co *compositor) withoutCovered(steps []*step) (shown []*step) {
	const maxCovers = 64
	var covers []image.Rectangle
	for _, e := range slices.Backward(steps) {
		area := e.dst
		if e.kind == viewchange {
			area = area.Union(e.fromDst)
		}
		if slices.ContainsFunc(covers, area.Intersect(image.Rectangle{Max: co.size}).In) {
			continue
		}
		shown = append(shown, e)
		if source := co.decoded[e.image]; len(covers) < maxCovers && (e.kind == fill || source != nil && source.opaque) {
			covers = append(covers, e.dst)
		}
	}
	slices.Reverse(shown)
	return shown
}

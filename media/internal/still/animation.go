package still

import (
	"image"
	"image/draw"
	"slices"
	"sync"
	"time"

	"smilplay/media/internal/track"
)

const (
	// composedBudget is how many bytes of finished frames an animation keeps.
	composedBudget = 64 << 20
	// recentFrames is how many it keeps when they do not all fit.
	recentFrames = 4
)

// animation composes a GIF's frames: all at once if they fit, else as they are
// asked for. A frame that has been handed out never changes.
type animation struct {
	*gifFile
	ends []time.Duration
	keep int

	mu       sync.Mutex
	composed []*image.RGBA // By frame; nil where not kept.
	kept     []int         // Oldest first.
}

func newAnimation(g *gifFile) *animation {
	a := &animation{gifFile: g, composed: make([]*image.RGBA, len(g.frames)), keep: len(g.frames)}
	var end time.Duration
	for _, f := range g.frames {
		if f.delay <= 10*time.Millisecond {
			f.delay = 100 * time.Millisecond // Authors count on browsers doing this.
		}
		end += f.delay
		a.ends = append(a.ends, end)
	}
	if a.frameBytes()*int64(a.keep) > composedBudget {
		a.keep = min(a.keep, recentFrames)
	}
	for i := range a.keep {
		a.compose(i)
	}
	return a
}

func (a *animation) frameBytes() int64 { return 4 * int64(a.size.X) * int64(a.size.Y) }

func (a *animation) bytes() int64 { return a.gifFile.bytes + int64(a.keep)*a.frameBytes() }

func (a *animation) picture(view track.View) track.Picture {
	i, holds := a.frameAt(max(view.At, 0), view.Once)
	a.mu.Lock()
	defer a.mu.Unlock()
	return track.Picture{Image: a.compose(i), Holds: holds}
}

func (a *animation) frameAt(at time.Duration, once bool) (frame int, holds time.Duration) {
	last := len(a.ends) - 1
	pass, within := int64(at/a.ends[last]), at%a.ends[last]
	frame, _ = slices.BinarySearch(a.ends, within+1)
	plays := int64(a.plays)
	if once {
		plays = 1
	}
	if last == 0 || plays > 0 && (pass >= plays || pass == plays-1 && frame == last) {
		return last, 0
	}
	return frame, a.ends[frame] - within
}

func (a *animation) compose(frame int) *image.RGBA {
	if img := a.composed[frame]; img != nil {
		return img
	}
	canvas := image.NewRGBA(image.Rectangle{Max: a.size})
	// Start from the nearest frame that later ones build on.
	from := frame - 1
	for from >= 0 && (a.composed[from] == nil || a.frames[from].disposal == disposeToPrevious) {
		from--
	}
	if from >= 0 {
		copy(canvas.Pix, a.composed[from].Pix)
	}
	for i := max(from, 0); i < frame; i++ {
		switch f := &a.frames[i]; {
		case f.disposal == disposeToBackground:
			draw.Draw(canvas, f.bounds, image.Transparent, image.Point{}, draw.Src)
		case f.disposal != disposeToPrevious && i != from:
			f.paint(canvas)
		}
	}
	a.frames[frame].paint(canvas)
	a.composed[frame] = canvas
	a.kept = append(a.kept, frame)
	if len(a.kept) > a.keep {
		a.composed[a.kept[0]] = nil
		a.kept = slices.Delete(a.kept, 0, 1)
	}
	return canvas
}

func (f *gifFrame) paint(canvas *image.RGBA) {
	var colors [256][4]byte
	for i := range colors {
		if 3*i < len(f.palette) {
			copy(colors[i][:3], f.palette[3*i:])
		}
		colors[i][3] = 0xff
	}
	passes := []struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	if !f.interlaced {
		passes = passes[:1]
		passes[0].step = 1
	}
	pixels, shown := f.pixels, f.bounds.Intersect(canvas.Rect)
	for _, pass := range passes {
		for y := f.bounds.Min.Y + pass.first; y < f.bounds.Max.Y && len(pixels) > 0; y += pass.step {
			row := pixels[:min(len(pixels), f.bounds.Dx())]
			pixels = pixels[len(row):]
			if y >= shown.Max.Y {
				continue
			}
			out := canvas.Pix[canvas.PixOffset(shown.Min.X, y):]
			for x, index := range row[:min(len(row), shown.Dx())] {
				if int(index) != f.transparent {
					*(*[4]byte)(out[4*x:]) = colors[index]
				}
			}
		}
	}
}

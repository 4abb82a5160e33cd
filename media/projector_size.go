package media

import (
	"image"
	"math"
	"slices"
)

// nearlyWhole is the scale from which video is decoded at its own size. Scaling it by less would cost more than it
// saves, and the picture stays sharp if the window then fills the screen.
const nearlyWhole = 0.75

// frameSize returns the size at which to decode o for a scale.
func frameSize(o *Object, scale float64) image.Point {
	if !(scale > 0 && scale < nearlyWhole) {
		scale = 1
	}
	side := func(n int) int { return max(1, int(math.Round(float64(n)*scale))) }
	return image.Pt(side(o.info.Width), side(o.info.Height))
}

// sharpEnough reports whether frames of one size may stand for another.
func sharpEnough(have, want image.Point) bool { return 5*have.X >= 4*want.X }

// suits reports whether d's frames may stand for those of a size. Larger ones may, so that a video which is animated or
// shown twice keeps its decoder. After Rescale they must be under one and a half times as wide.
func (d *videoDecoder) suits(size image.Point) bool {
	return sharpEnough(d.size, size) && (!d.rescaled || 2*d.size.X < 3*size.X)
}

// Rescale says that everything is now shown factor times as large as the cues so far have said, as when a window is
// resized. Video that is being decoded at a size far from the new one gets another decoder.
func (p *Projector) Rescale(factor float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i := range p.cues {
		if c := &p.cues[i]; c.Object.clip != nil {
			c.Scale *= factor
		}
	}
	for _, d := range p.decoders {
		// A live stream would take seconds to open again.
		d.rescaled = !d.object.info.Endless
	}
	// A decoder of the wrong size is closed at once only if it has no frame to show while the new one starts.
	p.closeDecoders(0, func(d *videoDecoder) bool {
		return d.framesGiven == 0 && !slices.ContainsFunc(p.cues, func(c pictureCue) bool {
			return c.Object == d.object && d.suits(frameSize(c.Object, c.Scale))
		})
	})
}

package media

import (
	"image"

	"smilplay/media/internal/track"
)

const (
	// A picture that would be held with more than minCroppedPixels is held without what is never seen, if that
	// is most of it. Smaller ones stay whole, since elements may show different parts of one.
	minCroppedPixels = 4 << 20
	// A moving picture is held with at least minMovingSide pixels on its longer side, so that one which
	// grows from nothing is decoded only a few times.
	minMovingSide = 400
	// idleRenditionBudget is how many bytes of single pictures stay loaded while they are neither shown nor cued.
	idleRenditionBudget = 32 << 20
)

// Extent says how large a picture is shown.
type Extent = track.Extent

// rendition is a drawing as a projector holds it: a part of it, shrunk to a size. Both are zero for
// the drawing as it is.
type rendition struct {
	object *Object
	part   image.Rectangle
	size   image.Point
}

// renditionOf returns how to hold o for an extent. A picture at rest gets exactly the pixels that it covers.
// One that moves gets its own size, halved as often as that leaves enough. None is enlarged.
func renditionOf(o *Object, e Extent) rendition {
	if !o.isReducible() || e.Size.X <= 0 || e.Size.Y <= 0 || pixelBytes(o) <= minDrawingBytes {
		return rendition{object: o}
	}
	own := image.Pt(o.info.Width, o.info.Height)
	whole := image.Rectangle{Max: own}
	r := rendition{o, whole, image.Pt(min(e.Size.X, own.X), min(e.Size.Y, own.Y))}
	part := e.Part.Intersect(whole)
	switch {
	case e.Moving:
		r.size = halvedTo(own, r.size)
	case !part.Empty() && areaOf(r.size) > minCroppedPixels && 2*areaOf(part.Size()) < areaOf(own):
		r.part, r.size = part, image.Pt(shareOf(r.size.X, part.Dx(), own.X), shareOf(r.size.Y, part.Dy(), own.Y))
	}
	if r.part == whole && r.size == own {
		return rendition{object: o}
	}
	return r
}

func halvedTo(size, least image.Point) image.Point {
	for {
		half := size.Add(image.Pt(1, 1)).Div(2)
		if half.X < least.X || half.Y < least.Y || max(half.X, half.Y) < minMovingSide {
			return size
		}
		size = half
	}
}

func areaOf(size image.Point) int64 { return int64(size.X) * int64(size.Y) }

// shareOf returns length*part/whole, rounded up.
func shareOf(length, part, whole int) int {
	return int((int64(length)*int64(part) + int64(whole) - 1) / int64(whole))
}

func (o *Object) isReducible() bool {
	_, ok := o.drawing.(track.Reducible)
	return ok
}

// PictureBytes returns how much memory a single picture takes at an extent. It is zero for other content.
func (o *Object) PictureBytes(e Extent) int64 {
	if !o.isReducible() {
		return 0
	}
	return renditionOf(o, e).bytes()
}

func (r rendition) isReduced() bool { return r.size != image.Point{} }

// bytes returns how much memory r takes, as far as that is known before it is loaded.
func (r rendition) bytes() int64 {
	if r.isReduced() {
		return 4 * areaOf(r.size)
	}
	return pixelBytes(r.object)
}

// open returns the drawing to load. A reduced one is the caller's alone, and any other is shared until close.
func (r rendition) open() track.Drawing {
	if reducible, ok := r.object.drawing.(track.Reducible); ok && r.isReduced() {
		return reducible.Reduced(r.part, r.size)
	}
	r.object.retain()
	return r.object.drawing
}

func (r rendition) close() {
	if !r.isReduced() {
		r.object.release()
	}
}

// standIn returns the sharpest loaded rendition of r's object that has all of a part, or nil. It shows while r
// is being loaded, as after the window has been resized, or if that fails.
func (p *Projector) standIn(r rendition, part image.Rectangle) (best *drawingLoad) {
	if !r.object.isReducible() {
		return nil
	}
	bestDensity := 0.0
	for other, l := range p.drawings {
		if other.object != r.object || l.running || l.err != nil {
			continue
		}
		density := 1.0
		if other.isReduced() {
			density = float64(areaOf(other.size)) / float64(areaOf(other.part.Size()))
		}
		if density > bestDensity && (!other.isReduced() || part.In(other.part)) {
			best, bestDensity = l, density
		}
	}
	return best
}

// runningLoadOf returns a load of any rendition of o that is under way, or nil.
func (p *Projector) runningLoadOf(o *Object) *drawingLoad {
	for r, l := range p.drawings {
		if r.object == o && l.running {
			return l
		}
	}
	return nil
}

// failureOf returns why a cue has nothing to show, or nil.
func (p *Projector) failureOf(c *pictureCue) error {
	l := p.drawings[c.rendition]
	if l == nil || l.err == nil || p.standIn(c.rendition, c.View.Extent.Part) != nil {
		return nil
	}
	return l.err
}

// waitsFor reports whether a cue has nothing to show yet.
func (p *Projector) waitsFor(c *pictureCue) bool {
	return !p.drawings[c.rendition].settled() && p.standIn(c.rendition, c.View.Extent.Part) == nil
}

// idleRenditionBytes returns how much the single pictures take that are not in use.
func (p *Projector) idleRenditionBytes() (bytes int64) {
	for r, l := range p.drawings {
		if p.isIdle(l) && r.object.isReducible() {
			bytes += l.bytes
		}
	}
	return bytes
}

package render

import (
	"image"
	"math"
	"reflect"
	"slices"
)

const (
	// maxCovers is how many solid layers are tried as the one that hides another.
	maxCovers = 8
	// maxSpareTries bounds the search for memory to use again, since a scene may have thousands of pictures.
	maxSpareTries = 16
	// keptSurfaces is how much memory scaled pictures may keep, in multiples of the surface's.
	keptSurfaces = 3
)

// stack is the layers that can be seen, and what has been worked out about their pictures. It remembers nothing
// of a picture that has left the scene.
type stack struct {
	layers, before []placedLayer // back to front
	projection     Projection
	covers         []image.Rectangle

	alphas, oldAlphas     map[pixels]alphaShape
	pictures, oldPictures map[placement]*resampling
}

// set takes the layers of a scene, and returns those of the scene before.
func (k *stack) set(s *Scene, onto image.Rectangle, overlay []Layer, bounds image.Rectangle) (before []placedLayer) {
	if k.alphas == nil {
		k.alphas, k.oldAlphas = map[pixels]alphaShape{}, map[pixels]alphaShape{}
		k.pictures, k.oldPictures = map[placement]*resampling{}, map[placement]*resampling{}
	}
	k.layers, k.before, k.covers = slices.Delete(k.before, 0, len(k.before)), k.layers, k.covers[:0]
	k.alphas, k.oldAlphas = k.oldAlphas, k.alphas
	k.projection.Project(s, onto)
	for _, l := range slices.Backward(overlay) {
		k.addBehind(l, bounds)
	}
	for _, l := range slices.Backward(k.projection.Layers) {
		k.addBehind(l, bounds)
	}
	k.addBehind(Layer{Color: s.Background, Target: RectOf(onto), Clip: RectOf(onto), Opacity: 1}, bounds)
	slices.Reverse(k.layers)
	clear(k.oldAlphas)
	return k.before
}

// addBehind appends a layer, unless one of those added so far hides it.
func (k *stack) addBehind(l Layer, bounds image.Rectangle) {
	p := placedLayer{Layer: l, box: l.Clip.Pixels().Intersect(bounds), opaque: l.Color.A == 0xff}
	if p.box.Empty() || slices.ContainsFunc(k.covers, p.box.In) {
		return
	}
	if l.Image != nil {
		if !reflect.TypeOf(l.Image).Comparable() {
			p.Image = &struct{ image.Image }{l.Image} // It counts as a new picture each time.
		}
		alpha := k.alphaOf(pixels{p.Image, p.Revision})
		p.opaque, p.box = alpha.opaque, alpha.trim(p.box, &l)
		if p.box.Empty() {
			return
		}
	}
	if p.opaque && l.Opacity == 1 && !l.Wiped() {
		p.solid = wholePixels(l.Clip.Intersect(RectOf(p.box)))
		k.addCover(p.solid)
	}
	k.layers = append(k.layers, p)
}

// addCover keeps the largest covers.
func (k *stack) addCover(r image.Rectangle) {
	k.covers = append(k.covers, r)
	if len(k.covers) > maxCovers {
		slices.SortFunc(k.covers, func(a, b image.Rectangle) int { return area(b) - area(a) })
		k.covers = k.covers[:maxCovers]
	}
}

// wholePixels returns the pixels that r covers completely.
func wholePixels(r Rect) image.Rectangle {
	return image.Rectangle{
		Min: image.Pt(int(math.Ceil(r.X-tolerance)), int(math.Ceil(r.Y-tolerance))),
		Max: image.Pt(int(math.Floor(r.X+r.W+tolerance)), int(math.Floor(r.Y+r.H+tolerance))),
	}
}

func (k *stack) alphaOf(p pixels) alphaShape {
	a, known := k.alphas[p]
	if !known {
		a, known = k.oldAlphas[p]
	}
	if !known {
		a = alphaShapeOf(p.image)
	}
	k.alphas[p] = a
	return a
}

func (l *placedLayer) placement() placement {
	return placement{pixels{l.Image, l.Revision}, l.Source, l.Target, l.box}
}

// prepare readies the pictures that the damage touches, and estimates the work of painting it.
func (k *stack) prepare(d damage, bounds image.Rectangle) (work float64) {
	k.carryOverPictures()
	room := keptSurfaces * area(bounds)
	for _, r := range k.pictures {
		room -= len(r.kept) / 4
	}
	for i := range k.layers {
		l := &k.layers[i]
		cost := float64(d.within(l.box))
		if l.Wiped() {
			cost *= 2
		}
		if l.Image != nil && cost > 0 {
			l.picture = k.resamplingOf(l.placement())
			if len(l.picture.kept) == 0 && l.picture.worthKeeping() && area(l.box) <= room {
				room -= area(l.box)
				l.picture.keep()
			}
			l.picture.painted = true
			cost *= l.picture.cost()
		}
		work += cost
	}
	clear(k.oldPictures)
	return work
}

// carryOverPictures keeps the resamplings of the pictures that have neither changed nor moved. The others are
// left in oldPictures, whose memory resamplingOf may use again.
func (k *stack) carryOverPictures() {
	k.pictures, k.oldPictures = k.oldPictures, k.pictures
	for i := range k.layers {
		p := k.layers[i].placement()
		if r := k.oldPictures[p]; r != nil {
			k.pictures[p] = r
			delete(k.oldPictures, p)
		}
	}
}

// resamplingOf finds or makes a placement's resampling. A video's next frame, or a picture that has moved, takes
// over the memory of the last.
func (k *stack) resamplingOf(p placement) *resampling {
	r := k.pictures[p]
	if r != nil {
		return r
	}
	tries := 0
	for old, spare := range k.oldPictures {
		if old.box == p.box || old.image == p.image {
			r = spare
			delete(k.oldPictures, old)
			break
		}
		tries++
		if tries == maxSpareTries {
			break
		}
	}
	if r == nil {
		r = new(resampling)
	}
	r.reset(p)
	k.pictures[p] = r
	return r
}

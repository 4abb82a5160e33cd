package render

import (
	"image"
	"slices"
)

// maxDamageParts bounds the work that a scene of many small changes makes for each band.
const maxDamageParts = 16

// damage is the pixels that must be painted again, as rectangles that do not overlap.
type damage []image.Rectangle

// addChanges adds what differs between the pictures that two lists of layers make.
func (d *damage) addChanges(before, after []placedLayer) {
	for len(before) > 0 && len(after) > 0 && before[len(before)-1].Layer == after[len(after)-1].Layer {
		before, after = before[:len(before)-1], after[:len(after)-1]
	}
	for i := range max(len(before), len(after)) {
		if i < min(len(before), len(after)) && before[i].Layer == after[i].Layer {
			continue
		}
		if i < len(before) {
			d.add(before[i].box)
		}
		if i < len(after) {
			d.add(after[i].box)
		}
	}
}

// add adds r. Rectangles that overlap are replaced by one around them.
func (d *damage) add(r image.Rectangle) {
	for {
		i := slices.IndexFunc(*d, r.Overlaps)
		if i < 0 && len(*d) < maxDamageParts {
			*d = append(*d, r)
			return
		}
		if i < 0 {
			i = d.nearest(r)
		}
		r = r.Union((*d)[i])
		*d = slices.Delete(*d, i, i+1)
	}
}

// nearest returns the index of the rectangle that grows least by taking in r.
func (d *damage) nearest(r image.Rectangle) (best int) {
	growth := func(i int) int { return area((*d)[i].Union(r)) - area((*d)[i]) }
	for i := range *d {
		if growth(i) < growth(best) {
			best = i
		}
	}
	return best
}

// within returns how many pixels of r are damaged.
func (d *damage) within(r image.Rectangle) (n int) {
	for _, part := range *d {
		n += area(part.Intersect(r))
	}
	return n
}

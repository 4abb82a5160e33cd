package text

import (
	"image"
	"math"
	"slices"
)

const (
	// maxCached is how many pages and pictures are kept for one text.
	maxCached = 8
	// maxSide bounds a picture. A larger one is drawn coarser.
	maxSide = 8192
)

func pixels(size image.Point, scale float64) image.Point {
	if !(scale > 0) {
		scale = 1
	}
	side := func(n int) int { return int(min(max(math.Round(float64(n)*scale), 1), maxSide)) }
	return image.Pt(side(size.X), side(size.Y))
}

// recent keeps the last few values used, the latest at the end.
type recent[K comparable, V any] []entry[K, V]

type entry[K comparable, V any] struct {
	key   K
	value V
}

func (r *recent[K, V]) get(key K, build func() V) V {
	for i, e := range *r {
		if e.key == key {
			*r = append(slices.Delete(*r, i, i+1), e)
			return e.value
		}
	}
	if len(*r) == maxCached {
		*r = slices.Delete(*r, 0, 1)
	}
	value := build()
	*r = append(*r, entry[K, V]{key, value})
	return value
}

package text

import (
	"image"
	"image/color"
	"math"
	"slices"
)

const (
	// views is how many pages and pictures are kept for one text.
	views = 8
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

// inkOn returns black or white, whichever has more contrast as WCAG measures it.
// What shows through a translucent backdrop is taken to be black, like the root.
func inkOn(backdrop color.NRGBA) color.Gray {
	linear := func(c uint8) float64 {
		return math.Pow((float64(c)*float64(backdrop.A)/(255*255)+0.055)/1.055, 2.4)
	}
	luminance := 0.2126*linear(backdrop.R) + 0.7152*linear(backdrop.G) + 0.0722*linear(backdrop.B)
	if (luminance+0.05)/0.05 > 1.05/(luminance+0.05) {
		return color.Gray{}
	}
	return color.Gray{Y: 0xff}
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
	if len(*r) == views {
		*r = slices.Delete(*r, 0, 1)
	}
	value := build()
	*r = append(*r, entry[K, V]{key, value})
	return value
}

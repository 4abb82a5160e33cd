package controls

import (
	"image"

	"smilplay/render"
)

// imageKey identifies a cached image: a text, an icon, an outline or, with none of them, a disc.
type imageKey struct {
	label   Label
	icon    icon
	outline string
	size    int
	color   rgba
}

type cachedImage struct {
	image    *image.RGBA
	lastUsed int
}

// imageCache keeps the images that are slow to make. Its sizes are device pixels.
type imageCache struct {
	images     map[imageKey]cachedImage
	frame      int
	addedBytes int // bytes since the last sweep
}

func (c *imageCache) get(k imageKey, build func() *image.RGBA) *image.RGBA {
	if c.images == nil {
		c.images = map[imageKey]cachedImage{}
	}
	m := c.images[k].image
	if m == nil {
		m = build()
		c.addedBytes += len(m.Pix) + 1024
	}
	c.images[k] = cachedImage{m, c.frame}
	return m
}

// endFrame drops the images that this frame did not use, each time that 8 MB have been added.
func (c *imageCache) endFrame() {
	if c.addedBytes > 8<<20 {
		c.addedBytes = 0
		for k, old := range c.images {
			if old.lastUsed != c.frame {
				delete(c.images, k)
			}
		}
	}
	c.frame++
}

func (c *imageCache) disc(radius int, colour rgba) *image.RGBA {
	return c.get(imageKey{size: radius, color: colour}, func() *image.RGBA {
		mask, r := image.NewAlpha(image.Rect(0, 0, 2*radius, 2*radius)), float64(radius)
		strokeSegment(mask, render.Point{X: r, Y: r}, render.Point{X: r, Y: r}, r)
		return tint(image.NewRGBA(mask.Rect), mask, colour)
	})
}

func (c *imageCache) glyph(kind icon, size int, colour rgba) *image.RGBA {
	return c.get(imageKey{icon: kind, size: size, color: colour}, func() *image.RGBA {
		mask, scale := image.NewAlpha(image.Rect(0, 0, size, size)), float64(size)/iconGrid
		for _, part := range kind.paths() {
			for n, at := range part.points {
				part.points[n] = render.Point{X: at.X * scale, Y: at.Y * scale}
			}
			if part.filled {
				fillPolygon(mask, part.points)
			}
			stroke(mask, part.points, scale)
		}
		return tint(image.NewRGBA(mask.Rect), mask, colour)
	})
}

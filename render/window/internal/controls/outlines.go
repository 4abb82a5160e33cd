package controls

import (
	"fmt"
	"image"

	"smilplay/render"
)

// maxOutlines bounds the work of one frame.
const maxOutlines = 500

func (c *Controls) drawFocus() {
	if !c.showFocusRing {
		return
	}
	for i := range c.scene.Areas {
		if a := &c.scene.Areas[i]; a.Focused {
			c.drawOutline(a, 3, amber)
		}
	}
}

// drawOutlines shows an author the regions, and the areas that take clicks.
func (c *Controls) drawOutlines() {
	if !c.showOutlines {
		return
	}
	regions := c.app.Regions()
	regions = regions[:min(len(regions), maxOutlines)]
	for _, a := range regions {
		a.Clip = a.Bounds
		c.drawOutline(&a, 1.5, teal)
	}
	drawn := 0
	for _, a := range c.scene.Areas {
		if a.Clickable && drawn < maxOutlines {
			c.drawOutline(&a, 1.5, coral)
			drawn++
		}
	}
	taken := map[render.Point]float64{} // Regions often share a corner.
	for _, a := range regions {
		r := c.onScreen(a.Bounds)
		if r.Empty() || a.Title == "" {
			continue
		}
		at := render.Point{X: r.X / c.view.Density, Y: r.Y / c.view.Density}
		name := c.typesetLine(a.Title, textStyle{size: 11, color: navy, bold: true}, 160)
		w, h := c.imageSize(name)
		c.fill(box(at.X+taken[at], at.Y, w+10, h+2), teal)
		c.drawImage(name, at.X+taken[at]+5, at.Y+1)
		taken[at] += w + 12
	}
}

// toScreen converts from canvas to device pixels.
func (c *Controls) toScreen(r render.Rect) render.Rect {
	a, b := c.view.toDevice(render.Point{X: r.X, Y: r.Y}), c.view.toDevice(render.Point{X: r.X + r.W, Y: r.Y + r.H})
	return box(a.X, a.Y, b.X-a.X, b.Y-a.Y)
}

// onScreen returns the whole device pixels of r that show.
func (c *Controls) onScreen(r render.Rect) render.Rect {
	return render.RectOf(c.toScreen(r).Pixels().Intersect(c.view.Picture))
}

// drawOutline traces an area with a dark edging, so that it shows on any picture.
func (c *Controls) drawOutline(a *render.Area, width float64, colour rgba) {
	pen, edging := max(c.pixels(width), 1), max(c.pixels(1), 1)
	var points []render.Point
	switch a.Shape {
	case render.Rectangle:
		r := c.onScreen(a.Bounds.Intersect(a.Clip))
		c.drawBorder(r, pen+2*edging, navy.alpha(200))
		c.drawBorder(inset(r, edging, edging), pen, colour)
		return
	case render.Ellipse:
		if !a.Bounds.Empty() {
			points = arc(c.toScreen(a.Bounds), 0, 360)
		}
	case render.Polygon:
		for _, p := range a.Points {
			points = append(points, c.view.toDevice(p))
		}
	}
	if len(points) == 0 {
		return
	}
	points = append(points, points[0])
	within := inset(boundingBox(points), -pen-edging, -pen-edging).Intersect(c.onScreen(a.Clip)).Pixels()
	m := c.cache.get(imageKey{outline: fmt.Sprint(within, points), size: int(pen), color: colour}, func() *image.RGBA {
		m, mask := image.NewRGBA(within), image.NewAlpha(within)
		stroke(mask, points, pen/2+edging)
		tint(m, mask, navy.alpha(200))
		clear(mask.Pix)
		stroke(mask, points, pen/2)
		return tint(m, mask, colour)
	})
	c.add(render.Layer{Image: m, Source: render.RectOf(within), Target: render.RectOf(within)})
}

// drawBorder draws a border inside r, in device pixels.
func (c *Controls) drawBorder(r render.Rect, pen float64, colour rgba) {
	for _, side := range [...]render.Rect{
		box(r.X, r.Y, r.W, pen), box(r.X, r.Y+r.H-pen, r.W, pen),
		box(r.X, r.Y+pen, pen, r.H-2*pen), box(r.X+r.W-pen, r.Y+pen, pen, r.H-2*pen),
	} {
		c.add(render.Layer{Color: colour.nrgba(), Target: side.Intersect(r)})
	}
}

func boundingBox(points []render.Point) render.Rect {
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo, hi = render.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}, render.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
	}
	return box(lo.X, lo.Y, hi.X-lo.X, hi.Y-lo.Y)
}

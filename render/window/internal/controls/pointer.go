package controls

import (
	"math"
	"time"

	"smilplay/render"
)

const (
	doubleClickTime = 400 * time.Millisecond
	// slop is how far the pointer may stray in a click.
	slop = 8
	// wheelStep is how far a notch of the wheel scrolls.
	wheelStep = 40
)

// widget is a part of the controls that takes the pointer. With no functions, it only shields the picture.
type widget struct {
	id, tip string
	hit     render.Rect
	bounds  render.Rect // before clipping
	click   func()
	drag    func(render.Point)
	scroll  func(dx, dy float64)
	// A stop takes the keyboard's focus. Enter clicks it, and Left and Right adjust it.
	stop   bool
	adjust func(step int)
}

type pointer struct {
	at      render.Point
	present bool // the user has put it there, and no finger has lifted since
	movedAt time.Time

	// What the presentation knows.
	canvas           render.Point
	inside, dragging bool
	area             render.Area

	down      bool
	held      widget // what the button went down on
	pressedAt render.Point
	scrolling bool
	// clickedAt is the time of a click that a second one would make double.
	clickedAt time.Time
	// pressed is set until the scene tells whether a press on the picture met a link.
	pressed, double bool
}

// Place says where the pointer is, though the user has not moved it.
func (c *Controls) Place(at render.Point) {
	c.pointer.at = at
	c.tellPresentation()
}

// Move reports the mouse or a finger.
func (c *Controls) Move(at render.Point) {
	p := &c.pointer
	dy := at.Y - p.at.Y
	p.present = true
	c.Place(at)
	if c.view.bounds().Contains(at) {
		p.movedAt, c.options.Quiet, c.bar.stirred = c.now, false, true
	}
	switch {
	case !p.down || p.dragging:
	case p.held.drag != nil:
		p.held.drag(at)
	case p.scrolling || math.Abs(at.Y-p.pressedAt.Y) > slop:
		p.scrolling = true
		if w := c.scroller(p.pressedAt); w != nil {
			w.scroll(0, -dy)
		}
	}
}

// Press reports that the main button or a finger went down.
func (c *Controls) Press() {
	p := &c.pointer
	again := c.now.Sub(p.clickedAt) < doubleClickTime && math.Hypot(p.at.X-p.pressedAt.X, p.at.Y-p.pressedAt.Y) < slop
	p.held, p.scrolling, p.pressedAt, p.clickedAt = widget{}, false, p.at, time.Time{}
	p.present, p.movedAt, c.options.Quiet, c.bar.stirred = true, c.now, false, true
	c.sheet.showFocus, c.tabbing = false, false
	c.tellPresentation()
	p.down = true
	if w := c.widgetAt(p.at); w != nil {
		if p.held = *w; w.drag != nil {
			w.drag(p.at)
		}
		return
	}
	if p.pressed, p.double = true, again; !again {
		p.clickedAt = c.now
	}
	if p.area.Clickable { // A link may be gone by the next scene.
		p.pressed, p.clickedAt = false, time.Time{}
	}
	if p.inside {
		p.dragging = true
		c.app.Press(p.canvas)
	}
}

// Release reports that the button or finger went up.
func (c *Controls) Release() {
	p := &c.pointer
	if p.dragging {
		c.app.Release(p.canvas)
	} else if w := c.widgetAt(p.at); w != nil && w.id == p.held.id && w.click != nil && !p.scrolling {
		w.click()
	}
	p.down, p.dragging, p.held, p.movedAt = false, false, widget{}, c.now
	c.tellPresentation()
}

// Lift follows the Release of a finger, which unlike a mouse hovers over nothing.
func (c *Controls) Lift() {
	c.pointer.present = false
	c.Place(render.Point{X: -1, Y: -1})
}

// Wheel takes notches to the left and up.
func (c *Controls) Wheel(dx, dy float64) {
	if w := c.scroller(c.pointer.at); w != nil {
		c.pointer.movedAt, c.bar.stirred = c.now, true
		w.scroll(-dx*wheelStep, -dy*wheelStep)
	} else if c.pointer.inside {
		step := -wheelStep * c.view.Density * float64(c.view.Canvas.X) / float64(c.view.Picture.Dx())
		c.app.Scroll(c.pointer.canvas, dx*step, dy*step)
	}
}

func (c *Controls) tellPresentation() {
	p := &c.pointer
	at, inside := c.view.toCanvas(p.at)
	inside = p.dragging || inside && !p.down && c.playing() && c.widgetAt(p.at) == nil
	switch {
	case inside && (!p.inside || at != p.canvas):
		c.app.Move(at)
	case !inside && p.inside:
		c.app.Leave()
	}
	p.canvas, p.inside = at, inside
}

// findLink looks at the scene under the pointer, even where a widget covers it.
func (c *Controls) findLink() {
	p := &c.pointer
	p.area = render.Area{}
	if at, inside := c.view.toCanvas(p.at); inside && c.playing() {
		p.area, _ = c.scene.AreaAt(at)
	}
	switch {
	case !p.pressed:
	case p.area.Clickable:
		p.clickedAt = time.Time{}
	case p.double:
		c.toggleFullscreen()
	}
	p.pressed = false
}

func (c *Controls) widgetAt(at render.Point) *widget {
	for i := len(c.widgets) - 1; i >= 0; i-- {
		if c.widgets[i].hit.Contains(at) {
			return &c.widgets[i]
		}
	}
	return nil
}

func (c *Controls) scroller(at render.Point) *widget {
	for i := len(c.widgets) - 1; i >= 0; i-- {
		if w := &c.widgets[i]; w.scroll != nil && w.hit.Contains(at) {
			return w
		}
	}
	return nil
}

func (c *Controls) hovered() *widget {
	if c.pointer.held.drag != nil {
		return &c.pointer.held
	}
	return c.widgetAt(c.pointer.at)
}

// place adds a widget, and reports whether it is lit by the pointer.
func (c *Controls) place(r render.Rect, w widget) bool {
	w.bounds, w.hit = r, r.Intersect(c.clip)
	if c.opacity > 0.5 { // What can barely be seen takes no click.
		c.widgets = append(c.widgets, w)
	}
	p := &c.pointer
	if p.down {
		return p.held.id == w.id && !p.scrolling
	}
	return p.present && w.hit.Contains(p.at)
}

func (c *Controls) iconButton(r render.Rect, kind icon, tip string, click func()) {
	if c.place(r, widget{id: tip, tip: tip, click: click}) {
		c.round(inset(r, 1, 1), 8, hover)
	}
	c.icon(kind, r, math.Round(r.H*0.6), white)
}

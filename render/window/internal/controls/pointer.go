package controls

import (
	"math"
	"time"

	"smilplay/render"
)

const (
	doubleClickTime = 400 * time.Millisecond
	// clickTolerance is how far the pointer may stray in a click.
	clickTolerance = 8
	// wheelStep is how far a notch of the wheel scrolls.
	wheelStep = 40
)

// canvasPointer is the pointer as a presentation knows it.
type canvasPointer struct {
	at     render.Point // in canvas pixels
	inside bool
}

// moveTo records a position, and tells the presentation if the pointer moved on it or left it.
func (p *canvasPointer) moveTo(to Presentation, at render.Point, inside bool) {
	switch {
	case inside && (!p.inside || at != p.at):
		to.Move(at)
	case !inside && p.inside:
		to.Leave()
	}
	p.at, p.inside = at, inside
}

type pointer struct {
	at      render.Point
	present bool // the user has moved it, and no touch has ended since
	movedAt time.Time

	// What the presentation was last told.
	canvas   canvasPointer
	dragging bool
	area     render.Area

	down          bool
	pressedWidget widget // what the button went down on
	pressedAt     render.Point
	scrolling     bool
	// clickedAt is the time of a click that a second one would make double.
	clickedAt time.Time
	// awaitsHitTest is set after a press on the picture, until the next scene tells whether it hit a link.
	awaitsHitTest, doubleClick bool
}

// SetPosition records a position of the pointer that the user did not cause.
func (c *Controls) SetPosition(at render.Point) {
	c.pointer.at = at
	c.forwardPointer()
}

// Move reports the mouse or a finger.
func (c *Controls) Move(at render.Point) {
	p := &c.pointer
	dy := at.Y - p.at.Y
	p.present = true
	c.SetPosition(at)
	if c.view.bounds().Contains(at) {
		p.movedAt, c.options.Quiet, c.bar.pointerMoved = c.now, false, true
	}
	switch {
	case !p.down || p.dragging:
	case p.pressedWidget.drag != nil:
		p.pressedWidget.drag(at)
	case p.scrolling || math.Abs(at.Y-p.pressedAt.Y) > clickTolerance:
		p.scrolling = true
		if w := c.scrollableAt(p.pressedAt); w != nil {
			w.scroll(0, -dy)
		}
	}
}

// Press reports that the main button or a finger went down.
func (c *Controls) Press() {
	p := &c.pointer
	again := c.now.Sub(p.clickedAt) < doubleClickTime && math.Hypot(p.at.X-p.pressedAt.X, p.at.Y-p.pressedAt.Y) < clickTolerance
	p.pressedWidget, p.scrolling, p.pressedAt, p.clickedAt = widget{}, false, p.at, time.Time{}
	p.present, p.movedAt, c.options.Quiet, c.bar.pointerMoved = true, c.now, false, true
	c.scrollView.showFocus, c.showFocusRing = false, false
	c.forwardPointer()
	p.down = true
	if w := c.widgetAt(p.at); w != nil {
		p.pressedWidget = *w
		if w.drag != nil {
			w.drag(p.at)
		}
		return
	}
	p.awaitsHitTest, p.doubleClick = true, again
	if !again {
		p.clickedAt = c.now
	}
	if p.area.Clickable { // A link may be gone by the next scene.
		p.awaitsHitTest, p.clickedAt = false, time.Time{}
	}
	if p.canvas.inside {
		p.dragging = true
		c.app.Press(p.canvas.at)
	}
}

// Release reports that the button or finger went up.
func (c *Controls) Release() {
	p := &c.pointer
	if p.dragging {
		c.app.Release(p.canvas.at)
	} else if w := c.widgetAt(p.at); w != nil && w.id == p.pressedWidget.id && w.click != nil && !p.scrolling {
		w.click()
	}
	p.down, p.dragging, p.pressedWidget, p.movedAt = false, false, widget{}, c.now
	c.forwardPointer()
}

// EndTouch follows the Release of a finger. Unlike a mouse, a lifted finger hovers over nothing.
func (c *Controls) EndTouch() {
	c.pointer.present = false
	c.SetPosition(render.Point{X: -1, Y: -1})
}

// Wheel scrolls by notches of the wheel. Positive is left and up.
func (c *Controls) Wheel(dx, dy float64) {
	if w := c.scrollableAt(c.pointer.at); w != nil {
		c.pointer.movedAt, c.bar.pointerMoved = c.now, true
		w.scroll(-dx*wheelStep, -dy*wheelStep)
	} else if c.pointer.canvas.inside {
		step := -wheelStep * c.view.Density * float64(c.view.Canvas.X) / float64(c.view.Picture.Dx())
		c.app.Scroll(c.pointer.canvas.at, dx*step, dy*step)
	}
}

// forwardPointer tells the presentation that the pointer moved on it or left it.
func (c *Controls) forwardPointer() {
	p := &c.pointer
	at, inside := c.view.toCanvas(p.at)
	inside = p.dragging || inside && !p.down && c.playing() && c.widgetAt(p.at) == nil
	p.canvas.moveTo(c.app, at, inside)
}

// hitTestScene finds the area under the pointer, even where a widget covers it. A double click that hit no
// link toggles fullscreen.
func (c *Controls) hitTestScene() {
	p := &c.pointer
	p.area = render.Area{}
	if at, inside := c.view.toCanvas(p.at); inside && c.playing() {
		p.area, _ = c.scene.AreaAt(at)
	}
	switch {
	case !p.awaitsHitTest:
	case p.area.Clickable:
		p.clickedAt = time.Time{}
	case p.doubleClick:
		c.toggleFullscreen()
	}
	p.awaitsHitTest = false
}

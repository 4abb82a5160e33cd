package controls

import (
	"time"

	"smilplay/render"
)

const (
	// cursorHideDelay is how long a kiosk's cursor stays after the last movement.
	cursorHideDelay = 3 * time.Second
	// touchPressDelay detects a finger that the system reports as the mouse: it presses this soon after it
	// moves. No cursor shows for it.
	touchPressDelay = 50 * time.Millisecond
)

// Kiosk is a presentation that runs unattended. Like a Presentation's, its methods must not block.
type Kiosk interface {
	Presentation
	// MoveFocus and ActivateFocus are as an App's.
	MoveFocus(steps int) bool
	ActivateFocus() bool
	// Beat is called at least once a second for as long as frames are made, even of a still.
	Beat()
}

// KioskControls is a kiosk's counterpart of Controls. It gives all input to the document, and draws only
// the ring round a link reached with Tab. Points are in device pixels. It is not safe for concurrent use.
type KioskControls struct {
	kiosk Kiosk
	view  View
	now   time.Time

	at       render.Point
	canvas   canvasPointer
	dragging bool
	// The cursor shows between these times.
	showAt, hideAt time.Time

	showFocusRing, quitting bool
	ring                    []render.Layer
}

// NewKioskControls starts with the cursor hidden and outside the canvas.
func NewKioskControls(k Kiosk) *KioskControls { return &KioskControls{kiosk: k} }

// Begin starts a frame's input, which applies to the picture of the last Draw.
func (c *KioskControls) Begin(now time.Time) { c.now = now }

// Quitting reports whether the chord that ends a kiosk has been pressed.
func (c *KioskControls) Quitting() bool { return c.quitting }

// SetPosition records a position of the pointer that no user caused. The kiosk is not told, because it
// would count that as activity.
func (c *KioskControls) SetPosition(at render.Point) { c.at = at }

// Move reports the mouse or a finger.
func (c *KioskControls) Move(at render.Point) {
	c.at = at
	c.forwardPointer()
	switch {
	case c.now.Before(c.hideAt):
		c.hideAt = c.now.Add(cursorHideDelay)
	case !c.dragging:
		c.showAt, c.hideAt = c.now.Add(touchPressDelay), c.now.Add(cursorHideDelay)
	}
}

// Press reports that the main button or a finger went down.
func (c *KioskControls) Press() {
	if c.now.Before(c.showAt) {
		c.hideAt = time.Time{}
	}
	c.showFocusRing = false
	c.forwardPointer()
	if c.canvas.inside {
		c.dragging = true
		c.kiosk.Press(c.canvas.at)
	}
}

// Release reports that the button or finger went up.
func (c *KioskControls) Release() {
	if c.dragging {
		c.dragging = false
		c.kiosk.Release(c.canvas.at)
		c.forwardPointer()
	}
}

// EndTouch follows the Release of a finger. A lifted finger hovers over nothing.
func (c *KioskControls) EndTouch() {
	c.at = render.Point{X: -1, Y: -1}
	c.forwardPointer()
}

// Wheel scrolls by notches of the wheel. Positive is left and up.
func (c *KioskControls) Wheel(dx, dy float64) {
	c.forwardPointer()
	if c.canvas.inside {
		step := -wheelStep * float64(c.view.Canvas.X) / float64(c.view.Picture.Dx())
		c.kiosk.Scroll(c.canvas.at, dx*step, dy*step)
	}
}

// forwardPointer tells the kiosk that the pointer moved on the canvas or left it.
func (c *KioskControls) forwardPointer() {
	at, inside := c.view.toCanvas(c.at)
	c.canvas.moveTo(c.kiosk, at, inside || c.dragging)
}

// Type takes a character.
func (c *KioskControls) Type(r rune, _ bool) { c.kiosk.Key(r) }

// PressKey takes a key that types nothing.
func (c *KioskControls) PressKey(k Key) {
	switch k {
	case Tab:
		c.showFocusRing = c.kiosk.MoveFocus(1)
	case ShiftTab:
		c.showFocusRing = c.kiosk.MoveFocus(-1)
	case Enter:
		if !c.kiosk.Key('\n') {
			c.kiosk.ActivateFocus()
		}
	case CtrlAltShiftQ:
		c.quitting = true
	}
}

// Draw returns what goes over the scene. It is valid until the next call.
func (c *KioskControls) Draw(view View, scene *render.Scene) Overlay {
	c.view, c.view.Density = view, 1
	c.ring = c.ring[:0]
	for i := range scene.Areas {
		if a := &scene.Areas[i]; a.Focused && c.showFocusRing {
			c.addFocusRing(a.Bounds.Intersect(a.Clip), 3*view.Density)
		}
	}
	o := Overlay{Layers: c.ring, Cursor: NoCursor}
	switch {
	case !c.now.Before(c.hideAt):
	case c.now.Before(c.showAt):
		o.Due = c.showAt
	default:
		o.Cursor, o.Due = Arrow, c.hideAt
		if area, _ := scene.AreaAt(c.canvas.at); c.canvas.inside && area.Clickable {
			o.Cursor = Hand
		}
	}
	return o
}

// addFocusRing draws a line of some width inside the edge of a part of the canvas.
func (c *KioskControls) addFocusRing(r render.Rect, width float64) {
	from := c.view.toDevice(render.Point{X: r.X, Y: r.Y})
	to := c.view.toDevice(render.Point{X: r.X + r.W, Y: r.Y + r.H})
	w, h := to.X-from.X, to.Y-from.Y
	width = min(width, w, h)
	if width <= 0 {
		return
	}
	for _, side := range [...]render.Rect{
		{X: from.X, Y: from.Y, W: w, H: width}, {X: from.X, Y: to.Y - width, W: w, H: width},
		{X: from.X, Y: from.Y, W: width, H: h}, {X: to.X - width, Y: from.Y, W: width, H: h},
	} {
		c.ring = append(c.ring, render.Layer{Color: amber.nrgba(), Target: side, Clip: side, Opacity: 1})
	}
}

package controls

import (
	"time"

	"smilplay/render"
)

const (
	// cursorRest is how long a kiosk's cursor outlasts the last movement.
	cursorRest = 3 * time.Second
	// touchTime tells a finger that the system passes off as the mouse: it presses as it arrives.
	touchTime = 50 * time.Millisecond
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

// Visitor stands in a kiosk where Controls do in a window. It gives all input to the
// document, and draws only the ring round a link reached with Tab. Points are in device pixels.
type Visitor struct {
	kiosk Kiosk
	view  View
	now   time.Time

	at, canvas       render.Point // canvas is what the kiosk was last told
	inside, dragging bool
	// The cursor shows between these times.
	showAt, hideAt time.Time

	tabbing, quitting bool
	ring              []render.Layer
}

// NewVisitor starts with the cursor hidden and outside the canvas.
func NewVisitor(k Kiosk) *Visitor { return &Visitor{kiosk: k} }

// Begin starts a frame's input, which meets the picture that Draw last saw.
func (v *Visitor) Begin(now time.Time) { v.now = now }

// Quitting reports whether the chord that ends a kiosk has been pressed.
func (v *Visitor) Quitting() bool { return v.quitting }

// Place says where the pointer is. The kiosk is not told, or it would take that for a visitor.
func (v *Visitor) Place(at render.Point) { v.at = at }

// Move reports the mouse or a finger.
func (v *Visitor) Move(at render.Point) {
	v.at = at
	v.tell()
	switch {
	case v.now.Before(v.hideAt):
		v.hideAt = v.now.Add(cursorRest)
	case !v.dragging:
		v.showAt, v.hideAt = v.now.Add(touchTime), v.now.Add(cursorRest)
	}
}

// Press reports that the main button or a finger went down.
func (v *Visitor) Press() {
	if v.now.Before(v.showAt) {
		v.hideAt = time.Time{}
	}
	v.tabbing = false
	if v.tell(); v.inside {
		v.dragging = true
		v.kiosk.Press(v.canvas)
	}
}

// Release reports that the button or finger went up.
func (v *Visitor) Release() {
	if v.dragging {
		v.dragging = false
		v.kiosk.Release(v.canvas)
		v.tell()
	}
}

// Lift follows the Release of a finger, which hovers over nothing.
func (v *Visitor) Lift() {
	v.at = render.Point{X: -1, Y: -1}
	v.tell()
}

// Wheel takes notches to the left and up.
func (v *Visitor) Wheel(dx, dy float64) {
	if v.tell(); v.inside {
		step := -wheelStep * float64(v.view.Canvas.X) / float64(v.view.Picture.Dx())
		v.kiosk.Scroll(v.canvas, dx*step, dy*step)
	}
}

func (v *Visitor) tell() {
	at, inside := v.view.toCanvas(v.at)
	inside = inside || v.dragging
	switch {
	case inside && (!v.inside || at != v.canvas):
		v.kiosk.Move(at)
	case !inside && v.inside:
		v.kiosk.Leave()
	}
	v.canvas, v.inside = at, inside
}

// Type takes a character.
func (v *Visitor) Type(r rune, _ bool) { v.kiosk.Key(r) }

// Strike takes a key that types nothing.
func (v *Visitor) Strike(k Key) {
	switch k {
	case Tab:
		v.tabbing = v.kiosk.MoveFocus(1)
	case ShiftTab:
		v.tabbing = v.kiosk.MoveFocus(-1)
	case Enter:
		if !v.kiosk.Key('\n') {
			v.kiosk.ActivateFocus()
		}
	case CtrlAltShiftQ:
		v.quitting = true
	}
}

// Draw returns what goes over the scene. It is valid until the next call.
func (v *Visitor) Draw(view View, scene *render.Scene) Overlay {
	v.view, v.view.Density = view, 1
	v.ring = v.ring[:0]
	for i := range scene.Areas {
		if a := &scene.Areas[i]; a.Focused && v.tabbing {
			v.surround(a.Bounds.Intersect(a.Clip), 3*view.Density)
		}
	}
	o := Overlay{Layers: v.ring, Cursor: NoCursor}
	switch {
	case !v.now.Before(v.hideAt):
	case v.now.Before(v.showAt):
		o.Due = v.showAt
	default:
		o.Cursor, o.Due = Arrow, v.hideAt
		if area, _ := scene.AreaAt(v.canvas); v.inside && area.Clickable {
			o.Cursor = Hand
		}
	}
	return o
}

// surround draws a line of some width inside the edge of a part of the canvas.
func (v *Visitor) surround(r render.Rect, width float64) {
	from := v.view.toDevice(render.Point{X: r.X, Y: r.Y})
	to := v.view.toDevice(render.Point{X: r.X + r.W, Y: r.Y + r.H})
	w, h := to.X-from.X, to.Y-from.Y
	width = min(width, w, h)
	if width <= 0 {
		return
	}
	for _, side := range [...]render.Rect{
		{X: from.X, Y: from.Y, W: w, H: width}, {X: from.X, Y: to.Y - width, W: w, H: width},
		{X: from.X, Y: from.Y, W: width, H: h}, {X: to.X - width, Y: from.Y, W: width, H: h},
	} {
		v.ring = append(v.ring, render.Layer{Color: amber.color(), Target: side, Clip: side, Opacity: 1})
	}
}

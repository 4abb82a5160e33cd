// Package controls is what the user sees and touches in a window: the bar, panels, pages and keys. It
// turns input into calls of an App, and an App into layers to paint. It has no display, clock or
// goroutine. Lengths are device-independent pixels, unless said otherwise. Start with Controls.Draw.
package controls

import (
	"image"
	"time"

	"smilplay/render"
)

// Desktop is the part of the window that the controls operate.
type Desktop interface {
	Fullscreen() bool
	SetFullscreen(bool)
	Quit()
}

// View is how the canvas sits in the window.
type View struct {
	Canvas  image.Point     // canvas pixels
	Screen  image.Point     // device pixels
	Picture image.Rectangle // the device pixels that the canvas covers
	Density float64         // device pixels per device-independent pixel
}

func (v View) bounds() render.Rect {
	return render.Rect{W: float64(v.Screen.X) / v.Density, H: float64(v.Screen.Y) / v.Density}
}

// toCanvas converts p to canvas pixels, and reports whether it is on the canvas.
func (v View) toCanvas(p render.Point) (render.Point, bool) {
	r := render.RectOf(v.Picture)
	p = render.Point{X: p.X * v.Density, Y: p.Y * v.Density}
	return render.Point{X: (p.X - r.X) * float64(v.Canvas.X) / r.W, Y: (p.Y - r.Y) * float64(v.Canvas.Y) / r.H}, r.Contains(p)
}

// toDevice converts from canvas pixels.
func (v View) toDevice(p render.Point) render.Point {
	r := render.RectOf(v.Picture)
	return render.Point{X: r.X + p.X*r.W/float64(v.Canvas.X), Y: r.Y + p.Y*r.H/float64(v.Canvas.Y)}
}

// Cursor is the pointer's shape.
type Cursor uint8

// The shapes.
const (
	Arrow Cursor = iota
	Hand
	NoCursor
)

// Overlay is what the controls show in one frame.
type Overlay struct {
	Layers []render.Layer // in device pixels, valid until the next frame
	Cursor Cursor
	// Due is when it next changes by itself, or zero for never.
	Due time.Time
}

// Options are the settings of Controls.
type Options struct {
	// Quiet hides all controls until the user does something.
	Quiet bool
	Icon  image.Image
}

// Controls is the user interface of a window. A frame is a call of Begin, any input, then Draw. Input goes
// to the widgets that the last Draw laid out. It is not safe for concurrent use.
type Controls struct {
	surface
	app     App
	desktop Desktop
	options Options

	now, due   time.Time
	status     Status
	stateSince time.Time // when status.State began
	scene      *render.Scene

	widgets       []widget // back to front
	pointer       pointer
	bar           bar
	panel         panel
	scrollView    scrollView
	timeline      timeline
	showOutlines  bool
	showFocusRing bool // set by Tab; a click moves the focus too, but shows no ring
	toast         toast
	tooltip       tooltip
}

// New returns controls that are all hidden.
func New(app App, desktop Desktop, o Options) *Controls {
	return &Controls{app: app, desktop: desktop, options: o, surface: surface{typeset: app.Typeset}}
}

// Begin starts the frame at now.
func (c *Controls) Begin(now time.Time, v View) {
	c.now, c.view = now, v
	c.updateStatus()
}

// Draw lays out the controls over scene. Set opening while the window has paused the presentation in order
// to open, so that no pause symbol shows.
func (c *Controls) Draw(v View, scene *render.Scene, opening bool) Overlay {
	c.view, c.scene, c.due = v, scene, time.Time{}
	c.updateStatus()
	c.beginFrame()
	clear(c.widgets)
	c.widgets = c.widgets[:0]
	c.hitTestScene()
	switch c.status.State {
	case Welcome:
		c.drawPage(420, c.drawWelcome)
	case Failed:
		c.drawPage(620, c.drawFailure)
	case Loading:
		c.drawSpinner("Loading…")
	}
	if !c.options.Quiet {
		c.drawPlayerControls(opening)
	}
	c.cache.endFrame()
	c.scene = nil
	return Overlay{Layers: c.layers, Cursor: c.cursor(), Due: c.due}
}

// drawPlayerControls draws everything that goes over the document or page.
func (c *Controls) drawPlayerControls(opening bool) {
	room := c.view.bounds()
	if c.playing() {
		c.drawOutlines()
		c.drawFocus()
		c.drawState(opening)
		room.H -= c.drawTimeline()
		c.drawBanner()
		c.drawBar(room)
	}
	c.drawPanel()
	c.drawToast()
	c.drawTooltip()
}

// updateStatus reads the App's status, and reacts to a new state or notice.
func (c *Controls) updateStatus() {
	old := c.status
	c.status = c.app.Status()
	if c.status.State != old.State || c.stateSince.IsZero() {
		c.stateSince = c.now
		if old.State == Welcome || old.State == Failed || c.onPage() {
			c.panel, c.scrollView = noPanel, scrollView{}
		}
	}
	if n := c.status.Notice; n != nil && n != old.Notice && !c.options.Quiet {
		c.toast = toast{icon: infoIcon, text: *n, level: noLevel, until: c.now.Add(noticeTime)}
	}
}

// playing reports whether there is a presentation to control.
func (c *Controls) playing() bool { return !c.onPage() && c.status.State != Loading }

func (c *Controls) onPage() bool { return c.status.State == Welcome || c.status.State == Failed }

// wakeAt asks for a frame at t, and reports whether that is still to come.
func (c *Controls) wakeAt(t time.Time) bool {
	if !t.After(c.now) {
		return false
	}
	if c.due.IsZero() || t.Before(c.due) {
		c.due = t
	}
	return true
}

// wakeForPlayhead asks for a frame when the playhead will have moved by a pixel or reached the next
// second. The playhead crosses width in the time span.
func (c *Controls) wakeForPlayhead(span time.Duration, width float64) {
	if c.status.State != Playing || c.app.Paused() {
		return
	}
	speed := max(c.status.Speed, minSpeed)
	pixel := float64(span) / max(width*c.view.Density, 1)
	second := float64(time.Second - c.status.Position%time.Second)
	c.wakeAt(c.now.Add(max(time.Duration(min(pixel, second)/speed), 2*frameTime)))
}

func (c *Controls) cursor() Cursor {
	p := &c.pointer
	if c.desktop.Fullscreen() && c.playing() && c.panel == noPanel && c.bar.opacity == 0 &&
		!c.wakeAt(p.movedAt.Add(barHideDelay)) {
		return NoCursor
	}
	if w := c.hovered(); w == nil && p.area.Clickable || w != nil && (w.click != nil || w.drag != nil) {
		return Hand
	}
	return Arrow
}

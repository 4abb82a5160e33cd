package window

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// settleTime is how long the desktop may take to place and size a window as it was asked to.
const settleTime = 400 * time.Millisecond

// The size of a window that opens with nothing to play.
const pageWidth, pageHeight = 800, 560

// sizing fits the window to each new canvas, until the user gives it a size.
type sizing struct {
	canvas     image.Point // the canvas that the window was last fitted to
	size       image.Point
	userChosen bool // the user has resized the window
	settledAt  time.Time
}

func (s *sizing) set(size image.Point) {
	s.size = size
	s.expectResize()
	ebiten.SetWindowSize(size.X, size.Y)
}

// expectResize marks the size changes of the next moments as not made by the user.
func (s *sizing) expectResize() { s.settledAt = time.Now().Add(settleTime) }

func (s *sizing) fit(canvas image.Point) {
	if canvas == s.canvas || s.userChosen {
		return
	}
	s.canvas = canvas
	if m := ebiten.Monitor(); m != nil && !ebiten.IsWindowMaximized() {
		s.set(openingSize(canvas, image.Pt(m.Size())))
	}
}

// updateCanvas records the scene's canvas and reports whether its size changed. The window is fitted to a
// presentation's canvas, but not to that of the welcome, loading or failure page.
func (w *window) updateCanvas(s *render.Scene) bool {
	canvas := canvasOf(s)
	if s.Width > 0 && s.Height > 0 && canvas != w.sizing.canvas && !w.sizing.userChosen {
		if state := w.app.Status().State; w.frames == 0 || state != Welcome && state != Loading && state != Failed {
			w.sizing.fit(canvas)
		}
	}
	changed := canvas != w.view.canvas
	w.view.canvas = canvas
	return changed
}

// reportResize tells the App of a size that the window did not ask for.
func (w *window) reportResize(now time.Time) {
	s := &w.sizing
	if !w.resized {
		return
	}
	w.resized = false
	if now.Before(s.settledAt) || ebiten.IsFullscreen() || ebiten.IsWindowMaximized() {
		return
	}
	size := scaled(w.layoutSize, 1/w.view.density)                  // ebiten.WindowSize lags behind.
	if off := size.Sub(s.size); !off.In(image.Rect(-1, -1, 2, 2)) { // A fractional density rounds.
		s.size, s.userChosen = size, true
		w.app.Resized(size)
	}
}

// Fullscreen, SetFullscreen and Quit make the window a controls.Desktop.
func (w *window) Fullscreen() bool { return w.fullscreen }

func (w *window) SetFullscreen(on bool) {
	if on != ebiten.IsFullscreen() {
		ebiten.SetFullscreen(on)
		w.sizing.expectResize()
	}
	w.fullscreen = on
}

func (w *window) Quit() { w.quitting = true }

package window

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/window/internal/controls"
)

// openingFrames is how many frames pass before the window is on screen:
// Ebitengine draws the first while it is still hidden.
const openingFrames = 2

// window is the ebiten.Game. It runs a frame only when there is input or its waker asks for one.
type window struct {
	display
	app       App
	controls  *controls.Controls
	exitAtEnd bool
	quit      <-chan struct{}

	sizing     sizing
	fullscreen bool
	title      string
	mouse      mouse
	touch      touch
	keyboard   keyboard

	frames       int
	pausedToOpen bool // the window paused the presentation while it opens
	quitting     bool
}

// Update runs one frame.
func (w *window) Update() error {
	now, requested := time.Now(), w.waker.takeRequest()
	w.countOpeningFrame()
	moved := w.handleInput(now)
	scene, validFor := w.frame()
	// This is checked after Frame, because the frame that reaches the end may be the last one scheduled.
	if w.shouldQuit() {
		w.stop()
		return ebiten.Termination
	}
	w.updateTitle()
	overlay := w.controls.Draw(w.view.forControls(), scene, w.pausedToOpen)
	w.mouse.setCursor(overlay.Cursor)
	if err := w.show(now, scene, overlay.Layers, w.needsRedraw(now, requested, moved)); err != nil {
		return err
	}
	w.scheduleNextFrame(now, validFor, overlay.Due, w.keyboard.repeatAt, w.mouse.nextFrameAt(now))
	return nil
}

// handleInput passes on what the user did, and reports whether the pointer moved.
func (w *window) handleInput(now time.Time) bool {
	resized := w.resized
	if resized || w.icon != nil && !w.fullscreen {
		w.setIcon()
	}
	if resized {
		w.fullscreen = ebiten.IsFullscreen() // The desktop can change it too.
	}
	w.reportResize(now)
	w.controls.Begin(now, w.view.forControls())
	moved := w.touch.update(w.controls, w.view.density) ||
		w.mouse.update(w.controls, w.view.density, !resized && now.After(w.sizing.settledAt))
	w.keyboard.update(w.controls, now)
	if path, ok := droppedPath(ebiten.DroppedFiles()); ok {
		w.app.Open(path)
	}
	return moved
}

// countOpeningFrame counts the opening frames, and lets the presentation start after them.
func (w *window) countOpeningFrame() {
	w.frames++
	if w.frames <= openingFrames+1 {
		w.sizing.expectResize()
	}
	if w.frames != openingFrames+1 {
		return
	}
	w.finishOpening()
	if w.pausedToOpen {
		w.pausedToOpen = false
		w.app.SetPaused(false)
	}
}

func (w *window) shouldQuit() bool {
	select {
	case <-w.quit:
		return true
	default:
		return w.quitting || ebiten.IsWindowBeingClosed() || w.exitAtEnd && w.app.Ended()
	}
}

func (w *window) frame() (*render.Scene, time.Duration) {
	scene, validFor := w.app.Frame(w.view.scale())
	if w.updateCanvas(scene) {
		return w.app.Frame(w.view.scale())
	}
	return scene, validFor
}

func (w *window) updateTitle() {
	title := w.app.Title()
	if title == "" {
		title = appName
	}
	if title != w.title {
		w.title = title
		ebiten.SetWindowTitle(title)
	}
}

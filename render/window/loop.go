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

// window is the ebiten.Game. It runs a frame only when there is input or its alarm rings.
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
	finger     finger
	keyboard   keyboard

	frames   int
	held     bool // paused by the window while it opens
	quitting bool
}

// Update runs one frame.
func (w *window) Update() error {
	now, asked := time.Now(), w.alarm.answer()
	w.open()
	moved := w.input(now)
	scene, holds := w.frame()
	// After the frame, since the one that reaches the end may hold for ever.
	if w.finished() {
		w.alarm.stop() // It must not ring while Ebitengine shuts down.
		return ebiten.Termination
	}
	w.followTitle()
	overlay := w.controls.Draw(w.view.forControls(), scene, w.held)
	w.mouse.show(overlay.Cursor)
	changed, err := w.painter.prepare(scene, w.view.picture(), overlay.Layers)
	if err != nil {
		w.alarm.stop()
		return err
	}
	w.dirty = w.needsRepair(now, asked, moved) || changed || w.dirty
	w.schedule(now, holds, overlay.Due, w.keyboard.repeatAt, w.mouse.due(now))
	return nil
}

// input passes on what the user did, and reports whether the pointer moved.
func (w *window) input(now time.Time) bool {
	resized := w.resized
	if resized || w.icon != nil && !w.fullscreen {
		w.offerIcon()
	}
	if resized {
		w.fullscreen = ebiten.IsFullscreen() // The desktop can change it too.
	}
	w.followResize(now)
	w.controls.Begin(now, w.view.forControls())
	moved := w.finger.update(w.controls, w.view.density) ||
		w.mouse.update(w.controls, w.view.density, !resized && now.After(w.sizing.steadyAt))
	w.keyboard.update(w.controls, now)
	if path, ok := dropped(ebiten.DroppedFiles()); ok {
		w.app.Open(path)
	}
	return moved
}

// open counts the opening frames, and lets the presentation start after them.
func (w *window) open() {
	if w.frames++; w.frames <= openingFrames+1 {
		w.sizing.disturb()
	}
	if w.frames != openingFrames+1 {
		return
	}
	sleepBetweenEvents()
	if w.held {
		w.held = false
		w.app.SetPaused(false)
	}
}

func (w *window) finished() bool {
	select {
	case <-w.quit:
		return true
	default:
		return w.quitting || ebiten.IsWindowBeingClosed() || w.exitAtEnd && w.app.Ended()
	}
}

func (w *window) frame() (*render.Scene, time.Duration) {
	scene, holds := w.app.Frame(w.view.scale())
	if w.followCanvas(scene) {
		return w.app.Frame(w.view.scale())
	}
	return scene, holds
}

func (w *window) followTitle() {
	title := w.app.Title()
	if title == "" {
		title = appName
	}
	if title != w.title {
		w.title = title
		ebiten.SetWindowTitle(title)
	}
}

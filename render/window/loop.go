package window

import (
	"image"
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/window/internal/controls"
)

const (
	// openingFrames is how many frames pass before the window is on screen:
	// Ebitengine draws the first while it is still hidden.
	openingFrames = 2
	// motionInterval paces a scene that changes all the time.
	motionInterval = time.Second / 60
	// repairDelay is how long after the last outside event the window is drawn once more.
	repairDelay = 250 * time.Millisecond
)

// window is the ebiten.Game. It runs a frame only when there is input or its alarm rings.
type window struct {
	app       App
	controls  *controls.Controls
	exitAtEnd bool
	quit      <-chan struct{}
	alarm     *alarm

	view       view
	laidOut    image.Point // the screen's size as Layout last estimated it
	sizing     sizing
	fullscreen bool
	title      string
	mouse      mouse
	finger     finger
	keyboard   keyboard
	painter    painter

	frames   int
	held     bool // paused by the window while it opens
	quitting bool
	dirty    bool // the screen must be drawn
	repairAt time.Time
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
	w.schedule(now, holds, overlay.Due)
	return nil
}

// input passes on what the user did, and reports whether the pointer moved.
func (w *window) input(now time.Time) bool {
	resized := w.sizing.changed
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

// needsRepair guesses whether the desktop has damaged the window, which Ebitengine does
// not report. Any event that the alarm did not cause may mean so; if the pointer moved,
// that is the likelier reason, and the drawing waits until it rests.
func (w *window) needsRepair(now time.Time, asked, moved bool) bool {
	if !asked {
		w.repairAt = now.Add(repairDelay)
		return !moved
	}
	if w.repairAt.IsZero() || now.Before(w.repairAt) {
		return false
	}
	w.repairAt = time.Time{}
	return true
}

// schedule sets the alarm for the next thing due after the frame that began at now.
func (w *window) schedule(now time.Time, holds time.Duration, overlay time.Time) {
	if holds <= 0 {
		holds = motionInterval
	}
	next := now.Add(min(holds, forever))
	for _, due := range [...]time.Time{w.repairAt, overlay, w.keyboard.repeatAt} {
		if !due.IsZero() && due.Before(next) {
			next = due
		}
	}
	if w.mouse.unsettled {
		next = now
	}
	w.alarm.set(time.Until(next))
}

// Draw only tells Ebitengine, by touching its offscreen image, that DrawFinalScreen has work.
func (w *window) Draw(offscreen *ebiten.Image) {
	if w.dirty {
		w.dirty = false
		offscreen.Set(0, 0, color.Black)
	}
}

// DrawFinalScreen paints straight onto the screen, which saves a pass over it.
func (w *window) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	w.painter.draw(screen)
	if size := screen.Bounds().Size(); size != w.view.screen {
		// At a fractional density, only the screen knows its exact size.
		w.view.screen = size
		w.alarm.set(0)
	}
}

// Layout makes Ebitengine's coordinates device pixels.
func (w *window) Layout(width, height int) (int, int) {
	w.view.density = 1
	if m := ebiten.Monitor(); m != nil {
		w.view.density = m.DeviceScaleFactor()
	}
	if size := scaled(image.Pt(width, height), w.view.density); size != w.laidOut {
		w.laidOut, w.view.screen, w.dirty, w.sizing.changed = size, size, true, true
	}
	return w.view.screen.X, w.view.screen.Y
}

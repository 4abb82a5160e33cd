package window

import (
	"image"
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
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
	presentation Presentation
	exitAtEnd    bool
	quit         <-chan struct{}
	alarm        *alarm

	view     view
	laidOut  image.Point // the screen's size as Layout last estimated it
	title    string
	pointer  pointer
	keyboard keyboard
	overlay  overlay
	painter  painter

	frames   int
	held     bool // paused by the window while it opens
	dirty    bool // the screen must be drawn
	repairAt time.Time
}

// Update runs one frame.
func (w *window) Update() error {
	now, asked := time.Now(), w.alarm.answer()
	w.open()
	moved := w.pointer.update(w.presentation, w.view)
	quit := w.keyboard.update(w.presentation, now)
	scene, holds := w.frame()
	// After the frame, since the one that reaches the end may hold for ever.
	if quit || w.finished() {
		w.alarm.stop() // It must not ring while Ebitengine shuts down.
		return ebiten.Termination
	}
	w.followTitle()
	area := w.pointer.hover(scene)
	paused := w.presentation.Paused() && !w.held
	signs := w.overlay.update(w.view, paused, area.Title, w.pointer.device, now)
	changed, err := w.painter.prepare(scene, w.view.picture(), signs)
	if err != nil {
		w.alarm.stop()
		return err
	}
	w.dirty = w.needsRepair(now, asked, moved) || changed || w.dirty
	w.schedule(now, holds)
	return nil
}

// open counts the opening frames, and lets the presentation start after them.
func (w *window) open() {
	if w.frames++; w.frames != openingFrames+1 {
		return
	}
	sleepBetweenEvents()
	if w.held {
		w.held = false
		w.presentation.SetPaused(false)
	}
}

func (w *window) finished() bool {
	select {
	case <-w.quit:
		return true
	default:
		return ebiten.IsWindowBeingClosed() || w.exitAtEnd && w.presentation.Ended()
	}
}

func (w *window) frame() (*render.Scene, time.Duration) {
	scene, holds := w.presentation.Frame(w.view.scale())
	if w.followCanvas(scene) {
		return w.presentation.Frame(w.view.scale())
	}
	return scene, holds
}

// followCanvas sizes the window for the scene's canvas, and reports whether that is new.
func (w *window) followCanvas(s *render.Scene) bool {
	canvas := image.Pt(max(s.Width, 1), max(s.Height, 1))
	if canvas == w.view.canvas {
		return false
	}
	w.view.canvas = canvas
	if m := ebiten.Monitor(); m != nil && !ebiten.IsWindowMaximized() {
		size := openingSize(canvas, image.Pt(m.Size()))
		ebiten.SetWindowSize(size.X, size.Y)
	}
	return true
}

func (w *window) followTitle() {
	title := w.presentation.Title()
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
func (w *window) schedule(now time.Time, holds time.Duration) {
	if holds <= 0 {
		holds = motionInterval
	}
	next := now.Add(min(holds, forever))
	for _, due := range [...]time.Time{w.repairAt, w.overlay.tooltip.due, w.keyboard.repeatAt} {
		if !due.IsZero() && due.Before(next) {
			next = due
		}
	}
	if w.pointer.unsettled {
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
		w.laidOut, w.view.screen, w.dirty = size, size, true
	}
	return w.view.screen.X, w.view.screen.Y
}

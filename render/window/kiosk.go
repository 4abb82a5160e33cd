package window

import (
	"context"
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/window/internal/awake"
	"smilplay/render/window/internal/controls"
)

// beatInterval is the longest that a kiosk's frame loop sleeps.
const beatInterval = 500 * time.Millisecond

// KioskOptions are the settings of a kiosk's window.
type KioskOptions struct {
	Rotation Rotation
	Icon     []image.Image // one picture in several sizes
	// Warn, if set, is told of a fault that does not stop the window.
	Warn func(error)
}

// RunKiosk fills the monitor with k and nothing else, and keeps the monitor awake, until ctx
// ends or someone presses Ctrl+Alt+Shift+Q; neither is an error. It never pauses k.
// It must be called on the main goroutine, once at most, and instead of Run.
func RunKiosk(ctx context.Context, k Kiosk, o KioskOptions) error {
	w := &kioskWindow{kiosk: k, visitor: controls.NewVisitor(k), quit: ctx.Done()}
	w.rotation, w.icon, w.view.canvas = o.Rotation, o.Icon, image.Pt(1, 1)
	if ebiten.Monitor() == nil {
		return noDisplay(w)
	}
	release, err := awake.Hold()
	if err == nil {
		defer release()
	} else if o.Warn != nil {
		o.Warn(err)
	}
	configure(true)
	ebiten.SetWindowTitle(appName)
	ebiten.SetRunnableOnUnfocused(true)
	w.mouse.show(controls.NoCursor)
	return w.run(ctx, w, k.Changed())
}

// kioskWindow is the ebiten.Game of a kiosk.
type kioskWindow struct {
	display
	kiosk   Kiosk
	visitor *controls.Visitor
	quit    <-chan struct{}

	mouse    mouse
	finger   finger
	keyboard keyboard
	frames   int
	steadyAt time.Time // until when the pointer seems to move as the desktop places the window
}

// Update runs one frame.
func (w *kioskWindow) Update() error {
	now, asked := time.Now(), w.alarm.answer()
	w.open(now)
	moved := w.input(now)
	if w.finished() {
		w.alarm.stop() // It must not ring while Ebitengine shuts down.
		return ebiten.Termination
	}
	scene, holds := w.frame()
	overlay := w.visitor.Draw(w.view.forControls(), scene)
	w.mouse.show(overlay.Cursor)
	changed, err := w.painter.prepare(scene, w.view.picture(), overlay.Layers)
	if err != nil {
		w.alarm.stop()
		return err
	}
	w.kiosk.Beat()
	w.dirty = w.needsRepair(now, asked, moved) || changed || w.dirty
	w.schedule(now, min(holds, beatInterval), overlay.Due, w.mouse.due(now))
	return nil
}

func (w *kioskWindow) open(now time.Time) {
	if w.frames <= openingFrames {
		w.frames++
		w.resized, w.dirty = true, true
		if w.frames > openingFrames {
			sleepBetweenEvents()
		}
	}
	if w.resized {
		w.offerIcon()
		w.resized, w.steadyAt = false, now.Add(settleTime)
	}
}

// input passes on what the visitor did, and reports whether the pointer moved.
func (w *kioskWindow) input(now time.Time) bool {
	w.visitor.Begin(now)
	to := turned{w.visitor, w.rotation.onto(w.rotation.Size(w.view.screen))}
	moved := w.finger.update(to, 1) || w.mouse.update(to, 1, now.After(w.steadyAt))
	w.keyboard.update(to, now)
	return moved
}

func (w *kioskWindow) finished() bool {
	select {
	case <-w.quit:
		return true
	default:
		return w.visitor.Quitting()
	}
}

// frame asks again when the canvas is new, since the scale depends on it.
func (w *kioskWindow) frame() (*render.Scene, time.Duration) {
	scene, holds := w.kiosk.Frame(w.scale())
	if canvas := canvasOf(scene); canvas != w.view.canvas {
		w.view.canvas = canvas
		scene, holds = w.kiosk.Frame(w.scale())
		w.view.canvas = canvasOf(scene)
	}
	return scene, holds
}

// scale is 1 until there is a canvas to fit.
func (w *kioskWindow) scale() float64 {
	if w.view.canvas == image.Pt(1, 1) {
		return 1
	}
	return w.view.scale()
}

// turned gives a listener the points of the upright picture.
type turned struct {
	listener
	turn turn
}

func (t turned) Place(at render.Point) { t.listener.Place(t.upright(at)) }
func (t turned) Move(at render.Point)  { t.listener.Move(t.upright(at)) }

// upright takes the middle of the pixel, since turning puts its corner in the next one.
func (t turned) upright(at render.Point) render.Point {
	return t.turn.toPicture(render.Point{X: at.X + 0.5, Y: at.Y + 0.5})
}

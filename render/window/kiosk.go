package window

import (
	"context"
	"image"
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/window/internal/awake"
	"smilplay/render/window/internal/controls"
	"smilplay/render/window/internal/screenmode"
)

// heartbeatInterval is the longest that a kiosk's frame loop sleeps.
const heartbeatInterval = 500 * time.Millisecond

// KioskOptions are the settings of a kiosk's window.
type KioskOptions struct {
	Rotation Rotation
	Renderer Renderer
	Icon     []image.Image // one picture in several sizes
	// Warn, if set, is told of a fault that does not stop the window. Any goroutine may call it.
	Warn func(error)
}

// RunKiosk fills the monitor with k and nothing else, and keeps the monitor awake, until ctx
// ends or someone presses Ctrl+Alt+Shift+Q; neither is an error. It never pauses k.
// It must be called on the main goroutine, once at most, and instead of Run.
func RunKiosk(ctx context.Context, k Kiosk, o KioskOptions) error {
	w := &kioskWindow{kiosk: k, controls: controls.NewKioskControls(k), quit: ctx.Done(), opened: make(chan struct{})}
	w.rotation, w.icon, w.view.canvas = o.Rotation, o.Icon, image.Pt(1, 1)
	if ebiten.Monitor() == nil {
		return noDisplayError(w)
	}
	if o.Warn == nil {
		o.Warn = func(error) {}
	}
	w.renderer, w.warn = o.Renderer, o.Warn
	release, err := awake.Hold()
	if err == nil {
		defer release()
	} else {
		o.Warn(err)
	}
	stopFollowing := followScreenMode(ctx, w.opened, o.Warn)
	defer stopFollowing()
	configure(true)
	ebiten.SetWindowTitle(appName)
	ebiten.SetRunnableOnUnfocused(true)
	w.mouse.setCursor(controls.NoCursor)
	return w.run(ctx, w, k.Changed())
}

// followScreenMode keeps the window on its monitor, once it has opened. It owns one goroutine, which stop ends.
func followScreenMode(ctx context.Context, opened <-chan struct{}, warn func(error)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var following sync.WaitGroup
	follower := screenmode.Connect()
	following.Go(func() {
		if err := follower.Follow(ctx, opened); err != nil {
			warn(err)
		}
	})
	return func() {
		cancel()
		following.Wait()
	}
}

// kioskWindow is the ebiten.Game of a kiosk.
type kioskWindow struct {
	display
	kiosk    Kiosk
	controls *controls.KioskControls
	quit     <-chan struct{}
	opened   chan struct{} // closed once the window is on screen

	mouse     mouse
	touch     touch
	keyboard  keyboard
	frames    int
	settledAt time.Time // before this, pointer motion is put down to the desktop placing the window
}

// Update runs one frame.
func (w *kioskWindow) Update() error {
	now, requested := time.Now(), w.waker.takeRequest()
	w.countOpeningFrame(now)
	moved := w.handleInput(now)
	if w.shouldQuit() {
		w.stop()
		return ebiten.Termination
	}
	scene, validFor := w.frame()
	overlay := w.controls.Draw(w.view.forControls(), scene)
	w.mouse.setCursor(overlay.Cursor)
	if err := w.show(now, scene, overlay.Layers, w.needsRedraw(now, requested, moved)); err != nil {
		return err
	}
	w.kiosk.Beat()
	w.scheduleNextFrame(now, min(validFor, heartbeatInterval), overlay.Due, w.mouse.nextFrameAt(now))
	return nil
}

func (w *kioskWindow) countOpeningFrame(now time.Time) {
	if w.frames <= openingFrames {
		w.frames++
		w.resized, w.dirty = true, true
		if w.frames > openingFrames {
			w.finishOpening()
			close(w.opened)
		}
	}
	if w.resized {
		w.setIcon()
		w.resized, w.settledAt = false, now.Add(settleTime)
	}
}

// handleInput passes on what the user did, and reports whether the pointer moved.
func (w *kioskWindow) handleInput(now time.Time) bool {
	w.controls.Begin(now)
	to := rotatedInput{w.controls, w.rotation.onScreen(w.rotation.Size(w.view.screen))}
	moved := w.touch.update(to, 1) || w.mouse.update(to, 1, now.After(w.settledAt))
	w.keyboard.update(to, now)
	return moved
}

func (w *kioskWindow) shouldQuit() bool {
	select {
	case <-w.quit:
		return true
	default:
		return w.controls.Quitting()
	}
}

// frame returns the present scene. It asks a second time if the canvas changed size, since the scale
// depends on that.
func (w *kioskWindow) frame() (*render.Scene, time.Duration) {
	scene, validFor := w.kiosk.Frame(w.scale())
	if canvas := canvasOf(scene); canvas != w.view.canvas {
		w.view.canvas = canvas
		scene, validFor = w.kiosk.Frame(w.scale())
		w.view.canvas = canvasOf(scene)
	}
	return scene, validFor
}

// scale is 1 until there is a canvas to fit.
func (w *kioskWindow) scale() float64 {
	if w.view.canvas == image.Pt(1, 1) {
		return 1
	}
	return w.view.scale()
}

// rotatedInput converts pointer positions from the screen to the upright picture.
type rotatedInput struct {
	inputHandler
	rotation screenRotation
}

func (t rotatedInput) SetPosition(at render.Point) { t.inputHandler.SetPosition(t.upright(at)) }
func (t rotatedInput) Move(at render.Point)        { t.inputHandler.Move(t.upright(at)) }

// upright converts the centre of the pixel, because its corner would rotate into a neighbouring pixel.
func (t rotatedInput) upright(at render.Point) render.Point {
	return t.rotation.toPicture(render.Point{X: at.X + 0.5, Y: at.Y + 0.5})
}

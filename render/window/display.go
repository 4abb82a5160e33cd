package window

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
	"smilplay/render/window/internal/x11"
)

const (
	// motionInterval is the time between frames of a scene that changes continuously.
	motionInterval = time.Second / 60
	// redrawDelay is how long after the last outside event the window is drawn once more.
	redrawDelay = 250 * time.Millisecond
)

// display is what a window and a kiosk share: all of an ebiten.Game but Update.
type display struct {
	waker      *waker
	renderer   Renderer
	warn       func(error)
	gpu        gpuPainter
	software   *softwarePainter // nil if the GPU paints
	started    bool             // the painter has been chosen
	pace       pace
	view       view
	rotation   Rotation
	layoutSize image.Point // the screen's size as Layout last estimated it
	resized    bool        // Layout has seen a new size
	dirty      bool        // the screen must be drawn
	redrawAt   time.Time
	icon       []image.Image // nil once Ebitengine has it
}

// run runs the game that embeds d, and the waker for as long as that lasts.
func (d *display) run(ctx context.Context, game ebiten.Game, changed <-chan struct{}) error {
	d.waker = startWaker(ctx.Done(), changed, scheduleFrame)
	defer d.stop()
	err := ebiten.RunGameWithOptions(game, &ebiten.RunGameOptions{
		X11ClassName: x11.Class, X11InstanceName: x11.Class,
		// Only the thread that draws can ask OpenGL what it is. On Windows and macOS, a single thread would stand
		// still while the window is resized.
		SingleThread: runtime.GOOS != "windows" && runtime.GOOS != "darwin",
	})
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	return nil
}

// stop ends the goroutines that schedule frames, which must not happen while Ebitengine shuts down.
func (d *display) stop() {
	d.waker.stop()
	if d.software != nil {
		d.software.closeWindow()
	}
}

// show puts a scene and its overlay on the screen, or readies them for Draw. redraw asks for that even if
// nothing has changed.
func (d *display) show(now time.Time, scene *render.Scene, overlay []render.Layer, redraw bool) error {
	changed, err := d.paint(scene, overlay)
	if err != nil {
		d.stop()
		return err
	}
	d.dirty = !d.sharesMemory() && (d.dirty || changed || redraw)
	if changed {
		d.pace.noteChange(now)
	}
	return nil
}

// setIcon sets the icon, unless the window is fullscreen. There Ebitengine would not apply it, and would
// convert it again on every frame.
func (d *display) setIcon() {
	if len(d.icon) > 0 && !ebiten.IsFullscreen() {
		ebiten.SetWindowIcon(d.icon)
		d.icon = nil
	}
}

// needsRedraw guesses whether the desktop has damaged the window, which Ebitengine does not report. Any
// frame that the waker did not request may be caused by damage. If the pointer moved, that is the likelier
// cause, so the redraw waits until the pointer rests.
func (d *display) needsRedraw(now time.Time, requested, moved bool) bool {
	if !requested {
		d.redrawAt = now.Add(redrawDelay)
		return !moved
	}
	if d.redrawAt.IsZero() || now.Before(d.redrawAt) {
		return false
	}
	d.redrawAt = time.Time{}
	return true
}

// scheduleNextFrame asks for a frame when the scene expires or at the earliest of others.
func (d *display) scheduleNextFrame(now time.Time, validFor time.Duration, others ...time.Time) {
	if validFor <= 0 {
		validFor = motionInterval
	}
	next := now.Add(min(validFor, forever))
	for _, due := range others {
		next = earlier(next, due)
	}
	next = earlier(next, d.redrawAt)
	d.pace.apply(d.pace.choose(now, next.Sub(now), !d.sharesMemory()))
	if d.pace.mode == waitForEvents {
		d.waker.wakeAfter(time.Until(next))
	} else {
		d.waker.rest()
	}
}

// earlier returns the earlier of two times. A zero due means never.
func earlier(next, due time.Time) time.Time {
	if !due.IsZero() && due.Before(next) {
		return due
	}
	return next
}

// Draw touches the offscreen image if the screen is dirty, which makes Ebitengine call DrawFinalScreen.
func (d *display) Draw(offscreen *ebiten.Image) {
	if d.dirty {
		d.dirty = false
		offscreen.Set(0, 0, color.Black)
	}
}

// DrawFinalScreen paints straight onto the screen, which saves a pass over it.
func (d *display) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	d.gpu.draw(screen, d.rotation)
	if size := d.rotation.Size(screen.Bounds().Size()); size != d.view.screen {
		// At a fractional density, only the screen knows its exact size.
		d.view.screen = size
		d.waker.wakeAfter(0)
	}
}

// Layout makes Ebitengine's coordinates device pixels.
func (d *display) Layout(width, height int) (int, int) {
	d.view.density = 1
	if m := ebiten.Monitor(); m != nil {
		d.view.density = m.DeviceScaleFactor()
	}
	if size := scaled(image.Pt(width, height), d.view.density); size != d.layoutSize {
		d.layoutSize, d.view.screen, d.dirty, d.resized = size, d.rotation.Size(size), true, true
	}
	if d.sharesMemory() {
		d.view.screen = d.rotation.Size(exactSize(d.layoutSize, d.software.window.ParentSize(), d.view.density))
	}
	size := d.rotation.Size(d.view.screen)
	return size.X, size.Y
}

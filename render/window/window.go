// Package window shows a presentation in a desktop window and passes it the user's input. It is the only
// importer of Ebitengine. Importing it does not touch the display. Start with Run, then window.Update in
// loop.go, which is one frame. renderer.go chooses between the painters in gpu.go and software.go.
package window

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render/window/internal/controls"
)

// ErrNoDisplay means that there is no display to open a window on.
var ErrNoDisplay = errors.New("no display")

const appName = "smilplay"

// Options are the settings of a window.
type Options struct {
	Fullscreen bool
	ExitAtEnd  bool
	Renderer   Renderer
	Icon       []image.Image // one picture in several sizes
	// Size is a remembered size for the window, in device-independent pixels. Zero means the canvas's.
	Size image.Point
}

// Run shows p until the user quits, ctx ends or, with ExitAtEnd, p ends; none of these
// is an error. It keeps p paused while the window opens, so that the start is seen.
// It must be called on the main goroutine, and once at most.
func Run(ctx context.Context, p App, o Options) error {
	w := &window{app: p, exitAtEnd: o.ExitAtEnd, quit: ctx.Done(), fullscreen: o.Fullscreen}
	w.icon, w.renderer, w.warn = o.Icon, o.Renderer, func(error) {}
	w.controls = controls.New(p, w, controls.Options{Quiet: o.ExitAtEnd, Icon: largestIcon(o.Icon)})
	if !p.Paused() {
		w.pausedToOpen = true
		p.SetPaused(true)
	}
	if ebiten.Monitor() == nil {
		return noDisplayError(w)
	}
	if o.Size.X > 0 && o.Size.Y > 0 {
		w.sizing.fit(o.Size)
		w.sizing.userChosen = true
	}
	w.sizing.fit(image.Pt(pageWidth, pageHeight))
	scene, _ := p.Frame(1)
	w.updateCanvas(scene)
	w.updateTitle()
	w.announceScale()
	configure(o.Fullscreen)
	return w.run(ctx, w, p.Changed())
}

// announceScale asks for a frame at the scale that the window is about to have, so that decoding starts at that size
// while it opens.
func (w *window) announceScale() {
	v := view{canvas: w.view.canvas, screen: scaled(w.sizing.size, ebiten.Monitor().DeviceScaleFactor())}
	if w.fullscreen {
		v.screen, _ = Screen()
	}
	w.app.Frame(v.scale())
}

func largestIcon(icons []image.Image) (best image.Image) {
	for _, m := range icons {
		if best == nil || m.Bounds().Dx() > best.Bounds().Dx() {
			best = m
		}
	}
	return best
}

func noDisplayError(g ebiten.Game) error {
	if os.Getenv("DISPLAY") == "" {
		return ErrNoDisplay
	}
	// Only an attempt to run tells why Ebitengine found no monitor.
	return fmt.Errorf("%w: %w", ErrNoDisplay, ebiten.RunGame(g))
}

func configure(fullscreen bool) {
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowSizeLimits(minWidth, minHeight, -1, -1)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetFullscreen(fullscreen)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
}

// ChooseMonitor makes Screen, Run and RunKiosk use monitor n; 0 is the primary one. After an
// error they use the default. It must be called on the main goroutine, before them.
func ChooseMonitor(n int) error {
	if ebiten.Monitor() == nil {
		return ErrNoDisplay
	}
	monitors := ebiten.AppendMonitors(nil)
	if n < 0 || n >= len(monitors) {
		return fmt.Errorf("there is no monitor %d: the last is %d", n, len(monitors)-1)
	}
	ebiten.SetMonitor(monitors[n])
	return nil
}

// Screen returns the monitor's size in device pixels, if there is a monitor.
// It must be called on the main goroutine, before Run.
func Screen() (image.Point, bool) {
	m := ebiten.Monitor()
	if m == nil {
		return image.Point{}, false
	}
	w, h := m.Size()
	return image.Pt(monitorPixels(w, m.DeviceScaleFactor()), monitorPixels(h, m.DeviceScaleFactor())), true
}

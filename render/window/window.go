// Package window shows a presentation in a desktop window and passes it the
// user's input. It is the only importer of Ebitengine. Importing it does not
// touch the display.
package window

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"smilplay/render"
)

// ErrNoDisplay means that there is no display to open a window on.
var ErrNoDisplay = errors.New("no display")

const appName = "smilplay"

// Presentation is what a window shows. Its methods are never called at the same
// time, and must not block. Points and distances are in canvas pixels.
type Presentation interface {
	// Frame returns the present scene, for scale device pixels per canvas pixel. It is
	// valid until the next call. Nothing in it changes for holds, unless there is
	// input or Changed fires; zero asks for every frame that the display can show.
	Frame(scale float64) (scene *render.Scene, holds time.Duration)
	// Changed delivers a value when the last Frame is out of date early. It is called once.
	Changed() <-chan struct{}
	Title() string
	Ended() bool
	Paused() bool
	SetPaused(bool)
	SeekBy(time.Duration)

	// Move, Leave, Press and Release report the pointer and its main button, of which
	// the presentation makes clicks and drags. Between a Press and its Release the
	// pointer does not Leave, and may be outside the canvas.
	Move(render.Point)
	Leave()
	Press(render.Point)
	Release(render.Point)
	// Scroll asks to see what lies dx further right and dy further down.
	Scroll(at render.Point, dx, dy float64)
	// Key offers a typed character, and reports whether the document used it.
	Key(r rune) bool
}

// Options are the settings of a window.
type Options struct {
	Fullscreen bool
	ExitAtEnd  bool
	Icon       []image.Image // one picture in several sizes
}

// Run shows p until the user quits, ctx ends or, with ExitAtEnd, p ends; none of these
// is an error. It keeps p paused while the window opens, so that the start is seen.
// It must be called on the main goroutine, and once at most.
func Run(ctx context.Context, p Presentation, o Options) error {
	w := &window{presentation: p, exitAtEnd: o.ExitAtEnd, quit: ctx.Done()}
	if !p.Paused() {
		w.held = true
		p.SetPaused(true)
	}
	if ebiten.Monitor() == nil {
		return noDisplay(w)
	}
	scene, _ := p.Frame(1)
	w.followCanvas(scene)
	w.followTitle()
	configure(o)

	w.alarm = startAlarm(ctx.Done(), p.Changed(), wake)
	defer w.alarm.stop()
	err := ebiten.RunGameWithOptions(w, &ebiten.RunGameOptions{X11ClassName: appName, X11InstanceName: appName})
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	return nil
}

func noDisplay(g ebiten.Game) error {
	if os.Getenv("DISPLAY") == "" {
		return ErrNoDisplay
	}
	// Only an attempt to run tells why Ebitengine found no monitor.
	return fmt.Errorf("%w: %w", ErrNoDisplay, ebiten.RunGame(g))
}

func configure(o Options) {
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowSizeLimits(minWidth, minHeight, -1, -1)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetFullscreen(o.Fullscreen)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	if len(o.Icon) > 0 {
		ebiten.SetWindowIcon(o.Icon)
	}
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

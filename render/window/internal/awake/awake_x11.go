//go:build !windows && !darwin

package awake

import (
	"errors"

	"github.com/ebitengine/purego"
)

// openTimers makes a connection of its own to the X server, where the screen saver and
// DPMS count from the same last activity.
func openTimers() (timers, error) {
	xlib, err := purego.Dlopen("libX11.so.6", purego.RTLD_LAZY|purego.RTLD_GLOBAL)
	if err != nil {
		return timers{}, err
	}
	var openDisplay func(name *byte) uintptr
	var resetScreenSaver, flush, closeDisplay func(display uintptr) int32
	purego.RegisterLibFunc(&openDisplay, xlib, "XOpenDisplay")
	purego.RegisterLibFunc(&resetScreenSaver, xlib, "XResetScreenSaver")
	purego.RegisterLibFunc(&flush, xlib, "XFlush")
	purego.RegisterLibFunc(&closeDisplay, xlib, "XCloseDisplay")
	display := openDisplay(nil)
	if display == 0 {
		return timers{}, errors.New("no connection to the X server")
	}
	return timers{
		reset: func() {
			resetScreenSaver(display)
			flush(display)
		},
		close: func() { closeDisplay(display) },
	}, nil
}

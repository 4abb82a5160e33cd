// Package screenmode keeps a fullscreen window on its monitor when the screen's mode changes and no window
// manager does that. Ebitengine sizes such a window only once, but follows a size that it is given.
// Start with Follow.
package screenmode

import (
	"image"
	"slices"
)

// monitor is a part of the screen. Its name stays the same in any mode.
type monitor struct {
	name   uint32
	bounds image.Rectangle
}

// placer chooses the window's monitor. It remembers the first, and returns to it after it has been away.
type placer struct {
	home uint32 // 0 until there has been a monitor
}

// place returns the bounds for a window. The primary monitor is first. With no monitors it reports false.
func (p *placer) place(window image.Rectangle, monitors []monitor) (image.Rectangle, bool) {
	monitors = slices.DeleteFunc(slices.Clone(monitors), func(m monitor) bool { return m.bounds.Empty() })
	if len(monitors) == 0 {
		return image.Rectangle{}, false
	}
	first := func(fits func(monitor) bool) int { return slices.IndexFunc(monitors, fits) }
	if p.home == 0 {
		at := first(func(m monitor) bool { return m.bounds == window })
		if at < 0 {
			at = max(first(func(m monitor) bool { return window.Min.In(m.bounds) }), 0)
		}
		p.home = monitors[at].name
	}
	return monitors[max(first(func(m monitor) bool { return m.name == p.home }), 0)].bounds, true
}

package kiosk

import (
	"sync"
	"time"

	"smilplay/player"
	"smilplay/render"
)

// visit is the stay of someone who uses the screen.
type visit struct {
	mu sync.Mutex
	// last is the time of the latest input, and zero when nobody is there.
	last time.Time
}

func (v *visit) begin(now time.Time) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.last = now
}

// prolong extends a visit, but begins none: a pointer also moves when a window opens under it.
func (v *visit) prolong(now time.Time) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if !v.last.IsZero() {
		v.last = now
	}
}

// check reports whether someone is there, and whether they have just left.
func (v *visit) check(now time.Time, timeout time.Duration) (present, left bool) {
	v.mu.Lock()
	defer v.mu.Unlock()
	left = !v.last.IsZero() && now.Sub(v.last) >= timeout
	if left {
		v.last = time.Time{}
	}
	return !v.last.IsZero(), left
}

// front returns the player that the visitor sees.
func (k *Kiosk) front() *player.Player {
	if k.fallback.player != nil && k.fallback.shown.Load() {
		return k.fallback.player
	}
	return k.main
}

// used notes deliberate input, and returns the player that it is for.
func (k *Kiosk) used() *player.Player {
	k.visit.begin(time.Now())
	return k.front()
}

// Move reports where the pointer is, in canvas pixels.
func (k *Kiosk) Move(to render.Point) {
	k.visit.prolong(time.Now())
	k.front().Move(to)
}

// Leave reports that the pointer has left the canvas.
func (k *Kiosk) Leave() { k.front().Leave() }

// Press reports that the main button went down.
func (k *Kiosk) Press(at render.Point) { k.used().Press(at) }

// Release reports that the main button came up.
func (k *Kiosk) Release(at render.Point) { k.used().Release(at) }

// Scroll moves what lies under the pointer, if it can be scrolled.
func (k *Kiosk) Scroll(at render.Point, dx, dy float64) { k.used().Scroll(at, dx, dy) }

// Key offers a typed character, and reports whether a document used it. A
// playlist that shows nothing may be waiting for it.
func (k *Kiosk) Key(key rune) bool {
	front := k.used()
	return k.main.Key(key) || front != k.main && front.Key(key)
}

// MoveFocus moves the focus through the links, and reports whether there are any.
func (k *Kiosk) MoveFocus(steps int) bool { return k.used().MoveFocus(steps) }

// ActivateFocus clicks what has the focus, and reports whether anything has.
func (k *Kiosk) ActivateFocus() bool { return k.used().ActivateFocus() }

package kiosk

import (
	"time"

	"smilplay/media/redact"
	"smilplay/player"
	"smilplay/render"
)

// Frame returns the present scene, for scale device pixels per canvas pixel. It
// is valid until the next call, and holds for the time given unless Changed fires.
func (k *Kiosk) Frame(scale float64) (*render.Scene, time.Duration) {
	state, vacant := k.main.Status().State, k.main.Vacant()
	scene, holds := k.main.Frame(scale)
	// The clock runs between these calls, so the scene counts only if it had a picture before and after.
	covered := vacant || k.main.Vacant() || k.health.stalled.Load()
	if state == player.Loading && k.fallback.shown.Load() {
		covered = true // until the first picture
	}
	k.fallback.show(covered)
	if !covered {
		return scene, holds
	}
	if vacant && !k.main.Vacant() {
		holds = 0
	}
	cover, coverHolds := k.fallback.frame(scale)
	return cover, min(holds, coverHolds)
}

// Changed delivers a value when the last Frame is out of date early.
func (k *Kiosk) Changed() <-chan struct{} { return k.changed }

// Title returns the title of the playlist, or nothing before there is one.
func (k *Kiosk) Title() string { return redact.Text(k.main.Title()) }

// Ended returns false: a kiosk plays for ever.
func (k *Kiosk) Ended() bool { return false }

// Paused returns false: a kiosk cannot be paused.
func (k *Kiosk) Paused() bool { return false }

// SetPaused does nothing, as the public may not stop the screen.
func (k *Kiosk) SetPaused(bool) {}

// SeekBy does nothing, as the public may not skip what is scheduled.
func (k *Kiosk) SeekBy(time.Duration) {}

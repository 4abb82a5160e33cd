package kiosk

import (
	"slices"
	"time"

	"smilplay/player"
	"smilplay/render"
)

// Frame returns the present scene, for scale device pixels per canvas pixel. It
// is valid until the next call, and holds for the time given unless Changed fires.
func (k *Kiosk) Frame(scale float64) (*render.Scene, time.Duration) {
	state := k.main.Status().State // first, so that the scene is no older
	scene, holds := k.main.Frame(scale)
	covered := k.fallback.shown.Load()
	switch {
	case state == player.Idle || k.stalled.Load():
		covered = true
	case state == player.Loading: // what shows stays until the first picture
	default:
		// Vacancy ends a little before there is anything to see.
		covered = k.main.Vacant() || covered && !showsMedia(scene)
	}
	if k.fallback.show(covered); !covered {
		return scene, holds
	}
	cover, coverHolds := k.fallback.frame(scale)
	return cover, min(holds, coverHolds)
}

// showsMedia tells a scene from one of backgrounds alone. A brush has no image,
// but does have an area.
func showsMedia(scene *render.Scene) bool {
	return slices.ContainsFunc(scene.Layers, func(l render.Layer) bool { return l.Image != nil }) ||
		slices.ContainsFunc(scene.Areas, func(a render.Area) bool { return a.Owner >= 0 })
}

// Changed delivers a value when the last Frame is out of date early.
func (k *Kiosk) Changed() <-chan struct{} { return k.changed }

// Title returns the title of the playlist, or nothing before there is one.
func (k *Kiosk) Title() string { return redact(k.main.Title()) }

// Ended returns false: a kiosk plays for ever.
func (k *Kiosk) Ended() bool { return false }

// Paused returns false: a kiosk cannot be paused.
func (k *Kiosk) Paused() bool { return false }

// SetPaused does nothing, as the public may not stop the screen.
func (k *Kiosk) SetPaused(bool) {}

// SeekBy does nothing, as the public may not skip what is scheduled.
func (k *Kiosk) SeekBy(time.Duration) {}

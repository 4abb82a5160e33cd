package window

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// A scene moves while its picture changes at least once in movingInterval.
const movingInterval = 250 * time.Millisecond

// loopMode is what Ebitengine's loop waits for between frames.
type loopMode uint8

const (
	// waitForMonitor is vsync. It never tears, but runs a frame for every refresh. Ebitengine starts so.
	waitForMonitor loopMode = iota
	// waitForEvents waits for input or scheduleFrame, and has no vsync.
	waitForEvents
)

// pace has a GPU wait for the monitor while the scene moves, and lets the loop sleep otherwise. Software OpenGL has no
// monitor to wait for, and no time to spare.
type pace struct {
	hasGPU bool
	opened bool // the window is on screen

	mode        loopMode
	lastChange  time.Time
	movingUntil time.Time
}

// update is told of every frame, and whether Ebitengine has a new picture to draw in it.
func (p *pace) update(now time.Time, changed bool) {
	if mode := p.choose(now, changed); mode != p.mode {
		p.mode = mode
		p.apply()
	}
}

func (p *pace) choose(now time.Time, changed bool) loopMode {
	if changed {
		if now.Sub(p.lastChange) < movingInterval {
			p.movingUntil = now.Add(movingInterval)
		}
		p.lastChange = now
	}
	if !p.opened || p.hasGPU && now.Before(p.movingUntil) {
		return waitForMonitor
	}
	return waitForEvents
}

//nolint:staticcheck // What replaces these modes polls 60 times a second, even while nothing moves.
func (p *pace) apply() {
	if p.mode == waitForMonitor {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
	} else {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	}
}

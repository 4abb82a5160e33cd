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
	// waitForMonitor runs a frame for every refresh, with vsync. While Ebitengine draws nothing, that is 60 a second.
	// It starts so.
	waitForMonitor loopMode = iota
	// waitForEvents waits for input or scheduleFrame, and has no vsync.
	waitForEvents
)

// pace has a GPU wait for the monitor while the scene moves, so that it does not tear. Otherwise the loop sleeps: software
// OpenGL has no monitor to wait for, and no time to spare.
type pace struct {
	hasGPU bool
	opened bool // the window is on screen

	mode         loopMode
	lastChange   time.Time
	movingUntil  time.Time
	wantedAtOnce bool // the last frame asked for the next within motionInterval
}

// noteChange is told when Ebitengine has a new picture to draw.
func (p *pace) noteChange(now time.Time) {
	if now.Sub(p.lastChange) < movingInterval {
		p.movingUntil = now.Add(movingInterval)
	}
	p.lastChange = now
}

// choose is told at the end of each frame how long it may be until the next, and whether Ebitengine draws the frames.
func (p *pace) choose(now time.Time, wait time.Duration, draws bool) loopMode {
	// When every frame is wanted anyway, it is cheaper not to ask for each.
	continuous := p.wantedAtOnce && wait <= motionInterval
	p.wantedAtOnce = wait <= motionInterval
	if !p.opened || p.hasGPU && now.Before(p.movingUntil) || continuous && !draws {
		return waitForMonitor
	}
	return waitForEvents
}

//nolint:staticcheck // What replaces these modes polls 60 times a second, even while nothing moves.
func (p *pace) apply(mode loopMode) {
	switch {
	case mode == p.mode:
	case mode == waitForMonitor:
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
	default:
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	}
	p.mode = mode
}

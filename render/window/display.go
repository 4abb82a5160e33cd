package window

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	// motionInterval paces a scene that changes all the time.
	motionInterval = time.Second / 60
	// repairDelay is how long after the last outside event the window is drawn once more.
	repairDelay = 250 * time.Millisecond
)

// display is what a window and a kiosk share: all of an ebiten.Game but Update.
type display struct {
	alarm    *alarm
	painter  painter
	view     view
	rotation Rotation
	laidOut  image.Point // the screen's size as Layout last estimated it
	resized  bool        // Layout has seen a new size
	dirty    bool        // the screen must be drawn
	repairAt time.Time
	icon     []image.Image // until Ebitengine has it
}

// run runs the game that d is part of.
func (d *display) run(ctx context.Context, game ebiten.Game, changed <-chan struct{}) error {
	d.alarm = startAlarm(ctx.Done(), changed, wake)
	defer d.alarm.stop()
	err := ebiten.RunGameWithOptions(game, &ebiten.RunGameOptions{X11ClassName: appName, X11InstanceName: appName})
	if err != nil {
		return fmt.Errorf("window: %w", err)
	}
	return nil
}

// offerIcon sets the icon once the window has a frame. In fullscreen Ebitengine would
// not take it, but convert it again on every frame.
func (d *display) offerIcon() {
	if len(d.icon) > 0 && !ebiten.IsFullscreen() {
		ebiten.SetWindowIcon(d.icon)
		d.icon = nil
	}
}

// needsRepair guesses whether the desktop has damaged the window, which Ebitengine does
// not report. Any event that the alarm did not cause may mean so; if the pointer moved,
// that is the likelier reason, and the drawing waits until it rests.
func (d *display) needsRepair(now time.Time, asked, moved bool) bool {
	if !asked {
		d.repairAt = now.Add(repairDelay)
		return !moved
	}
	if d.repairAt.IsZero() || now.Before(d.repairAt) {
		return false
	}
	d.repairAt = time.Time{}
	return true
}

// schedule sets the alarm for the next thing due after the frame that began at now.
func (d *display) schedule(now time.Time, holds time.Duration, others ...time.Time) {
	if holds <= 0 {
		holds = motionInterval
	}
	next := now.Add(min(holds, forever))
	for _, due := range others {
		next = sooner(next, due)
	}
	d.alarm.set(time.Until(sooner(next, d.repairAt)))
}

// sooner takes a zero due to mean never.
func sooner(next, due time.Time) time.Time {
	if !due.IsZero() && due.Before(next) {
		return due
	}
	return next
}

// Draw only tells Ebitengine, by touching its offscreen image, that DrawFinalScreen has work.
func (d *display) Draw(offscreen *ebiten.Image) {
	if d.dirty {
		d.dirty = false
		offscreen.Set(0, 0, color.Black)
	}
}

// DrawFinalScreen paints straight onto the screen, which saves a pass over it.
func (d *display) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	d.painter.draw(screen, d.rotation)
	if size := d.rotation.Size(screen.Bounds().Size()); size != d.view.screen {
		// At a fractional density, only the screen knows its exact size.
		d.view.screen = size
		d.alarm.set(0)
	}
}

// Layout makes Ebitengine's coordinates device pixels.
func (d *display) Layout(width, height int) (int, int) {
	d.view.density = 1
	if m := ebiten.Monitor(); m != nil {
		d.view.density = m.DeviceScaleFactor()
	}
	if size := scaled(image.Pt(width, height), d.view.density); size != d.laidOut {
		d.laidOut, d.view.screen, d.dirty, d.resized = size, d.rotation.Size(size), true, true
	}
	size := d.rotation.Size(d.view.screen)
	return size.X, size.Y
}

package controls

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"smilplay/render"
)

const (
	frameTime = time.Second / 60
	fadeTime  = 160 * time.Millisecond
	// barHideDelay is how long the pointer must rest before the bar fades out.
	barHideDelay = 2 * time.Second
)

type bar struct {
	pointerMoved bool // the pointer has moved since the last frame
	hideAt       time.Time
	showing      bool
	opacity      float64
	fadedAt      time.Time
	dragPosition time.Duration // where the seek bar was last dragged to
}

// compact reports whether the window is too small for full-size controls.
func (c *Controls) compact() bool {
	window := c.view.bounds()
	return window.W < 420 || window.H < 280
}

// fadeBar updates the opacity of the bar, which is at r. The bar stays under a resting pointer, unless it
// covers a link there. Once hidden, it does not come back over the link that the pointer is on.
func (c *Controls) fadeBar(r render.Rect) {
	b, p := &c.bar, &c.pointer
	over := p.present && r.Contains(p.at)
	blocking := over && p.area.Clickable
	if b.pointerMoved && (b.showing || !blocking) {
		b.hideAt = c.now.Add(barHideDelay)
	}
	used := p.down && p.pressedWidget.id != "" || over && !blocking && b.hideAt.After(p.movedAt.Add(barHideDelay-fadeTime))
	showing := c.panel == noPanel && (c.wakeAt(b.hideAt) || b.showing && used)
	if showing != b.showing {
		b.fadedAt = c.now.Add(-frameTime)
	}
	step, goal := float64(c.now.Sub(b.fadedAt))/float64(fadeTime), 1.0
	if !showing {
		step, goal = -step, 0
	}
	b.pointerMoved, b.showing, b.fadedAt, b.opacity = false, showing, c.now, clamp(b.opacity+step, 0, 1)
	if b.opacity != goal {
		c.wakeAt(c.now.Add(frameTime))
	}
}

func (c *Controls) drawBar(room render.Rect) {
	margin, pad, seek, button := 14.0, 8.0, 26.0, 34.0
	if c.compact() {
		margin, pad, seek, button = 4, 3, 20, 27
	}
	w, h := min(room.W-2*margin, 880), seek+button+1.5*pad
	r := box((room.W-w)/2, room.H-margin-h, w, h)
	c.fadeBar(r)
	if c.bar.opacity == 0 {
		return
	}
	c.opacity = c.bar.opacity
	c.addWidget(r, widget{id: "bar"})
	c.roundRectWithRim(r, 4+pad, barColor)
	c.drawButtons(box(r.X+pad, r.Y+pad*0.75+seek, w-2*pad, button))
	c.drawSeekBar(box(r.X+pad+7, r.Y+pad*0.75, w-2*pad-14, seek), r.Y)
	c.opacity = 1
}

// barButton is a button of the bar. When room is short, those of the lowest priority are left out first.
type barButton struct {
	icon     icon
	tip      string
	click    func()
	priority int
	onRight  bool
}

func (c *Controls) barButtons() []barButton {
	play := barButton{pauseIcon, "Pause (Space)", c.togglePause, 7, false}
	if c.status.State == Ended {
		play.icon, play.tip = replayIcon, "Play again (Space)"
	} else if c.app.Paused() {
		play.icon, play.tip = playIcon, "Play (Space)"
	}
	mute := barButton{loudIcon, "Mute (M)", c.toggleMute, 4, false}
	if c.status.Muted {
		mute.icon, mute.tip = mutedIcon, "Unmute (M)"
	}
	screen := barButton{enlargeIcon, "Fullscreen (F)", c.toggleFullscreen, 5, true}
	if c.desktop.Fullscreen() {
		screen.icon, screen.tip = shrinkIcon, "Leave fullscreen (F)"
	}
	buttons := []barButton{
		play, mute, screen,
		{helpIcon, "Keys (?)", func() { c.togglePanel(helpPanel) }, 2, true},
		{infoIcon, "About this presentation (I)", func() { c.togglePanel(infoPanel) }, 1, true},
		{settingsIcon, "Settings (O)", func() { c.togglePanel(settingsPanel) }, 3, true},
	}
	if c.status.CanGoBack {
		buttons = slices.Insert(buttons, 1, barButton{backIcon, "Back (Backspace)", c.app.Back, 6, false})
	}
	return buttons
}

// drawButtons works inwards from both ends of r, and gives what is left to the volume and the caption.
func (c *Controls) drawButtons(r render.Rect) {
	side, buttons := r.H, c.barButtons()
	for priority := 1; float64(len(buttons))*side > r.W && len(buttons) > 1; priority++ {
		buttons = slices.DeleteFunc(buttons, func(b barButton) bool { return b.priority == priority })
	}
	for _, b := range buttons {
		at := box(r.X, r.Y, side, side)
		r.W -= side
		if b.onRight {
			at.X += r.W
		} else {
			r.X += side
		}
		c.iconButton(at, b.icon, b.tip, b.click)
	}
	if w := 2.4 * side; r.W > w+40 {
		c.drawVolume(box(r.X, r.Y, w, side))
		r.X, r.W = r.X+w, r.W-w
	}
	if r.W > 60 {
		c.drawLine(c.caption(), textStyle{size: side*0.2 + 6, color: grey}, inset(r, 8, 0), left)
	}
}

func (c *Controls) drawVolume(r render.Rect) {
	track, level := box(r.X+7, r.Y+r.H/2-2, r.W-14, 4), c.status.Volume
	if c.status.Muted {
		level = 0
	}
	c.addWidget(r, widget{
		id: "volume", tip: "Volume (9 and 0)",
		drag:   func(p render.Point) { c.setVolume((p.X - track.X) / track.W) },
		scroll: func(_, dy float64) { c.changeVolume(-0.05 * dy / wheelStep) },
	})
	c.roundRect(track, 2, trackColor)
	filled := box(track.X, track.Y, track.W*clamp(level, 0, 1), track.H)
	c.roundRect(filled, 2, white)
	c.drawDot(filled.X+filled.W, track.Y+2, 5, white)
}

// caption returns the speed, what the seek bar cannot show about the length, and the current title.
func (c *Controls) caption() string {
	var parts []string
	if c.status.Speed != 1 {
		parts = append(parts, formatSpeed(c.status.Speed))
	}
	o, chapter := c.app.Outline(), ""
	switch {
	case o == nil:
		parts = append(parts, "Measuring…")
	case o.Interactive:
		parts = append(parts, "Interactive")
	case o.Endless:
		parts = append(parts, "Endless")
	}
	if o != nil {
		chapter = o.titleAt(c.status.Position)
	}
	if title := cmp.Or(chapter, c.app.Title()); title != "" {
		parts = append(parts, title)
	}
	return strings.Join(parts, " · ")
}

func formatSpeed(speed float64) string { return fmt.Sprintf("%.3g×", speed) }

package controls

import (
	"fmt"
	"math"
	"time"

	"smilplay/render"
)

const (
	// spinnerDelay is how long loading or buffering lasts before the spinner shows.
	spinnerDelay = 500 * time.Millisecond
	toastTime    = 1200 * time.Millisecond
	noticeTime   = 4 * time.Second
	tooltipDelay = 450 * time.Millisecond
	noLevel      = -1
)

// toast is brief feedback in the top left corner.
type toast struct {
	icon     icon
	text     string
	level    float64 // of a gauge, from 0 to 1, or noLevel
	position bool    // the text and level follow the playhead
	until    time.Time
}

func (c *Controls) showToast(symbol icon, text string, level float64) {
	c.toast = toast{icon: symbol, text: text, level: level, until: c.now.Add(toastTime)}
}

func (c *Controls) showPosition(symbol icon) {
	c.showToast(symbol, "", noLevel)
	c.toast.position = true
}

func (c *Controls) showVolume() {
	if c.status.Muted {
		c.showToast(mutedIcon, "Muted", 0)
	} else {
		c.showToast(loudIcon, fmt.Sprintf("Volume %.0f%%", 100*c.status.Volume), c.status.Volume)
	}
}

func (c *Controls) margin() float64 {
	if c.compact() {
		return 6
	}
	return 14
}

func (c *Controls) drawToast() {
	t := c.toast
	if !c.wakeAt(t.until) {
		return
	}
	if !c.wakeAt(t.until.Add(-fadeTime)) {
		c.opacity = float64(t.until.Sub(c.now)) / float64(fadeTime)
		c.wakeAt(c.now.Add(frameTime))
	}
	if t.position {
		o := c.app.Outline()
		t.text = formatTime(c.status.Position) + " / " + o.lengthText()
		if o != nil && !o.Endless && o.Length > 0 {
			t.level = float64(c.status.Position) / float64(o.Length)
		}
		c.wakeForPlayhead(time.Hour, 1)
	}
	margin := c.margin()
	text := c.typesetParagraph(truncateEnd(t.text, 300), textStyle{size: 14, color: white}, clamp(c.view.bounds().W-2*margin-52, 40, 520))
	w, h := c.imageSize(text)
	r := box(margin, margin, w+52, h+18)
	if t.level != noLevel {
		r.W, r.H = max(r.W, 148), r.H+8
	}
	c.roundRectWithRim(r, 10, barColor)
	c.drawIcon(t.icon, box(r.X+8, r.Y, 24, r.H), 18, teal)
	c.drawImage(text, r.X+38, r.Y+9)
	if gauge := box(r.X+38, r.Y+r.H-13, r.W-52, 4); t.level != noLevel {
		c.roundRect(gauge, 2, trackColor)
		gauge.W *= clamp(t.level, 0, 1)
		c.roundRect(gauge, 2, teal)
	}
	c.opacity = 1
}

// drawState shows why the picture stands still: buffering, the end or a pause.
func (c *Controls) drawState(opening bool) {
	r := box(c.view.bounds().W-c.margin()-32, c.margin(), 32, 32)
	switch {
	case c.status.State == Buffering && !c.app.Paused():
		c.drawSpinner("Buffering…")
	case c.status.State == Ended:
		c.roundRect(r, 10, barColor.alpha(150))
		c.drawIcon(replayIcon, r, 18, white)
		if c.coversNoLink(r) {
			c.addWidget(r, widget{id: "again", tip: "Play again (Space)", click: c.togglePause})
		}
	case c.app.Paused() && !opening:
		c.roundRect(r, 10, barColor.alpha(150))
		c.drawIcon(pauseIcon, r, 18, white)
	}
}

// coversNoLink reports whether a button at r would leave the link under the pointer, if any, clickable.
func (c *Controls) coversNoLink(r render.Rect) bool {
	return !r.Contains(c.pointer.at) || !c.pointer.area.Clickable
}

func (c *Controls) drawSpinner(text string) {
	const dots, stepTime = 8, 100 * time.Millisecond
	if c.wakeAt(c.stateSince.Add(spinnerDelay)) {
		return
	}
	step := int(c.now.Sub(c.stateSince) / stepTime)
	c.wakeAt(c.stateSince.Add(time.Duration(step+1) * stepTime))
	window, st := c.view.bounds(), textStyle{size: 14, color: white}
	w := c.textWidth(text, st) + 62
	r := box((window.W-w)/2, window.H/2-22, w, 44)
	c.roundRectWithRim(r, 12, panelColor)
	for i := range dots {
		sin, cos := math.Sincos(2 * math.Pi * float64(step-i) / dots)
		c.opacity = 1 - float64(i)/dots
		c.drawDot(r.X+24+9*cos, r.Y+22+9*sin, 2, teal)
	}
	c.opacity = 1
	c.drawLine(text, st, box(r.X+46, r.Y, w-46, r.H), left)
}

// tooltip shows a title once the pointer has been on its owner for a moment.
type tooltip struct {
	text  string
	due   time.Time
	at    render.Point
	above bool
}

func (c *Controls) drawTooltip() {
	p, t := &c.pointer, &c.tooltip
	next := tooltip{text: p.area.Title, due: c.now.Add(tooltipDelay), at: p.at}
	if w := c.hovered(); w != nil {
		next.text, next.above, next.at = w.tip, true, render.Point{X: w.hit.X + w.hit.W/2, Y: w.hit.Y}
	}
	if !p.present || p.down {
		next.text = ""
	}
	if next.text != t.text {
		*t = next
	}
	if t.text == "" || c.wakeAt(t.due) {
		if !t.due.Before(c.now) {
			t.at = next.at
		}
		return
	}
	window := c.view.bounds()
	text := c.typesetParagraph(truncateEnd(t.text, 300), textStyle{size: 12.5, color: white}, clamp(window.W-26, 40, 360))
	w, h := c.imageSize(text)
	r := box(t.at.X+8, t.at.Y+22, w+18, h+10)
	if t.above {
		r.X, r.Y = t.at.X-r.W/2, t.at.Y+36
	}
	if t.above && t.at.Y > r.H+6 || r.Y+r.H > window.H-4 {
		r.Y = max(0, t.at.Y-r.H-6)
	}
	r.X = clamp(r.X, 4, window.W-4-r.W)
	c.roundRect(r, 7, 0x555a75ff)
	c.roundRect(inset(r, 1, 1), 6, panelColor)
	c.drawImage(text, r.X+9, r.Y+5)
}

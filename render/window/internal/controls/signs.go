package controls

import (
	"fmt"
	"math"
	"time"

	"smilplay/render"
)

const (
	// patience is how long a wait goes unremarked.
	patience     = 500 * time.Millisecond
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

func (c *Controls) say(sign icon, text string, level float64) {
	c.toast = toast{icon: sign, text: text, level: level, until: c.now.Add(toastTime)}
}

func (c *Controls) showPosition(sign icon) {
	c.say(sign, "", noLevel)
	c.toast.position = true
}

func (c *Controls) showVolume() {
	if c.status.Muted {
		c.say(mutedIcon, "Muted", 0)
	} else {
		c.say(loudIcon, fmt.Sprintf("Volume %.0f%%", 100*c.status.Volume), c.status.Volume)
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
		t.text = clock(c.status.Position) + " / " + o.total()
		if o != nil && !o.Endless && o.Length > 0 {
			t.level = float64(c.status.Position) / float64(o.Length)
		}
		c.followPlayhead(time.Hour, 1)
	}
	margin := c.margin()
	text := c.paragraph(shorten(t.text, 300), style{size: 14, ink: white}, clamp(c.view.bounds().W-2*margin-52, 40, 520))
	w, h := c.size(text)
	r := box(margin, margin, w+52, h+18)
	if t.level != noLevel {
		r.W, r.H = max(r.W, 148), r.H+8
	}
	c.plate(r, 10, plate)
	c.icon(t.icon, box(r.X+8, r.Y, 24, r.H), 18, teal)
	c.put(text, r.X+38, r.Y+9)
	if gauge := box(r.X+38, r.Y+r.H-13, r.W-52, 4); t.level != noLevel {
		c.round(gauge, 2, groove)
		gauge.W *= clamp(t.level, 0, 1)
		c.round(gauge, 2, teal)
	}
	c.opacity = 1
}

// drawState tells why the picture stands still.
func (c *Controls) drawState(opening bool) {
	r := box(c.view.bounds().W-c.margin()-32, c.margin(), 32, 32)
	switch {
	case c.status.State == Buffering && !c.app.Paused():
		c.drawWait("Buffering…")
	case c.status.State == Ended:
		c.round(r, 10, plate.alpha(150))
		c.icon(replayIcon, r, 18, white)
		if c.findsNoLink(r) {
			c.place(r, widget{id: "again", tip: "Play again (Space)", click: c.togglePause})
		}
	case c.app.Paused() && !opening:
		c.round(r, 10, plate.alpha(150))
		c.icon(pauseIcon, r, 18, white)
	}
}

// findsNoLink reports whether a sign at r may take the pointer from the picture.
func (c *Controls) findsNoLink(r render.Rect) bool {
	return !r.Contains(c.pointer.at) || !c.pointer.area.Clickable
}

func (c *Controls) drawWait(text string) {
	const dots, beat = 8, 100 * time.Millisecond
	if c.wakeAt(c.since.Add(patience)) {
		return
	}
	turn := int(c.now.Sub(c.since) / beat)
	c.wakeAt(c.since.Add(time.Duration(turn+1) * beat))
	window, st := c.view.bounds(), style{size: 14, ink: white}
	w := c.width(text, st) + 62
	r := box((window.W-w)/2, window.H/2-22, w, 44)
	c.plate(r, 12, card)
	for i := range dots {
		sin, cos := math.Sincos(2 * math.Pi * float64(turn-i) / dots)
		c.opacity = 1 - float64(i)/dots
		c.dot(r.X+24+9*cos, r.Y+22+9*sin, 2, teal)
	}
	c.opacity = 1
	c.write(text, st, box(r.X+46, r.Y, w-46, r.H), left)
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
	text := c.paragraph(shorten(t.text, 300), style{size: 12.5, ink: white}, clamp(window.W-26, 40, 360))
	w, h := c.size(text)
	r := box(t.at.X+8, t.at.Y+22, w+18, h+10)
	if t.above {
		r.X, r.Y = t.at.X-r.W/2, t.at.Y+36
	}
	if t.above && t.at.Y > r.H+6 || r.Y+r.H > window.H-4 {
		r.Y = max(0, t.at.Y-r.H-6)
	}
	r.X = clamp(r.X, 4, window.W-4-r.W)
	c.round(r, 7, 0x555a75ff)
	c.round(inset(r, 1, 1), 6, card)
	c.put(text, r.X+9, r.Y+5)
}

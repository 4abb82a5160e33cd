package controls

import (
	"fmt"
	"math"
	"slices"
	"time"
	"unicode"
)

// Key is a key, or a chord, that types no character.
type Key uint8

// The keys.
const (
	NoKey Key = iota
	Left
	Right
	Up
	Down
	PageUp
	PageDown
	Home
	End
	Tab
	ShiftTab
	Enter
	Escape
	Backspace
	CtrlO
	CtrlAltShiftQ
)

const slowest, fastest = 0.25, 4

// Type takes a character. Set repeated if it comes from a held key, under which a switch must not flutter.
func (c *Controls) Type(r rune, repeated bool) {
	if c.app.Key(r) {
		return
	}
	c.options.Quiet = false
	r = unicode.ToLower(r)
	if c.playing() {
		c.adjust(r)
	}
	if !repeated {
		c.command(r)
	}
	c.follow()
}

// adjust does what may be repeated.
func (c *Controls) adjust(r rune) {
	switch r {
	case ',':
		c.app.Step(-1)
	case '.':
		c.app.Step(1)
	case '[':
		c.changeSpeed(-1)
	case ']':
		c.changeSpeed(1)
	case '9':
		c.changeVolume(-0.05)
	case '0':
		c.changeVolume(0.05)
	case '+', '=':
		c.timeline.zoomBy(1)
	case '-':
		c.timeline.zoomBy(-1)
	}
}

func (c *Controls) command(r rune) {
	switch r {
	case 'q':
		c.desktop.Quit()
	case 'f':
		c.toggleFullscreen()
	case '?':
		c.toggle(helpPanel)
	case 'o':
		c.toggle(settingsPanel)
	case 'h':
		c.app.Home()
	case ' ':
		if c.onPage() {
			c.sheetKey(Enter)
		} else {
			c.togglePause()
		}
	default:
		if c.playing() {
			c.playerCommand(r)
		}
	}
}

func (c *Controls) playerCommand(r rune) {
	switch r {
	case 'm':
		c.toggleMute()
		c.showVolume()
	case 's':
		c.app.Screenshot()
	case 'i':
		c.toggle(infoPanel)
	case 't':
		c.timeline = timeline{open: !c.timeline.open}
	case 'r':
		c.outlines = !c.outlines
	}
}

// Strike takes a key that types nothing. A panel or page has it first.
func (c *Controls) Strike(k Key) {
	c.options.Quiet = false
	switch {
	case k == CtrlO:
		c.app.Browse()
	case k == CtrlAltShiftQ:
		c.desktop.Quit()
	case k == Escape:
		c.escape()
	case k == Home && c.status.State == Failed && c.panel == noPanel:
		c.app.Home()
	case k == Backspace && c.status.CanGoBack:
		c.app.Back()
	case c.panel != noPanel || c.onPage():
		c.sheetKey(k)
	case c.playing():
		c.playerKey(k)
	}
	c.follow()
}

func (c *Controls) playerKey(k Key) {
	direction := 1
	if k == Left || k == Down || k == PageDown || k == ShiftTab {
		direction = -1
	}
	switch k {
	case Left, Right:
		c.seekBy(time.Duration(direction) * 5 * time.Second)
	case Up, Down:
		if c.timeline.open {
			c.timeline.scrollBy(float64(-direction) * 3 * rowHeight)
		} else {
			c.seekBy(time.Duration(direction) * time.Minute)
		}
	case PageUp, PageDown:
		c.changeChapter(direction)
	case Home:
		c.app.SeekTo(0)
		c.showPosition(rewindIcon)
	case Tab, ShiftTab:
		c.tabbing, c.bar.hideAt = true, c.now // The link may be beneath the bar.
		if !c.app.MoveFocus(direction) {
			c.say(infoIcon, "No links here", noLevel)
		}
	case Enter:
		if !c.app.Key('\n') {
			c.app.ActivateFocus()
		}
	case Backspace:
		c.setSpeed(1)
	}
}

// escape undoes one thing, the nearest first.
func (c *Controls) escape() {
	switch {
	case c.panel != noPanel:
		c.toggle(c.panel)
	case c.playing() && (c.timeline.open || c.outlines):
		c.timeline, c.outlines = timeline{}, false
	default:
		c.desktop.SetFullscreen(false)
	}
}

func (c *Controls) toggleFullscreen() { c.desktop.SetFullscreen(!c.desktop.Fullscreen()) }

func (c *Controls) togglePause() {
	if c.status.State == Ended {
		c.app.SeekTo(0)
		c.app.SetPaused(false)
		return
	}
	c.app.SetPaused(!c.app.Paused())
}

func (c *Controls) seekBy(d time.Duration) {
	c.app.SeekBy(d)
	if d < 0 {
		c.showPosition(rewindIcon)
	} else {
		c.showPosition(forwardIcon)
	}
}

// changeChapter goes back to the start of the present chapter first, unless that has only just begun.
func (c *Controls) changeChapter(direction int) {
	o := c.app.Outline()
	if o == nil || len(o.Chapters) == 0 {
		c.say(infoIcon, "No chapters", noLevel)
		return
	}
	i, sign := o.chapterAt(c.status.Position)+1, forwardIcon
	if direction < 0 {
		i, sign = o.chapterAt(c.status.Position), rewindIcon
		if i >= 0 && c.status.Position-o.Chapters[i].At < 2*time.Second {
			i--
		}
	}
	switch {
	case i < 0:
		c.app.SeekTo(0)
		c.showPosition(sign)
	case i == len(o.Chapters):
		c.say(infoIcon, "Last chapter", noLevel)
	default:
		c.app.SeekTo(o.Chapters[i].At)
		c.say(sign, fmt.Sprintf("%d/%d  %s", i+1, len(o.Chapters), o.Chapters[i].Title), noLevel)
	}
}

func (c *Controls) changeSpeed(direction int) {
	speeds := []float64{slowest, 0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 3, fastest}
	i, found := slices.BinarySearch(speeds, c.status.Speed)
	if found || direction < 0 {
		i += direction
	}
	c.setSpeed(speeds[max(0, min(i, len(speeds)-1))])
}

func (c *Controls) setSpeed(speed float64) {
	c.app.SetSpeed(speed)
	c.say(forwardIcon, "Speed "+times(speed), noLevel)
}

func (c *Controls) toggleMute() {
	c.status.Muted = !c.status.Muted
	c.app.SetMuted(c.status.Muted)
}

func (c *Controls) changeVolume(by float64) {
	c.setVolume(c.status.Volume + by)
	c.showVolume()
}

func (c *Controls) setVolume(v float64) {
	c.status.Volume = math.Round(clamp(v, 0, 1)*100) / 100
	c.app.SetVolume(c.status.Volume)
	if c.status.Muted && v > 0 {
		c.toggleMute()
	}
}

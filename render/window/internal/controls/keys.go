package controls

import (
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

// Type handles a typed character. Set repeated if it comes from a held key, which must not flip a toggle.
func (c *Controls) Type(r rune, repeated bool) {
	if c.app.Key(r) {
		return
	}
	c.options.Quiet = false
	r = unicode.ToLower(r)
	if c.playing() {
		c.repeatableCommand(r)
	}
	if !repeated {
		c.command(r)
	}
	c.updateStatus()
}

// repeatableCommand handles the characters that act again while their key is held.
func (c *Controls) repeatableCommand(r rune) {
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
		c.togglePanel(helpPanel)
	case 'o':
		c.togglePanel(settingsPanel)
	case 'h':
		c.app.Home()
	case ' ':
		if c.onPage() {
			c.scrollViewKey(Enter)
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
		c.togglePanel(infoPanel)
	case 't':
		c.timeline = timeline{open: !c.timeline.open}
	case 'r':
		c.showOutlines = !c.showOutlines
	}
}

// PressKey handles a key that types no character. An open panel or page gets it instead of the player.
func (c *Controls) PressKey(k Key) {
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
		c.scrollViewKey(k)
	case c.playing():
		c.playerKey(k)
	}
	c.updateStatus()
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
		c.showFocusRing, c.bar.hideAt = true, c.now // The link may be beneath the bar.
		if !c.app.MoveFocus(direction) {
			c.showToast(infoIcon, "No links here", noLevel)
		}
	case Enter:
		if !c.app.Key('\n') {
			c.app.ActivateFocus()
		}
	case Backspace:
		c.setSpeed(1)
	}
}

// escape closes the panel, or else the timeline and outlines, or else leaves fullscreen.
func (c *Controls) escape() {
	switch {
	case c.panel != noPanel:
		c.togglePanel(c.panel)
	case c.playing() && (c.timeline.open || c.showOutlines):
		c.timeline, c.showOutlines = timeline{}, false
	default:
		c.desktop.SetFullscreen(false)
	}
}

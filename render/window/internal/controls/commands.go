package controls

import (
	"fmt"
	"math"
	"slices"
	"time"
)

const minSpeed, maxSpeed = 0.25, 4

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
		c.showToast(infoIcon, "No chapters", noLevel)
		return
	}
	i, symbol := o.chapterAt(c.status.Position)+1, forwardIcon
	if direction < 0 {
		i, symbol = o.chapterAt(c.status.Position), rewindIcon
		if i >= 0 && c.status.Position-o.Chapters[i].At < 2*time.Second {
			i--
		}
	}
	switch {
	case i < 0:
		c.app.SeekTo(0)
		c.showPosition(symbol)
	case i == len(o.Chapters):
		c.showToast(infoIcon, "Last chapter", noLevel)
	default:
		c.app.SeekTo(o.Chapters[i].At)
		c.showToast(symbol, fmt.Sprintf("%d/%d  %s", i+1, len(o.Chapters), o.Chapters[i].Title), noLevel)
	}
}

func (c *Controls) changeSpeed(direction int) {
	speeds := []float64{minSpeed, 0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 3, maxSpeed}
	i, found := slices.BinarySearch(speeds, c.status.Speed)
	if found || direction < 0 {
		i += direction
	}
	c.setSpeed(speeds[max(0, min(i, len(speeds)-1))])
}

func (c *Controls) setSpeed(speed float64) {
	c.app.SetSpeed(speed)
	c.showToast(forwardIcon, "Speed "+formatSpeed(speed), noLevel)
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

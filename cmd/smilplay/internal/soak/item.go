//go:build linux

package main

import (
	"fmt"
	"image/color"
	"time"
)

// zone is a third of the screen.
type zone int

const (
	slideZone zone = iota // slides that no item fault touches
	mixedZone             // clips and pictures
	liveZone              // the live picture
	zoneCount
)

func (z zone) String() string { return [...]string{"slides", "mixed", "live"}[z] }

// item is something that can be seen or heard. Its number is in its colour.
type item int

const (
	black item = iota
	fallback
	slide1
	slide2
	slide3
	slide4
	slide5
	poster1
	poster2
	clip1
	clip2
	// An extra is a picture that a fault adds to the playlist, under a URL that is not cached.
	extra1
	extra2
	extra3
	photo1
	photo2
	photo3
	photo4
	live
	radio
	unknown
)

func (i item) String() string {
	return [...]string{
		"black", "fallback", "slide1", "slide2", "slide3", "slide4", "slide5", "poster1", "poster2", "clip1", "clip2",
		"extra1", "extra2", "extra3", "photo1", "photo2", "photo3", "photo4", "live", "radio", "unknown",
	}[i]
}

const (
	stillTime = time.Second
	clipTime  = 2 * time.Second
	photoTime = 200 * time.Millisecond
	// stepTime is how long a moving picture keeps one shade.
	stepTime = 250 * time.Millisecond
	// loopTime is one pass of the mixed zone, with an extra.
	loopTime = 3*stillTime + 2*clipTime
)

func (i item) isSlide() bool { return slide1 <= i && i <= slide5 }
func (i item) isClip() bool  { return i == clip1 || i == clip2 }
func (i item) isPhoto() bool { return photo1 <= i && i <= photo4 }
func (i item) moves() bool   { return i.isClip() || i == live }

// belongsIn reports whether the playlist puts the item in z.
func (i item) belongsIn(z zone) bool {
	return [...]bool{i.isSlide(), poster1 <= i && i <= photo4, i == live}[z]
}

// due is how long one picture of the item should stay.
func (i item) due() time.Duration {
	switch {
	case i.moves():
		return stepTime
	case i.isPhoto():
		return photoTime
	}
	return stillTime
}

// pitches gives the tone of each item that has one, in hertz.
func pitches() map[item]float64 { return map[item]float64{radio: 440, clip1: 1000, clip2: 1600} }

// picture is what a colour says. Red and green name the item, and blue is the shade. A moving
// picture steps through the shades, and a slide's shade tells which playlist it is from.
type picture struct {
	item  item
	shade int
}

const (
	levels    = 6
	levelStep = 255 / (levels - 1)
	// levelTolerance allows for video coding, and is well under half a step.
	levelTolerance = 20
)

func (p picture) String() string { return fmt.Sprintf("%v-%d", p.item, p.shade) }

func (p picture) colour() color.RGBA {
	return color.RGBA{R: uint8(p.item / levels * levelStep), G: uint8(p.item % levels * levelStep), B: uint8(p.shade * levelStep), A: 255}
}

func pictureOf(c color.RGBA) picture {
	var level [3]int
	for i, value := range [...]int{int(c.R), int(c.G), int(c.B)} {
		level[i] = (value + levelStep/2) / levelStep
		if off := value - level[i]*levelStep; max(off, -off) > levelTolerance {
			return picture{item: unknown}
		}
	}
	return picture{min(item(level[0]*levels+level[1]), unknown), level[2]}
}

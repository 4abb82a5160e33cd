//go:build linux

package main

import (
	"image/color"
	"math"
	"testing"
	"time"
)

func TestAColourNamesItsPicture(t *testing.T) {
	for i := range unknown {
		for shade := range levels {
			if p := (picture{i, shade}); pictureOf(p.colour()) != p {
				t.Errorf("%v reads as %v", p, pictureOf(p.colour()))
			}
		}
	}
	for c, want := range map[color.RGBA]picture{
		{R: 60, G: 140, B: 250}: {clip1, 5},
		{R: 25, G: 153}:         {item: unknown},
		{R: 255, G: 255}:        {item: unknown},
	} {
		if got := pictureOf(c); got != want {
			t.Errorf("%v reads as %v, want %v", c, got, want)
		}
	}
}

func TestAToneNamesItsItem(t *testing.T) {
	for playing, pitch := range pitches() {
		block := make([]int16, sampleRate*blockTime/time.Second)
		for n := range block {
			block[n] = int16(math.MaxInt16 / 8 * math.Sin(2*math.Pi*pitch*float64(n)/sampleRate))
		}
		for i, other := range pitches() {
			if heard := amplitude(block, other) >= audible; heard != (i == playing) {
				t.Errorf("while %v plays, %v is heard: %t", playing, i, heard)
			}
		}
	}
}

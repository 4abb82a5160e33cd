package kiosk

import (
	"math"
	"time"

	"smilplay/player"
)

const (
	syncTick = 50 * time.Millisecond
	// An error within tolerance is left alone, and one beyond seekThreshold takes a seek.
	tolerance     = 8 * time.Millisecond
	seekThreshold = 500 * time.Millisecond
	// Between them the speed would make it up in catchUpTime. That is a few times the
	// sound device's delay, so that it does not overshoot.
	catchUpTime    = 400 * time.Millisecond
	maxSpeedChange = 0.25
	// maxLead bounds how far ahead a seek aims, for the time that it takes.
	maxLead = 5 * time.Second
	// An endless document is taken for a loop of one of these spans, which bounds the
	// cost of a seek. Where the passes vary, a seek walks through each, so the span is shorter.
	steadySpan  = 7 * 24 * time.Hour
	varyingSpan = 6 * time.Hour
)

// spanOf returns the loop that an endless playlist is taken for, or 0 if the playlist,
// endless or not, must not be moved.
func spanOf(facts player.Facts) time.Duration {
	switch {
	case facts.Scheduled: // A seek would move its schedule too.
		return 0
	case facts.Varies:
		return varyingSpan
	}
	return steadySpan
}

// syncedPlayer is what a synchronizer needs of a player.Player.
type syncedPlayer interface {
	Status() player.Status
	Outline() *player.Outline
	SeekTo(time.Duration)
	SetSpeed(float64)
}

// synchronizer holds a player at the position that the wall clock gives.
type synchronizer struct {
	player syncedPlayer
	epoch  time.Time
	speed  float64
	// span is that of the document that plays, and position where it was last seen.
	span, position time.Duration
	// seeking is set until the player has moved on from seekTarget.
	seeking          bool
	seekTarget, lead time.Duration
}

// step corrects the player once, given the span of the newest playlist. It does not move
// a document that a visitor is using.
func (s *synchronizer) step(wall time.Time, span time.Duration, visited bool) {
	status := s.player.Status()
	// A successor's span does not apply until that is seen to start.
	if span == 0 || s.position == 0 || status.Position < s.position {
		s.span = span
	}
	s.position = status.Position
	if s.span == 0 {
		// A schedule gives its own position, so it is enough to keep time.
		if behind := wall.Sub(status.WallClock); status.State == player.Playing && behind.Abs() <= 2*seekThreshold {
			s.setSpeed(speedFor(behind))
		} else {
			s.setSpeed(1)
		}
		return
	}
	outline := s.player.Outline()
	if status.State != player.Playing || status.CanGoBack || outline == nil || outline.Length <= 0 ||
		visited && outline.Interactive || s.seeking && status.Position == s.seekTarget {
		s.setSpeed(1)
		return
	}
	length := outline.Length
	if outline.Endless {
		length = s.span
	}
	target := modulo(wall.Sub(s.epoch), length)
	behind := target - status.Position
	if !outline.Endless { // It goes the shorter way round the loop.
		behind = modulo(behind+length/2, length) - length/2
	}
	landed := s.seeking
	s.seeking = behind.Abs() > seekThreshold
	if !s.seeking {
		s.setSpeed(speedFor(behind))
		return
	}
	if landed { // The last seek missed by the time that it took, so the next aims that far ahead.
		s.lead = min(max(s.lead+behind, 0), maxLead)
	} else {
		s.lead = 0
	}
	s.seekTarget = target + s.lead
	if !outline.Endless {
		s.seekTarget %= length
	}
	s.setSpeed(1)
	s.player.SeekTo(s.seekTarget)
}

// speedFor returns the speed for being behind by so much, in whole percent.
func speedFor(behind time.Duration) float64 {
	if behind.Abs() <= tolerance {
		return 1
	}
	return 1 + math.Round(100*min(max(float64(behind)/float64(catchUpTime), -maxSpeedChange), maxSpeedChange))/100
}

func (s *synchronizer) setSpeed(speed float64) {
	if speed != s.speed {
		s.speed = speed
		s.player.SetSpeed(speed)
	}
}

func modulo(d, length time.Duration) time.Duration { return (d%length + length) % length }

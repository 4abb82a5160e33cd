package kiosk

import (
	"math"
	"time"

	"smilplay/player"
)

const (
	syncTick = 50 * time.Millisecond
	// An error within deadBand is left alone, and one beyond farOff takes a seek.
	deadBand = 8 * time.Millisecond
	farOff   = 500 * time.Millisecond
	// Between them the speed would make it up in catchUp. That is a few times the
	// sound device's delay, so that it does not overshoot.
	catchUp  = 400 * time.Millisecond
	maxSteer = 0.25
	// maxLead bounds how far ahead a seek aims, for the time that it takes.
	maxLead = 5 * time.Second
	// An endless document is taken for a loop of one of these, as a seek may have to
	// walk through every pass since the epoch. It must where the passes vary.
	steadySpan  = 7 * 24 * time.Hour
	varyingSpan = 6 * time.Hour
)

// paced is what a pacer needs of a player.Player.
type paced interface {
	Status() player.Status
	Outline() *player.Outline
	SeekTo(time.Duration)
	SetSpeed(float64)
}

// pacer holds a player at the position that the wall clock gives.
type pacer struct {
	player paced
	epoch  time.Time
	speed  float64
	// span is that of the document that plays, and position where it was last seen.
	span, position time.Duration
	// seeking is set until the player has moved on from sought.
	seeking      bool
	sought, lead time.Duration
}

// step corrects the player once, given the span of the newest playlist. It leaves a visitor in peace.
func (p *pacer) step(wall time.Time, span time.Duration, visited bool) {
	status := p.player.Status()
	// A successor's span does not apply until that is seen to start.
	if span == 0 || p.position == 0 || status.Position < p.position {
		p.span = span
	}
	if p.position = status.Position; p.span == 0 {
		// A schedule gives its own position, so it is enough to keep time.
		if behind := wall.Sub(status.WallClock); status.State == player.Playing && behind.Abs() <= 2*farOff {
			p.setSpeed(steer(behind))
		} else {
			p.setSpeed(1)
		}
		return
	}
	outline := p.player.Outline()
	if status.State != player.Playing || status.CanGoBack || outline == nil || outline.Length <= 0 ||
		visited && outline.Interactive || p.seeking && status.Position == p.sought {
		p.setSpeed(1)
		return
	}
	length := outline.Length
	if outline.Endless {
		length = p.span
	}
	target := modulo(wall.Sub(p.epoch), length)
	behind := target - status.Position
	if !outline.Endless { // the shorter way round
		behind = modulo(behind+length/2, length) - length/2
	}
	landed := p.seeking
	if p.seeking = behind.Abs() > farOff; !p.seeking {
		p.setSpeed(steer(behind))
		return
	}
	if landed { // and missed, by the time that the seek took
		p.lead = min(max(p.lead+behind, 0), maxLead)
	} else {
		p.lead = 0
	}
	if p.sought = target + p.lead; !outline.Endless {
		p.sought %= length
	}
	p.setSpeed(1)
	p.player.SeekTo(p.sought)
}

// steer returns the speed for being behind by so much, in whole percent.
func steer(behind time.Duration) float64 {
	if behind.Abs() <= deadBand {
		return 1
	}
	return 1 + math.Round(100*min(max(float64(behind)/float64(catchUp), -maxSteer), maxSteer))/100
}

func (p *pacer) setSpeed(speed float64) {
	if speed != p.speed {
		p.speed = speed
		p.player.SetSpeed(speed)
	}
}

func modulo(d, length time.Duration) time.Duration { return (d%length + length) % length }

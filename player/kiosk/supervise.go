package kiosk

import (
	"cmp"
	"context"
	"time"

	"smilplay/media/notify"
	"smilplay/player"
)

const (
	superviseTick = 250 * time.Millisecond
	// A playlist whose clock stands is covered by the fallback, then restarted,
	// and at last left to the watchdog.
	coverAfter   = 10 * time.Second
	restartAfter = 45 * time.Second
	giveUpAfter  = 90 * time.Second
	// defaultVisit is how long input holds off sync, with no IdleReturn.
	defaultVisit = time.Minute
)

// supervisor keeps the players going and on time. One goroutine uses it.
type supervisor struct {
	*Kiosk
	pacer pacer
	// moved is when the playlist's clock last ran, and restarted whether it has
	// been restarted since.
	moved     time.Time
	restarted bool
	// clockSet and fed are when the wall clock and the watchdog were last seen to.
	clockSet, fed time.Time
}

func newSupervisor(k *Kiosk) *supervisor {
	return &supervisor{Kiosk: k, pacer: pacer{player: k.main, epoch: k.options.SyncEpoch, speed: 1}, moved: time.Now()}
}

func (s *supervisor) run(ctx context.Context) {
	tick := superviseTick
	if !s.options.SyncEpoch.IsZero() {
		tick = syncTick
	}
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			s.step(time.Now())
		}
	}
}

func (s *supervisor) step(now time.Time) {
	visited := s.seeOff(now)
	if !s.options.SyncEpoch.IsZero() {
		s.pacer.step(s.wall(now), s.playlist.syncSpan(), visited)
	}
	if s.main.Paused() { // by a link, for a program that a kiosk does not launch
		s.main.SetPaused(false)
	}
	if now.Sub(s.clockSet) >= time.Second {
		s.clockSet = now
		s.main.SetWallClock(s.wall(now))
		s.fallback.tend(s.wall(now))
	}
	s.feedWatchdog(now, s.treatStall(now, s.main.Status().State))
}

// seeOff goes back to the start when a visitor has left, and reports whether one is there.
func (s *supervisor) seeOff(now time.Time) bool {
	idle := max(s.options.IdleReturn, 0)
	present, left := s.visit.check(now, cmp.Or(idle, defaultVisit))
	if left && idle > 0 {
		s.log.Info("idle: back to the start")
		s.playlist.restart()
	}
	return present
}

// treatStall does what it can for a clock that stands, and returns how long it has.
func (s *supervisor) treatStall(now time.Time, state player.State) time.Duration {
	if state != player.Loading && state != player.Buffering {
		s.moved, s.restarted = now, false
	}
	stood := now.Sub(s.moved)
	if stalled := stood >= coverAfter; s.stalled.Swap(stalled) != stalled {
		notify.Send(s.changed)
		if stalled {
			s.log.Warn("the playlist has stalled: showing the fallback")
		}
	}
	if stood >= restartAfter && !s.restarted {
		s.restarted = true
		s.log.Error("the playlist is still stalled: restarting it")
		s.playlist.restart()
	}
	return stood
}

func (s *supervisor) feedWatchdog(now time.Time, stood time.Duration) {
	period := s.systemd.watchdog / 3
	if period > 0 && now.Sub(s.fed) >= period && stood < giveUpAfter && s.beaten.Swap(false) {
		s.fed = now
		s.systemd.notify("WATCHDOG=1")
	}
}

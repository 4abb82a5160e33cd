package kiosk

import (
	"cmp"
	"context"
	"log/slog"
	"sync/atomic"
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
	// maxStep is the most that one look counts for. After a longer gap the whole process
	// has stood, which is no fault of the playlist's.
	maxStep = time.Second
	// defaultVisit is how long input holds off sync, with no IdleReturn.
	defaultVisit = time.Minute
)

// health is what the supervisor and the frame loop tell each other.
type health struct {
	// frameLoopAlive is set by the frame loop, and cleared when the watchdog is fed.
	frameLoopAlive atomic.Bool
	// stalled is set while the playlist has stood for too long to be shown.
	stalled atomic.Bool
	// covers are the times for which it has been.
	covers covers
}

// supervisor keeps the players going and on time. One goroutine uses it.
type supervisor struct {
	main     *player.Player
	playlist *playlist
	fallback *fallback
	visit    *visit
	health   *health
	systemd  *notifier
	wall     wallClock
	log      *slog.Logger
	changed  chan<- struct{}
	// idleReturn is 0 for never, and synchronizer nil with no sync epoch.
	idleReturn   time.Duration
	synchronizer *synchronizer

	// stood is how long the playlist's clock had been seen to stand at the time looked, and
	// restarted whether it has been restarted since it ran.
	stood     time.Duration
	looked    time.Time
	restarted bool
	// clockSet and fed are when the wall clock was last set and the watchdog last fed.
	clockSet, fed time.Time
}

func newSupervisor(k *Kiosk) *supervisor {
	s := &supervisor{
		main: k.main, playlist: k.playlist, fallback: k.fallback, visit: &k.visit, health: &k.health, systemd: k.systemd,
		wall: k.wall, log: k.log, changed: k.changed, idleReturn: max(k.options.IdleReturn, 0), looked: time.Now(),
	}
	if !k.options.SyncEpoch.IsZero() {
		s.synchronizer = &synchronizer{player: k.main, epoch: k.options.SyncEpoch, speed: 1}
	}
	return s
}

func (s *supervisor) run(ctx context.Context) {
	tick := superviseTick
	if s.synchronizer != nil {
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
	visited := s.returnWhenIdle(now)
	if s.synchronizer != nil {
		s.synchronizer.step(s.wall.at(now), s.playlist.syncSpan(), visited)
	}
	if s.main.Paused() { // A link pauses it for another program, which a kiosk does not start.
		s.main.SetPaused(false)
	}
	if now.Sub(s.clockSet) >= time.Second {
		s.clockSet = now
		s.main.SetWallClock(s.wall.at(now))
		s.fallback.keepOnTime(s.wall.at(now))
	}
	s.feedWatchdog(now, s.handleStall(now, s.main.Status().State))
}

// returnWhenIdle goes back to the start when a visitor has left, and reports whether one is there.
func (s *supervisor) returnWhenIdle(now time.Time) bool {
	present, left := s.visit.check(now, cmp.Or(s.idleReturn, defaultVisit))
	if left && s.idleReturn > 0 {
		s.log.Info("idle: back to the start")
		s.playlist.restart()
	}
	return present
}

// handleStall covers and restarts a playlist whose clock stands, and returns how long it has stood.
func (s *supervisor) handleStall(now time.Time, state player.State) time.Duration {
	s.stood += min(now.Sub(s.looked), maxStep)
	s.looked = now
	if state != player.Loading && state != player.Buffering {
		s.stood, s.restarted = 0, false
	}
	stood := s.stood
	if stalled := stood >= coverAfter; s.health.stalled.Load() != stalled {
		s.health.stalled.Store(stalled)
		s.health.covers.set(stalled, s.wall.at(now))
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
	if period > 0 && now.Sub(s.fed) >= period && stood < giveUpAfter && s.health.frameLoopAlive.Swap(false) {
		s.fed = now
		s.systemd.notify("WATCHDOG=1")
	}
}

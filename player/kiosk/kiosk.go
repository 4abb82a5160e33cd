// Package kiosk runs a screen unattended: it keeps a playlist fresh, shows a
// fallback when there is nothing else, logs what played and answers to systemd.
package kiosk

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"smilplay/media/notify"
	"smilplay/media/redact"
	"smilplay/player"
)

// Options say how a kiosk runs. The zero value is ready to use, and silent.
type Options struct {
	// Play has Kiosk and Loop forced on, and its Report replaced by logging.
	Play player.Options
	// Fallback is a local picture, video or SMIL file, shown without sound
	// whenever the playlist shows nothing.
	Fallback string
	// IdleReturn is how long after a visitor's last input the playlist starts
	// again. Zero is never.
	IdleReturn time.Duration
	// SyncEpoch, unless zero, is when the loop is taken to have begun. A playlist
	// with a schedule follows that instead.
	SyncEpoch time.Time
	// PlayLog is the file for proof of play, if any.
	PlayLog string
	// Volume runs from 0 to 1.
	Volume float64
	// AudioDelay is as in [player.Desktop].
	AudioDelay time.Duration
	// Log may be nil, to log nothing.
	Log *slog.Logger
}

// Kiosk plays a playlist for ever. Its methods, Close aside, never block, and are
// safe for concurrent use.
//
// It owns its players and four goroutines: to refresh, to supervise, to write the
// play log and to relay changes. Close ends them, and the refresher ends those that it starts.
type Kiosk struct {
	options  Options
	log      *slog.Logger
	main     *player.Player
	fallback *fallback
	playlist *playlist
	playLog  *playLog
	systemd  *notifier
	wall     wallClock
	changed  chan struct{}
	visit    visit
	health   health
	reported reported

	stop       context.CancelFunc
	goroutines sync.WaitGroup
	closing    sync.Once
}

// Start plays the playlist at address, a path or URL, until ctx ends. It does not
// wait for the network, and fails only for a bad fallback or play log. The kiosk
// must be closed.
func Start(ctx context.Context, address string, o Options) (*Kiosk, error) {
	ctx, k, err := newKiosk(ctx, o)
	if err != nil {
		return nil, err
	}
	k.log.Info("kiosk started", "playlist", redact.Address(address))
	k.systemd.notify("READY=1")
	k.goroutines.Go(func() { newRefresher(k, address).run(ctx) })
	k.goroutines.Go(func() { newSupervisor(k).run(ctx) })
	k.goroutines.Go(func() { k.record(ctx) })
	k.goroutines.Go(func() { k.relay(ctx) })
	return k, nil
}

// newKiosk returns a kiosk whose own goroutines have yet to start, and their context.
func newKiosk(ctx context.Context, o Options) (context.Context, *Kiosk, error) {
	k := &Kiosk{options: o, log: cmp.Or(o.Log, slog.New(slog.DiscardHandler)), changed: make(chan struct{}, 1)}
	play := &k.options.Play
	play.Kiosk, play.Loop, play.Report = true, true, k.report
	if !o.SyncEpoch.IsZero() {
		play.Seed, play.InStep = cmp.Or(play.Seed, 1), true
	}
	k.wall = newWallClock(play.Now)
	var err error
	k.playLog, err = openPlayLog(o.PlayLog, k.log)
	if err != nil {
		return nil, nil, fmt.Errorf("play log: %w", err)
	}
	ctx, k.stop = context.WithCancel(ctx)
	k.main = player.NewPlayer(ctx, player.Desktop{Silent: o.Volume == 0, AudioDelay: o.AudioDelay}, k.report)
	k.main.SetVolume(o.Volume)
	k.fallback, err = openFallback(ctx, o.Fallback, *play)
	if err != nil {
		k.stop()
		k.main.Close()
		return nil, nil, fmt.Errorf("fallback %s: %w", redact.Address(o.Fallback), err)
	}
	k.playlist = &playlist{player: k.main}
	k.systemd = newNotifier(k.log)
	return ctx, k, nil
}

// Close stops playing, completes the play log and waits for every goroutine to end.
func (k *Kiosk) Close() {
	k.closing.Do(func() {
		k.systemd.notify("STOPPING=1")
		k.stop()
		k.goroutines.Wait()
		k.main.Close()
		k.fallback.close()
		k.playlist.close()
		k.logPlays()
		k.log.Info("kiosk stopped")
	})
}

// Beat says that the frame loop is alive. It must be called at least once a second.
func (k *Kiosk) Beat() { k.health.frameLoopAlive.Store(true) }

// record takes what has played to the play log.
func (k *Kiosk) record(ctx context.Context) {
	ticker := time.NewTicker(time.Second / 2)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			k.logPlays()
			k.fallback.forgetPlays()
		}
	}
}

func (k *Kiosk) logPlays() { k.playLog.write(k.health.covers.without(k.main.Plays())) }

func (k *Kiosk) relay(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-k.main.Changed():
		case <-k.fallback.changed():
		}
		notify.Send(k.changed)
	}
}

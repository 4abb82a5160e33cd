package kiosk

import (
	"cmp"
	"context"
	"log/slog"
	"sync"
	"time"

	"smilplay/player"
)

const (
	// A new playlist waits for its media for at most firstWait if it is the first, and for
	// vacantWait if the old one has nothing to show.
	firstWait  = time.Second
	vacantWait = 5 * time.Second
	// maxWait is for a server that replaces each playlist before its media have come.
	maxWait = 10 * time.Minute
	// factsWait is how long a playlist's start waits to learn whether those in it have a schedule.
	factsWait = 500 * time.Millisecond
)

// refresher decides which version of the playlist plays. One goroutine uses it, and that
// waits for no server: polls have a goroutine, and each version has its own.
type refresher struct {
	poller   *poller
	main     *player.Player
	playlist *playlist
	log      *slog.Logger
	// synced is set if there is a sync epoch.
	synced bool

	// playing has been accepted, and waiting will be when its media are here. Each may be nil.
	playing, waiting *version
	// waitingSince is when playing was first found to be out of date.
	waitingSince time.Time
}

func newRefresher(k *Kiosk, address string) *refresher {
	return &refresher{
		poller: &poller{address: address, options: k.options.Play, wall: k.wall, log: k.log},
		main:   k.main, playlist: k.playlist, log: k.log, synced: !k.options.SyncEpoch.IsZero(),
	}
}

func (r *refresher) run(ctx context.Context) {
	defer r.close()
	var files *watcher
	path, local := localPath(r.poller.address)
	if local {
		files = newWatcher(r.log)
		defer files.close()
		files.watch([]string{path})
	} else {
		r.resume(ctx)
	}
	// One goroutine at a time polls, or pauses until the next poll.
	var polling sync.WaitGroup
	findings, due := make(chan finding, 1), make(chan struct{}, 1)
	due <- struct{}{}
	for {
		var ready <-chan bool
		var tick <-chan time.Time
		if r.waiting != nil {
			ready, tick = r.waiting.ready, time.After(superviseTick)
		}
		select {
		case <-due:
			poll := r.preparePoll()
			polling.Go(func() { findings <- poll(ctx) })
		case f := <-findings:
			wait, newest := r.apply(ctx, f), cmp.Or(r.waiting, r.playing).borrow()
			polling.Go(func() {
				if local && newest != nil {
					files.watch(append(newest.Files(), path))
				}
				discard(newest)
				files.wait(ctx, wait)
				due <- struct{}{}
			})
		case complete := <-ready:
			r.accept(ctx, complete)
		case now := <-tick:
			if r.isOverdue(now) {
				r.accept(ctx, false)
			}
		case <-ctx.Done():
			polling.Wait()
			if len(findings) > 0 {
				discard((<-findings).next)
			}
			return
		}
	}
}

func (r *refresher) close() {
	r.waiting.close()
	r.playing.close()
}

// resume plays the last good playlist, if there is one.
func (r *refresher) resume(ctx context.Context) {
	if p, err := r.poller.open(ctx, true); err == nil {
		r.play(ctx, newVersion(ctx, r.main, p))
		r.log.Info("playing the last good playlist")
	}
}

// preparePoll returns a poll, which must be called once, by any goroutine.
func (r *refresher) preparePoll() func(context.Context) finding {
	playing, waiting := r.playing.borrow(), r.waiting.borrow()
	return func(ctx context.Context) finding {
		defer discard(playing)
		defer discard(waiting)
		return r.poller.poll(ctx, playing, waiting)
	}
}

// apply acts on what a poll has found, and returns how long to wait until the next.
func (r *refresher) apply(ctx context.Context, f finding) time.Duration {
	switch {
	case ctx.Err() != nil:
		discard(f.next)
		return maxRetry
	case f.next != nil:
		superseded := r.waiting
		r.waiting = newVersion(ctx, r.main, f.next, superseded, r.playing)
		if superseded == nil {
			r.waitingSince = time.Now()
		}
		superseded.close()
	case f.err == nil && !f.isWaiting:
		r.waiting.close()
		r.waiting = nil
		r.renewMedia()
	}
	return r.poller.pause(r.refresh(), f.err)
}

// refresh returns the shorter Refresh of the versions, or 0 if there are none.
func (r *refresher) refresh() (shortest time.Duration) {
	for _, v := range []*version{r.playing, r.waiting} {
		if v != nil && (shortest == 0 || refreshOf(v.presentation) < shortest) {
			shortest = refreshOf(v.presentation)
		}
	}
	return shortest
}

// isOverdue reports whether the waiting version should play whatever is still missing.
func (r *refresher) isOverdue(now time.Time) bool {
	waited := now.Sub(r.waitingSince)
	return r.playing == nil && waited >= firstWait || waited >= vacantWait && r.main.Vacant() || waited >= maxWait
}

// accept plays the waiting version.
func (r *refresher) accept(ctx context.Context, complete bool) {
	next := r.waiting
	r.waiting = nil
	r.play(ctx, next)
	r.log.Info("playlist accepted", "downloaded", complete)
}

// play makes v the version that plays, and the last good one.
func (r *refresher) play(ctx context.Context, v *version) {
	r.playing.close() // It must save no more before v does.
	r.playing = v
	v.presentation.Keep()
	span := time.Duration(0)
	if r.synced {
		span = syncSpan(ctx, v.presentation)
		r.logSchedule(span)
	}
	r.playlist.adopt(v.borrow(), span)
}

// renewMedia starts to bring the media of the playing version up to date.
func (r *refresher) renewMedia() {
	v := r.playing
	v.goroutines.Go(func() { r.main.RenewMedia(v.ctx) })
	if r.playlist.syncSpan() != 0 { // An embedded playlist that had failed may have come, with a schedule.
		v.goroutines.Go(func() {
			span := syncSpan(v.ctx, v.presentation)
			r.playlist.setSyncSpan(span)
			r.logSchedule(span)
		})
	}
}

func (r *refresher) logSchedule(span time.Duration) {
	if span == 0 {
		r.log.Info("the playlist has a schedule, so it keeps in step with that and not with the sync epoch")
	}
}

func syncSpan(ctx context.Context, p *player.Presentation) time.Duration {
	ctx, cancel := context.WithTimeout(ctx, factsWait)
	defer cancel()
	return spanOf(p.Facts(ctx))
}

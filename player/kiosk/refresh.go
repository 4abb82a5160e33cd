package kiosk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"time"

	"smilplay/media/redact"
	"smilplay/player"
)

const (
	defaultRefresh = time.Minute
	minRefresh     = time.Second
	// After a failure the wait doubles from minRetry to maxRetry, or to
	// maxFirstRetry while there is nothing to play.
	minRetry      = 2 * time.Second
	maxRetry      = 5 * time.Minute
	maxFirstRetry = 30 * time.Second
	// mediaRetry is how often failed media are tried between polls.
	mediaRetry = 30 * time.Second
	// streamAfter is how long the first playlist waits for its media.
	streamAfter = 15 * time.Second
	// A later one waits for maxTries downloads.
	maxTries = 3
	// No server holds polling up for longer than these, with a document or with media.
	documentTimeout = time.Minute
	mediaTimeout    = 10 * time.Minute
)

// errEmpty refuses what a server's template gives when its database is down.
var errEmpty = errors.New("the playlist has no media in its body")

// refresher keeps the playlist and its media up to date. One goroutine uses it.
type refresher struct {
	address  string
	options  player.Options
	main     *player.Player
	playlist *playlist
	wall     wallClock
	log      *slog.Logger
	// synced is set if there is a sync epoch.
	synced      bool
	streamAfter time.Duration
	// failures counts the polls that have failed in a row, and lastError is why the last did.
	failures  int
	lastError string
	// tries counts the failed downloads for a changed playlist.
	tries int
	// downloaded is set once the cache has all it can get of the current playlist.
	downloaded bool
}

func newRefresher(k *Kiosk, address string) *refresher {
	return &refresher{
		address: address, options: k.options.Play, main: k.main, playlist: k.playlist, wall: k.wall, log: k.log,
		synced: !k.options.SyncEpoch.IsZero(), streamAfter: streamAfter,
	}
}

func (r *refresher) run(ctx context.Context) {
	path, local := localPath(r.address)
	var files *watcher
	if local {
		files = newWatcher(r.log)
		defer files.close()
		files.watch([]string{path})
	} else {
		r.resume(ctx)
	}
	for first := true; ctx.Err() == nil; first = false {
		wait := r.poll(ctx)
		if first && local && r.playlist.current() == nil {
			r.resume(ctx)
		}
		if current := r.playlist.current(); local && current != nil {
			files.watch(append(current.Files(), path))
		}
		r.waitForPoll(ctx, jitter(wait), files)
	}
}

// waitForPoll waits for the next poll, or for a file to change.
func (r *refresher) waitForPoll(ctx context.Context, wait time.Duration, files *watcher) {
	for ; wait > mediaRetry; wait -= mediaRetry {
		if files.wait(ctx, mediaRetry) || ctx.Err() != nil {
			return
		}
		retrying, cancel := context.WithTimeout(ctx, mediaTimeout)
		r.main.RetryMedia(retrying)
		cancel()
	}
	files.wait(ctx, wait)
}

// resume plays the last good playlist, if there is one.
func (r *refresher) resume(ctx context.Context) {
	if p, err := r.open(ctx, true); err == nil {
		r.adopt(ctx, p)
		r.log.Info("playing the last good playlist")
	}
}

// poll looks for changes once, and returns how long to wait until the next time.
func (r *refresher) poll(ctx context.Context) time.Duration {
	err := r.update(ctx)
	interval, ceiling := defaultRefresh, maxFirstRetry
	if current := r.playlist.current(); current != nil {
		interval = max(cmp.Or(current.Refresh(), defaultRefresh), minRefresh)
		ceiling = 4 * min(interval, maxRetry/4)
	}
	if err == nil || ctx.Err() != nil {
		if err == nil && r.failures > 0 {
			r.log.Info("refresh works again", "failures", r.failures)
		}
		r.failures, r.lastError = 0, ""
		return interval
	}
	wait := min(min(interval, minRetry)<<min(r.failures, 16), ceiling)
	r.failures++
	if lastError := redact.Text(err.Error()); lastError != r.lastError { // An outage may last for weeks.
		r.lastError = lastError
		r.log.Warn("refresh failed", "error", lastError, "retry", wait)
	}
	return wait
}

// jitter spreads the requests of screens that were switched on together.
func jitter(wait time.Duration) time.Duration {
	wait = min(wait, 365*24*time.Hour)
	return wait - wait/10 + rand.N(wait/5+1)
}

func (r *refresher) update(ctx context.Context) error {
	current := r.playlist.current()
	if current == nil {
		return r.start(ctx)
	}
	next, err := r.successor(ctx, current)
	switch {
	case err != nil:
		return err
	case next != nil:
		return r.swap(ctx, next)
	}
	r.tries = 0
	return r.renew(ctx, current)
}

func (r *refresher) open(ctx context.Context, lastGood bool) (*player.Presentation, error) {
	ctx, cancel := context.WithTimeout(ctx, documentTimeout)
	defer cancel()
	options := r.options
	options.LastGood = lastGood
	if !options.Now.IsZero() {
		options.Now = r.wall.at(time.Now())
	}
	return player.Open(ctx, r.address, options)
}

// successor returns the playlist that is to replace current, or nil if that is unchanged.
func (r *refresher) successor(ctx context.Context, current *player.Presentation) (*player.Presentation, error) {
	ctx, cancel := context.WithTimeout(ctx, documentTimeout)
	defer cancel()
	if outdated, err := current.Outdated(ctx); err != nil || !outdated {
		return nil, err
	}
	next, err := r.open(ctx, false)
	if err != nil {
		return nil, err
	}
	if !next.HasMedia() {
		discard(next)
		return nil, errEmpty
	}
	// What differed may have been one bad reply, or a file half written.
	if outdated, err := current.Outdated(ctx); err == nil && !outdated {
		discard(next)
		return nil, nil
	}
	return next, nil
}

// start plays the first playlist, once its media are here or have taken too long.
func (r *refresher) start(ctx context.Context) error {
	first, err := r.open(ctx, false)
	if err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- download(ctx, first) }()
	select {
	case err = <-done:
		r.accept(ctx, first, err == nil)
	case <-time.After(r.streamAfter):
		r.accept(ctx, first, false)
		err = <-done
		r.downloaded = err == nil
	}
	return err
}

// swap plays a changed playlist, unless it is worth waiting for its media.
func (r *refresher) swap(ctx context.Context, next *player.Presentation) error {
	err := download(ctx, next)
	r.tries++
	if err != nil && (r.tries < maxTries || ctx.Err() != nil) {
		discard(next)
		return err
	}
	r.accept(ctx, next, err == nil)
	return err
}

func (r *refresher) accept(ctx context.Context, p *player.Presentation, downloaded bool) {
	if !downloaded {
		p.Keep()
	}
	r.tries, r.downloaded = 0, downloaded
	r.adopt(ctx, p)
	r.log.Info("playlist accepted", "downloaded", downloaded)
}

// adopt plays p, which is the last good playlist.
func (r *refresher) adopt(ctx context.Context, p *player.Presentation) {
	r.playlist.adopt(p, r.syncSpan(ctx, p))
}

// syncSpan returns spanOf p, or 0 with no sync epoch.
func (r *refresher) syncSpan(ctx context.Context, p *player.Presentation) time.Duration {
	if !r.synced {
		return 0
	}
	ctx, cancel := context.WithTimeout(ctx, documentTimeout)
	defer cancel()
	span := spanOf(p.Facts(ctx))
	if span == 0 {
		r.log.Info("the playlist has a schedule, so it keeps in step with that and not with the sync epoch")
	}
	return span
}

// renew brings the media of an unchanged playlist up to date.
func (r *refresher) renew(ctx context.Context, current *player.Presentation) (err error) {
	if !r.downloaded {
		err = download(ctx, current)
		r.downloaded = err == nil
	}
	ctx, cancel := context.WithTimeout(ctx, mediaTimeout)
	defer cancel()
	r.main.RenewMedia(ctx)
	if r.playlist.syncSpan() != 0 { // An embedded playlist that had failed may have come, with a schedule.
		r.playlist.setSyncSpan(r.syncSpan(ctx, current))
	}
	return err
}

func download(ctx context.Context, p *player.Presentation) error {
	ctx, cancel := context.WithTimeout(ctx, mediaTimeout)
	defer cancel()
	if err := p.Download(ctx); err != nil {
		return fmt.Errorf("downloading media: %w", err)
	}
	return nil
}

package kiosk

import (
	"cmp"
	"context"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"smilplay/media/redact"
	"smilplay/media/retry"
	"smilplay/player"
)

const (
	defaultRefresh = time.Minute
	minRefresh     = time.Second
	// maxRetry is the longest wait after a failure, however long Refresh is.
	maxRetry = time.Minute
	// A poll is given up after pollTimeout. Until then a second one is tried beside it
	// at each Refresh, but no sooner than minOvertake.
	pollTimeout = time.Minute
	minOvertake = 4 * time.Second
)

// finding is what one poll has found the server to have. If it has no field set, that is the
// playlist that plays.
type finding struct {
	// next is a new playlist, which its receiver must close.
	next *player.Presentation
	// isWaiting is set if it is the one that waits for its media.
	isWaiting bool
	err       error
}

// poller asks for the playlist, and says when to ask again. It downloads no media.
type poller struct {
	address string
	options player.Options
	wall    wallClock
	log     *slog.Logger

	// These belong to the goroutine that calls pause. failures counts the polls that have
	// failed in a row, and lastError is why the last did.
	status    retry.Status
	failures  int
	lastError string
}

func (p *poller) open(ctx context.Context, lastGood bool) (*player.Presentation, error) {
	options := p.options
	options.LastGood = lastGood
	if !options.Now.IsZero() {
		options.Now = p.wall.at(time.Now())
	}
	return player.Open(ctx, p.address, options)
}

// poll compares the server's playlist with two that may be nil. It is safe for concurrent use.
func (p *poller) poll(ctx context.Context, playing, waiting *player.Presentation) finding {
	overtake := minOvertake
	if playing != nil {
		overtake = max(refreshOf(playing), minOvertake)
	}
	return firstAnswer(ctx, overtake, func(ctx context.Context) finding { return p.compare(ctx, playing, waiting) })
}

func (p *poller) compare(ctx context.Context, playing, waiting *player.Presentation) finding {
	if waiting != nil {
		if changed, err := waiting.Poll(ctx); err != nil || !changed {
			return finding{isWaiting: true, err: err}
		}
	}
	if playing != nil {
		if changed, err := playing.Poll(ctx); err != nil || !changed {
			return finding{err: err}
		}
	}
	next, err := p.open(ctx, false)
	if err != nil || playing == nil {
		return finding{next: next, err: err}
	}
	// What differed may have been one bad reply, or a file half written.
	if changed, err := playing.Poll(ctx); err == nil && !changed {
		discard(next)
		return finding{}
	}
	return finding{next: next}
}

// firstAnswer calls ask, and while that is slow calls it again at each interval, giving up
// the repeat before. So a slow link has time for one long answer, and yet a connection that
// hangs does not hide the server's return. It waits for its goroutines.
func firstAnswer(ctx context.Context, interval time.Duration, ask func(context.Context) finding) finding {
	ctx, cancel := context.WithTimeout(ctx, pollTimeout)
	var goroutines sync.WaitGroup
	defer goroutines.Wait()
	defer cancel()
	answers := make(chan finding)
	repeat := func(ctx context.Context) {
		f := ask(ctx)
		if ctx.Err() == nil {
			select {
			case answers <- f:
				return
			case <-ctx.Done():
			}
		}
		discard(f.next)
	}
	goroutines.Go(func() { repeat(ctx) })
	for ticks := time.Tick(interval); ; {
		select {
		case f := <-answers:
			return f
		case <-ctx.Done():
			return finding{err: ctx.Err()}
		case <-ticks:
			goroutines.Go(func() {
				ctx, cancel := context.WithTimeout(ctx, interval)
				defer cancel()
				repeat(ctx)
			})
		}
	}
}

// pause logs how a poll has ended, and returns how long to wait until the next. refresh
// is 0 while there is no playlist.
func (p *poller) pause(refresh time.Duration, err error) time.Duration {
	if err == nil {
		if p.failures > 0 {
			p.log.Info("refresh works again", "failures", p.failures)
		}
		p.status.Set(retry.Playing)
		p.failures, p.lastError = 0, ""
		return jitter(refresh)
	}
	p.status.Ceiling = min(refresh, maxRetry)
	wait := p.status.Fail(err)
	p.failures++
	if lastError := redact.Text(err.Error()); lastError != p.lastError { // An outage may last for weeks.
		p.lastError = lastError
		p.log.Warn("refresh failed", "error", lastError, "retry", wait)
	}
	return wait
}

func refreshOf(p *player.Presentation) time.Duration {
	return max(cmp.Or(p.Refresh(), defaultRefresh), minRefresh)
}

// jitter spreads the requests of screens that were switched on together.
func jitter(wait time.Duration) time.Duration {
	wait = min(wait, 365*24*time.Hour)
	return wait - wait/10 + rand.N(wait/5+1)
}

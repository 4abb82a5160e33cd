package renewal

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/media/retry"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

const (
	// maxDownloadTime ends a download that trickles. The next try resumes it.
	maxDownloadTime = 10 * time.Minute
	// A local file that has not been written for restTime is taken to be whole.
	restTime = time.Minute
)

// try gets f into the cache and opens it, once. It calls embedded if f is a document.
func (r *Renewer) try(ctx context.Context, f file, horizon Horizon, embedded func(*source.Document)) outcome {
	if !f.hasFailed() && isAtRest(f) {
		return outcome{condition: settled}
	}
	library := r.catalog.Library
	changed := false
	if f.hasFailed() && library.Cached(f.url) {
		var err error
		changed, err = r.revalidate(ctx, f)
		if retry.Asked(err) > 0 {
			return outcome{condition: unfetched, err: err}
		}
	}
	o := r.download(ctx, f)
	if o.condition == unfetched && !r.catalog.Offline {
		return o
	}
	err := r.open(ctx, f, horizon, embedded)
	_, isBrokenDocument := errors.AsType[problem.Problem](err)
	switch {
	case isBrokenDocument || errors.Is(err, fs.ErrNotExist):
		return outcome{condition: unfetched, err: err}
	case o.condition == uncached:
		return o
	case err == nil || !library.Cached(f.url): // A live stream is the player's to join.
		return outcome{condition: settled}
	}
	return outcome{condition: unopenable, err: err, changed: changed}
}

// isAtRest reports whether f is a local picture or clip that nobody is still writing.
// Opening all of those ahead would only cost time.
func isAtRest(f file) bool {
	if f.url.Scheme != "file" || source.MayBePresentation(f.refs[0].Element) {
		return false
	}
	path, _ := media.Find(f.url)
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()) > restTime
}

func (r *Renewer) download(ctx context.Context, f file) outcome {
	ctx, cancel := context.WithTimeout(ctx, maxDownloadTime)
	defer cancel()
	switch err := r.catalog.Library.Download(ctx, f.url); {
	case err == nil:
		return outcome{condition: settled}
	case errors.Is(err, media.ErrNotCached):
		return outcome{condition: uncached, err: err}
	default:
		return outcome{condition: unfetched, err: err}
	}
}

// open opens f for the elements that have no content yet. With no horizon, it changes
// nothing that plays. Its error is the first that another file could mend.
func (r *Renewer) open(ctx context.Context, f file, horizon Horizon, embedded func(*source.Document)) (first error) {
	for _, ref := range f.refs {
		item := ref.Item()
		if old := item; old == nil || old.Err != nil {
			item = r.catalog.Open(ctx, ref.Document, ref.Element.Media)
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case old != nil && old.Opening(): // The player's loader brings it on sooner.
			case old == nil || !r.playing.Load():
				ref.Set(old, item)
			case horizon != nil && item.Err == nil:
				ref.Replace(old, item, horizon())
			}
		}
		if item.Document != nil {
			embedded(item.Document)
			notify.Send(r.keeper.wake)
		}
		if ref.Element.Kind != smil.Prefetch && !errors.Is(item.Err, media.ErrNoFFmpeg) {
			first = cmp.Or(first, item.Err)
		}
	}
	return first
}

// warn reports why f is not in the cache, in the words that playing it would.
func warn(f file, o outcome) {
	code := problem.BadMedia
	switch {
	case o.condition == uncached:
		code = problem.NotCached
	case o.condition != unfetched:
		return
	case errors.Is(o.err, fs.ErrNotExist):
		code = problem.MissingMedia
	}
	el := f.refs[0].Element
	f.doc.Warn(el, code, problem.Describe(el, problem.Cause(o.err)))
}

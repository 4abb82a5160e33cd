package renewal

import (
	"context"
	"errors"
	"net/url"
	"sync"
	"time"

	"smilplay/media/retry"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

// Revalidate looks for new content behind every item, and tries the failed ones again.
// It passes over the files that another call is busy with, so none waits for another.
func (r *Renewer) Revalidate(ctx context.Context, horizon Horizon) { r.renew(ctx, nil, true, horizon) }

// Retry is Revalidate for the failed items alone.
func (r *Renewer) Retry(ctx context.Context, horizon Horizon) { r.renew(ctx, nil, false, horizon) }

// Prefetch gets the content of a prefetch element into the cache. If el says
// cacheControl="noCache", it revalidates the content instead. Every element that
// names the same URL gets the result.
func (r *Renewer) Prefetch(ctx context.Context, doc *source.Document, el *smil.Element, horizon Horizon) {
	u, err := doc.Resolve(el.Media.Src)
	if err != nil {
		return
	}
	switch library := r.catalog.Library; {
	case el.Kind == smil.Prefetch && !library.Cached(u):
		if library.Download(ctx, u) == nil {
			r.renew(ctx, u, false, horizon)
		}
	case el.Media.CacheControl == smil.NoCache:
		r.renew(ctx, u, true, horizon)
	}
	r.catalog.Item(ctx, doc, el)
}

// renew tries the failed items again and, with all, looks for new content behind the
// others. If only is not nil, it passes over all other URLs.
func (r *Renewer) renew(ctx context.Context, only *url.URL, all bool, horizon Horizon) {
	var claimed []file
	sharing := map[string][]file{}
	for _, doc := range r.catalog.Documents() {
		for _, f := range filesOf(doc) {
			item := f.refs[0].Item()
			isDocument := item != nil && item.Document != nil // Poll looks after those.
			isOther := only != nil && f.name != nameOf(uri.WithoutFragment(only))
			if isDocument || isOther || !all && !f.hasFailed() || r.missing.isUnplayable(f.fileKey) {
				continue
			}
			if sharing[f.name] == nil {
				if !r.claims.claim(f.name) {
					continue
				}
				claimed = append(claimed, f)
			}
			sharing[f.name] = append(sharing[f.name], f)
		}
	}
	var goroutines sync.WaitGroup
	r.slots.inOrder(ctx, &goroutines, claimed, func(f file, release func()) {
		defer release()
		r.renewFile(ctx, sharing[f.name], horizon)
	})
	goroutines.Wait()
}

// renewFile asks once about a claimed file, which may be named by several documents.
func (r *Renewer) renewFile(ctx context.Context, mentions []file, horizon Horizon) {
	f, library := mentions[0], r.catalog.Library
	if ctx.Err() != nil {
		r.claims.release(f.name, nil)
		return
	}
	changed, err := r.revalidate(ctx, f)
	if err == nil && r.catalog.Kiosk && f.hasFailed() && !library.Cached(f.url) {
		warn(f, r.download(ctx, f))
	}
	for _, mention := range mentions {
		for _, ref := range mention.refs {
			if old := ref.Item(); old != nil && !old.Opening() && (changed || old.Err != nil && retry.Asked(err) == 0) {
				r.replace(ctx, ref, old, horizon)
			}
		}
	}
	beganToFail := r.claims.release(f.name, err)
	isCancelled := ctx.Err() != nil || errors.Is(err, context.Canceled) // A newer version may have taken over.
	if beganToFail && r.catalog.Kiosk && !r.catalog.Offline && !f.hasFailed() && !isCancelled {
		el := f.refs[0].Element
		f.doc.Warn(el, problem.NotCached, problem.Describe(el, "it is not renewed: "+problem.Cause(err)))
	}
}

// revalidate reports whether the content of f has changed. On failure the old content stays.
func (r *Renewer) revalidate(ctx context.Context, f file) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, maxDownloadTime)
	defer cancel()
	return r.catalog.Library.Revalidate(ctx, f.url)
}

func (r *Renewer) replace(ctx context.Context, ref source.Reference, old *source.Item, horizon Horizon) {
	item := r.catalog.Open(ctx, ref.Document, ref.Element.Media)
	unchanged := item.Object != nil && item.Object == old.Object
	if ctx.Err() == nil && item.Err == nil && !unchanged {
		ref.Replace(old, item, horizon())
	}
}

// claims lets one caller at a time ask a server about a URL, and none before the time
// that the server has named. The zero value is ready, and safe for concurrent use.
type claims struct {
	mu     sync.Mutex
	byName map[string]claim
}

type claim struct {
	busy, failing bool
	notBefore     time.Time
}

// claim reports whether the caller may ask. If so, it must call release.
func (c *claims) claim(name string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	old := c.byName[name]
	if old.busy || time.Now().Before(old.notBefore) {
		return false
	}
	if c.byName == nil {
		c.byName = map[string]claim{}
	}
	c.byName[name] = claim{busy: true, failing: old.failing}
	return true
}

// release notes how asking went, and reports whether err is the first of a run of failures.
func (c *claims) release(name string, err error) (beganToFail bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	beganToFail = err != nil && !c.byName[name].failing
	c.byName[name] = claim{failing: err != nil, notBefore: time.Now().Add(retry.Asked(err))}
	return beganToFail
}

// Package renewal keeps a presentation's content up to date: it downloads media
// ahead, looks for changes, and tries failed media again.
package renewal

import (
	"context"
	"net/url"
	"sync/atomic"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

// Horizon returns a playing time that no plan has reached. New content takes over
// then, so that every copy of a stage goes on to see the same.
type Horizon func() time.Duration

// Renewer looks after the content of one catalog. It is safe for concurrent use, and
// its methods wait for the network.
type Renewer struct {
	catalog *source.Catalog
	playing atomic.Bool
}

// New returns the Renewer of a catalog.
func New(catalog *source.Catalog) *Renewer { return &Renewer{catalog: catalog} }

// Playing says that a stage is using the items, so that none may change before a Horizon.
func (r *Renewer) Playing() { r.playing.Store(true) }

// Revalidate looks for new content behind every item, and tries the failed ones again.
func (r *Renewer) Revalidate(ctx context.Context, horizon Horizon) { r.renew(ctx, nil, true, horizon) }

// Retry tries the failed items again.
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

// renew tries the failed items again and, with revalidate, looks for new content behind
// the others. If only is not nil, it passes over all other URLs.
func (r *Renewer) renew(ctx context.Context, only *url.URL, revalidate bool, horizon Horizon) {
	for _, doc := range r.catalog.Documents() {
		changed := map[string]bool{}
		for _, ref := range doc.References() {
			item, key := ref.Item(), ref.URL.String()
			isDocument := item != nil && item.Document != nil // Outdated looks after those.
			if ctx.Err() != nil || only != nil && key != uri.WithoutFragment(only).String() || isDocument {
				continue
			}
			failed := item != nil && item.Err != nil
			if _, asked := changed[key]; !asked && (revalidate || failed) {
				changed[key] = r.askServer(ctx, ref, failed)
			}
			if item != nil && (failed || changed[key]) {
				r.replace(ctx, ref, item, horizon)
			}
		}
	}
}

// askServer reports whether the content behind ref has changed.
func (r *Renewer) askServer(ctx context.Context, ref source.Reference, failed bool) bool {
	library := r.catalog.Library
	changed, _ := library.Revalidate(ctx, ref.URL) // On failure the old content stays.
	if r.catalog.Kiosk && failed && !library.Cached(ref.URL) {
		_ = r.download(ctx, ref) // Opening it tells the cause.
	}
	return changed
}

func (r *Renewer) replace(ctx context.Context, ref source.Reference, old *source.Item, horizon Horizon) {
	item := r.catalog.Open(ctx, ref.Document, ref.Element.Media)
	unchanged := item.Object != nil && item.Object == old.Object
	if ctx.Err() == nil && item.Err == nil && !unchanged {
		ref.Replace(old, item, horizon())
	}
}

package player

import (
	"context"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// maxPrefetches is how many may wait their turn. Further ones are only hints, and are dropped.
const maxPrefetches = 256

// prefetcher gets what prefetch elements name, while playing goes on.
type prefetcher chan prefetch

type prefetch struct {
	catalog *source.Catalog
	doc     *source.Document
	el      *smil.Element
}

// add returns a function that never waits, and is safe for concurrent use.
func (queue prefetcher) add(catalog *source.Catalog) func(*source.Document, *smil.Element) {
	return func(doc *source.Document, el *smil.Element) {
		select {
		case queue <- prefetch{catalog, doc, el}:
		default:
		}
	}
}

func (queue prefetcher) run(ctx context.Context, horizon source.Horizon) {
	for {
		select {
		case <-ctx.Done():
			return
		case next := <-queue:
			next.catalog.Prefetch(ctx, next.doc, next.el, horizon)
		}
	}
}

// lookOver notes what a playlist's scout has come to: whether there is a picture,
// and what asks to be revalidated each time that it plays.
func (p *planner) lookOver() {
	if !p.scout.Kiosk() && !p.scout.Document().Playlist {
		return
	}
	uncached := map[stage.Pass]bool{}
	for _, e := range p.scout.Exhibits() {
		if e.Visible {
			p.mu.Lock()
			p.ledger.occupied = p.scout.Now()
			p.mu.Unlock()
		}
		if e.Element.Media.CacheControl == smil.NoCache {
			if uncached[e.Pass] = true; !p.uncached[e.Pass] {
				p.prefetches.add(p.scout.Catalog())(e.Document, e.Element)
			}
		}
	}
	p.uncached = uncached
}

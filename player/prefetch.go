package player

import (
	"context"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

// maxPrefetches is how many may wait their turn. Further ones are only hints, and are dropped.
const maxPrefetches = 256

// prefetcher opens what prefetch elements name, while playing goes on.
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

func (queue prefetcher) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case next := <-queue:
			next.catalog.Item(ctx, next.doc, next.el)
		}
	}
}

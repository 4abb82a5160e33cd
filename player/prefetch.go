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
	doc *source.Document
	el  *smil.Element
}

// add never waits, and is safe for concurrent use.
func (queue prefetcher) add(doc *source.Document, el *smil.Element) {
	select {
	case queue <- prefetch{doc, el}:
	default:
	}
}

func (queue prefetcher) run(ctx context.Context, catalog *source.Catalog) {
	for {
		select {
		case <-ctx.Done():
			return
		case next := <-queue:
			catalog.Use(ctx, next.doc, next.el)
		}
	}
}

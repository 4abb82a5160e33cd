package player

import (
	"context"

	"smilplay/media/notify"
	"smilplay/player/internal/renewal"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

// maxPrefetches is how many may wait their turn. A prefetch is only a hint, so any more are dropped.
const maxPrefetches = 256

// prefetcher gets what prefetch elements name, one at a time, while playing goes on.
type prefetcher struct{ queue chan prefetch }

type prefetch struct {
	renewer *renewal.Renewer
	doc     *source.Document
	el      *smil.Element
}

func newPrefetcher() *prefetcher { return &prefetcher{make(chan prefetch, maxPrefetches)} }

// add never waits, and is safe for concurrent use.
func (p *prefetcher) add(renewer *renewal.Renewer, doc *source.Document, el *smil.Element) {
	notify.Offer(p.queue, prefetch{renewer, doc, el})
}

func (p *prefetcher) run(ctx context.Context, horizon renewal.Horizon) {
	for {
		select {
		case <-ctx.Done():
			return
		case next := <-p.queue:
			next.renewer.Prefetch(ctx, next.doc, next.el, horizon)
		}
	}
}

package kiosk

import (
	"context"
	"sync"

	"smilplay/player"
)

// version is one version of the playlist, and the goroutines that look after its media.
type version struct {
	presentation *player.Presentation
	// ready delivers once, when its media are no longer worth waiting for, whether all are there.
	ready chan bool

	ctx        context.Context
	cancel     context.CancelFunc
	goroutines sync.WaitGroup
}

// newVersion takes p over and starts its downloads. Any of the older versions may be nil.
func newVersion(ctx context.Context, main *player.Player, p *player.Presentation, older ...*version) *version {
	v := &version{presentation: p, ready: make(chan bool, 1)}
	v.ctx, v.cancel = context.WithCancel(ctx)
	var before []*player.Presentation
	for _, o := range older {
		if o != nil {
			before = append(before, o.presentation)
		}
	}
	v.goroutines.Go(func() { main.Supply(v.ctx, p, before, func(complete bool) { v.ready <- complete }) })
	return v
}

// borrow returns a presentation that outlives v and must be closed, or nil if v is.
func (v *version) borrow() *player.Presentation {
	if v == nil {
		return nil
	}
	return v.presentation.Restarted()
}

// close cancels the downloads of v, which may be nil.
func (v *version) close() {
	if v != nil {
		v.cancel()
		v.goroutines.Wait()
		discard(v.presentation)
	}
}

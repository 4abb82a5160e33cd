package renewal

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media/notify"
	"smilplay/media/retry"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/source"
)

// keeper is the state of the saving of a presentation's documents.
type keeper struct {
	// on is set by the first Keep.
	on atomic.Bool
	// wake is signalled when there may be something to save.
	wake chan struct{}

	// mu is held while saving, so that no older copy overtakes a newer.
	mu      sync.Mutex
	failing bool
}

// Keep stores the documents that a kiosk has read as the last good ones. From then on
// Supply does that again after a failure, and whenever there are newer copies.
func (r *Renewer) Keep() error {
	r.keeper.on.Store(true)
	_, err := r.save()
	if err != nil {
		notify.Send(r.keeper.wake)
	}
	return err
}

// save also reports whether the save before had failed.
func (r *Renewer) save() (wasFailing bool, err error) {
	k := &r.keeper
	k.mu.Lock()
	defer k.mu.Unlock()
	for _, doc := range r.catalog.Documents() {
		if doc.File != nil {
			err = errors.Join(err, r.catalog.Library.Keep(doc.Requested, r.copies.of(doc).file))
		}
	}
	wasFailing, k.failing = k.failing, err != nil
	return wasFailing, err
}

// keepSaved saves whenever that is called for, until ctx ends.
func (r *Renewer) keepSaved(ctx context.Context, main *source.Document) {
	var status retry.Status
	var again <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-r.keeper.wake:
		case <-again:
		}
		if !r.keeper.on.Load() {
			continue
		}
		wasFailing, err := r.save()
		if err == nil {
			status.Set(retry.Playing)
			continue
		}
		if !wasFailing {
			main.Warn(main.Body, problem.NotCached, err.Error())
		}
		again = time.After(status.Fail(err))
	}
}

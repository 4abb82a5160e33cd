package renewal

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"sync"
	"time"

	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Inherit has Supply go on from an older version of the presentation. A file that was
// missing there is waited for no longer than it would have been, and not at all if that
// version has been kept. Its live streams are waited for only briefly. Inherit does not wait.
func (r *Renewer) Inherit(older *Renewer) {
	for _, doc := range older.catalog.Documents() {
		for _, f := range filesOf(doc) {
			if f.isLive() {
				r.missing.inheritStream(f.name)
			}
		}
	}
	r.missing.inherit(&older.missing, older.keeper.on.Load())
}

// Supply gets what doc and the documents in it name into the cache, and opens it. It tries
// each failure again, and that of Keep, until ctx ends. It may be called once.
//
// Unless ctx ends first, it calls ready when nothing is worth waiting for any longer,
// and says whether all is there.
func (r *Renewer) Supply(ctx context.Context, doc *source.Document, horizon Horizon, ready func(complete bool)) {
	w := &walk{slots: &r.slots, found: r.missing.add}
	w.visit = func(f file, release func()) {
		try := func() {
			o := r.try(ctx, f, horizon, func(inner *source.Document) { w.add(ctx, inner) })
			if ctx.Err() == nil && r.missing.note(f.fileKey, o) {
				warn(f, o)
			}
		}
		if at, _ := r.missing.nextTry(f.fileKey); !at.After(time.Now()) && ctx.Err() == nil {
			try()
		}
		release()
		for {
			at, isMissing := r.missing.nextTry(f.fileKey)
			if !isMissing || !sleepUntil(ctx, at) {
				return
			}
			r.slots.do(ctx, f.url.Host, try)
		}
	}
	w.add(ctx, doc)
	w.goroutines.Go(func() { r.keepSaved(ctx, doc) })
	if complete := r.missing.await(ctx); ctx.Err() == nil {
		ready(complete)
	}
	w.goroutines.Wait()
}

// Download is Supply with one try for each file on a server. Playing then never waits for
// one. Its error is the first that is not a file's absence, or a cache's refusal.
func (r *Renewer) Download(ctx context.Context, doc *source.Document) error {
	var first error
	var once sync.Once
	w := &walk{slots: &r.slots, found: func([]file) {}}
	w.visit = func(f file, release func()) {
		defer release()
		if uri.IsLocal(f.url) || ctx.Err() != nil {
			return
		}
		o := r.download(ctx, f)
		switch {
		case o.condition == uncached:
			warn(f, o)
		case o.condition == unfetched && !errors.Is(o.err, fs.ErrNotExist):
			once.Do(func() { first = o.err })
		}
		_ = r.open(ctx, f, nil, func(inner *source.Document) { w.add(ctx, inner) }) // Playing reports it.
	}
	w.add(ctx, doc)
	w.goroutines.Wait()
	return errors.Join(first, ctx.Err())
}

// walk visits the files of documents, a few at a time. It is safe for concurrent use.
type walk struct {
	slots *slots
	// found is told of a document's files before any is visited.
	found      func([]file)
	visit      func(f file, release func())
	goroutines sync.WaitGroup

	mu   sync.Mutex
	docs []*source.Document
}

// add starts on the files of doc, unless it has done so before.
func (w *walk) add(ctx context.Context, doc *source.Document) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if slices.Contains(w.docs, doc) || len(w.docs) > timing.MaxEmbedded {
		return
	}
	w.docs = append(w.docs, doc)
	files := filesOf(doc)
	w.found(files)
	w.slots.inOrder(ctx, &w.goroutines, files, w.visit)
}

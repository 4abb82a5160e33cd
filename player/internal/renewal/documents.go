package renewal

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

var errBrokenReply = errors.New("the reply is not a whole SMIL document")

// documentCopy is a file that plays the same as a document of the catalog.
type documentCopy struct {
	file    media.File
	refresh time.Duration
}

// copies has the newest copy of each document. The zero value is ready, and safe for concurrent use.
type copies struct {
	mu     sync.Mutex
	newest map[*source.Document]documentCopy
}

// of needs doc.File to be set.
func (c *copies) of(doc *source.Document) documentCopy {
	c.mu.Lock()
	defer c.mu.Unlock()
	if newest, ok := c.newest[doc]; ok {
		return newest
	}
	return documentCopy{*doc.File, doc.Refresh}
}

func (c *copies) set(doc *source.Document, newest documentCopy) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.newest == nil {
		c.newest = map[*source.Document]documentCopy{}
	}
	c.newest[doc] = newest
}

// Refresh returns how often the newest copy of doc asks to be looked at, or 0.
func (r *Renewer) Refresh(doc *source.Document) time.Duration {
	if doc.File == nil {
		return doc.Refresh
	}
	return r.copies.of(doc).refresh
}

// Outdated reports whether the bytes of a document differ from its newest copy. If none
// does, the error is that of the first that could not be read.
func (r *Renewer) Outdated(ctx context.Context) (outdated bool, first error) {
	for _, doc := range r.catalog.Documents() {
		if doc.File == nil {
			continue
		}
		file, err := r.read(ctx, doc)
		if err == nil && !bytes.Equal(file.Data, r.copies.of(doc).file.Data) {
			return true, nil
		}
		first = cmp.Or(first, err)
	}
	return false, first
}

// Poll reports whether main, or another document that a kiosk has read, has changed in a
// way that plays. It takes any other change over: see fingerprint.
//
// Its error is main's. Another document that cannot be read is reported, and counts as unchanged.
func (r *Renewer) Poll(ctx context.Context, main *source.Document) (bool, error) {
	// It comes first, since it may have new signatures for the others.
	changed, err := r.poll(ctx, main)
	if errors.Is(err, errBrokenReply) {
		return true, nil // Opening it tells what is wrong, and it may be a book.
	} else if changed || err != nil {
		return changed, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var anyChanged atomic.Bool
	var goroutines sync.WaitGroup
	for _, doc := range r.catalog.Documents() {
		if doc == main {
			continue
		}
		goroutines.Go(func() {
			r.slots.do(ctx, "document "+doc.Requested.Host, func() {
				if r.pollEmbedded(ctx, doc) {
					anyChanged.Store(true)
					cancel()
				}
			})
		})
	}
	goroutines.Wait()
	return anyChanged.Load(), nil
}

func (r *Renewer) pollEmbedded(ctx context.Context, doc *source.Document) (changed bool) {
	name := nameOf(doc.Requested)
	if !r.claims.claim(name) {
		return false
	}
	changed, err := r.poll(ctx, doc)
	if r.claims.release(name, err) && !errors.Is(ctx.Err(), context.Canceled) {
		doc.Warn(doc.Body, problem.UnreadableDocument, "it is not renewed: "+problem.Cause(err))
	}
	return changed
}

func (r *Renewer) poll(ctx context.Context, doc *source.Document) (changed bool, err error) {
	if doc.File == nil {
		return false, nil
	}
	file, err := r.read(ctx, doc)
	if err != nil || bytes.Equal(file.Data, r.copies.of(doc).file.Data) {
		return false, err
	}
	before, wasSMIL := r.fingerprintOf(*doc.File)
	after, isSMIL := r.fingerprintOf(file)
	switch {
	case wasSMIL && !isSMIL:
		return false, errBrokenReply
	case !wasSMIL || before.head != after.head || before.body != after.body:
		return true, nil
	}
	r.resign(after)
	r.copies.set(doc, documentCopy{file, after.parsed.Refresh})
	notify.Send(r.keeper.wake)
	return false, nil
}

// read fails if the server has not answered, even with a copy in the cache.
func (r *Renewer) read(ctx context.Context, doc *source.Document) (media.File, error) {
	file, err := r.catalog.Library.Read(ctx, doc.Requested)
	return file, cmp.Or(err, file.Stale)
}

// resign has later requests use the signatures in a document.
func (r *Renewer) resign(f fingerprint) {
	resign := func(reference string) {
		if u, err := f.references.Resolve(reference); err == nil && reference != "" {
			r.catalog.Library.Resign(u)
		}
	}
	backgrounds := (&source.Document{Document: f.parsed}).BackgroundImages()
	for _, elements := range [][]*smil.Element{f.parsed.Elements, backgrounds} {
		for _, el := range elements {
			if el.Media != nil {
				resign(el.Media.Src)
			} else if el.Link != nil {
				resign(el.Link.Href)
			}
		}
	}
}

// SameBody reports whether main has the same body as other's main document, and likewise
// each document that both have read. A position in one then means the same in the other.
func (r *Renewer) SameBody(main *source.Document, other *Renewer, otherMain *source.Document) bool {
	others := map[string]*source.Document{}
	for _, doc := range other.catalog.Documents() {
		others[nameOf(doc.Requested)] = doc
	}
	same := func(a, b *source.Document) bool {
		if a.File == nil || b.File == nil {
			return false
		}
		x, xIsSMIL := r.fingerprintOf(*a.File)
		y, yIsSMIL := r.fingerprintOf(*b.File)
		return xIsSMIL && yIsSMIL && x.body == y.body
	}
	for _, doc := range r.catalog.Documents() {
		if twin := others[nameOf(doc.Requested)]; doc != main && twin != nil && !same(doc, twin) {
			return false
		}
	}
	return same(main, otherMain)
}

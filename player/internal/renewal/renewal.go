// Package renewal keeps a presentation's content up to date. Start at [Renewer].
//
//   - supply.go gets media into the cache and tries again, with one try in download.go,
//     and missing.go says how long a presentation should wait for what has not come.
//   - revalidate.go looks for new content behind media that are there.
//   - documents.go looks for new versions of the documents, which fingerprint.go tells
//     apart, and keep.go stores the last good ones.
package renewal

import (
	"context"
	"net/url"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

// Horizon returns a playing time that no plan has reached. New content takes over
// then, so that every copy of a stage goes on to see the same.
type Horizon func() time.Duration

// Renewer looks after the content of one catalog. It is safe for concurrent use. Its
// methods wait for the network, and for the goroutines that they start.
type Renewer struct {
	catalog *source.Catalog
	playing atomic.Bool
	slots   slots
	missing missingFiles
	claims  claims
	copies  copies
	keeper  keeper
}

// New returns the Renewer of a catalog.
func New(catalog *source.Catalog) *Renewer {
	return &Renewer{
		catalog: catalog,
		missing: missingFiles{byKey: map[fileKey]*missingFile{}, inherited: map[string]missingFile{}, changed: make(chan struct{}, 1)},
		keeper:  keeper{wake: make(chan struct{}, 1)},
	}
}

// Playing says that a stage is using the items, so that none may change before a Horizon.
func (r *Renewer) Playing() { r.playing.Store(true) }

// file is the content behind one URL, and the elements of one document that name it.
type file struct {
	fileKey
	url  *url.URL
	refs []source.Reference
}

type fileKey struct {
	doc *source.Document
	// name is the URL without its signature.
	name string
}

// filesOf returns the files that doc names, in document order.
func filesOf(doc *source.Document) (files []file) {
	index := map[string]int{}
	for _, ref := range doc.References() {
		name := nameOf(ref.URL)
		i, known := index[name]
		if !known {
			i, index[name] = len(files), len(files)
			files = append(files, file{fileKey: fileKey{doc, name}, url: ref.URL})
		}
		files[i].refs = append(files[i].refs, ref)
	}
	return files
}

// hasFailed reports whether an element has tried to open f in vain.
func (f file) hasFailed() bool {
	for _, ref := range f.refs {
		if item := ref.Item(); item != nil && item.Err != nil && !item.Opening() {
			return true
		}
	}
	return false
}

// isLive reports whether an element has opened f as a stream with no end.
func (f file) isLive() bool {
	for _, ref := range f.refs {
		if item := ref.Item(); item != nil && item.Object != nil && item.Object.Info().Endless {
			return !uri.IsLocal(f.url)
		}
	}
	return false
}

// sleepUntil reports false if ctx ends first.
func sleepUntil(ctx context.Context, t time.Time) bool {
	select {
	case <-ctx.Done():
	case <-time.After(time.Until(t)):
	}
	return ctx.Err() == nil
}

// nameOf returns what all URLs for the same content have in common.
func nameOf(u *url.URL) string { return media.Unsigned(u).String() }

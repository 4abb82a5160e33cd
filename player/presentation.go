package player

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// Presentation is a document that has been opened. It is safe for concurrent use.
type Presentation struct {
	catalog  *source.Catalog
	doc      *source.Document
	settings stage.Settings
	report   func(Diagnostic)
	// opened is the moment of settings.Epoch.
	opened time.Time
	// users counts the presentations that share the catalog and are not closed.
	users  *atomic.Int32
	closed atomic.Bool
}

// Open loads the presentation at address, a path or URL that may end in #id. If
// the document is refused, the error is a [Diagnostic].
func Open(ctx context.Context, address string, options Options) (*Presentation, error) {
	u, name, err := source.Locate(address)
	if err != nil {
		return nil, badAddress(err)
	}
	p := newPresentation(options)
	if p.doc, err = p.catalog.Load(ctx, u, name); err != nil {
		var problem source.Problem
		if errors.As(err, &problem) {
			err = diagnosticOf(problem)
		}
		return nil, errors.Join(err, p.Close())
	}
	p.settings = stage.Settings{Fragment: u.Fragment, Start: options.Start, Loop: options.Loop, Seed: options.Seed, Script: script(options.Inputs)}
	if p.settings.Epoch = options.Now; options.Now.IsZero() {
		p.settings.Epoch = p.opened.Round(0)
	}
	return p, nil
}

// newPresentation returns one that has no document yet.
func newPresentation(options Options) *Presentation {
	p := &Presentation{report: options.Report, opened: time.Now(), users: new(atomic.Int32)}
	p.users.Store(1)
	if p.report == nil {
		p.report = func(Diagnostic) {}
	}
	library := media.NewLibrary(media.Options{Offline: options.Offline, CacheDir: options.CacheDir, CacheSize: options.CacheSize})
	p.catalog = source.NewCatalog(library, options.Preferences.system(), func(problem source.Problem) {
		p.report(diagnosticOf(problem))
	})
	p.catalog.Kiosk, p.catalog.LastGood, p.catalog.Offline = options.Kiosk, options.LastGood, options.Offline
	return p
}

// Close frees what the presentation holds. One that a Player has loaded is its to close.
func (p *Presentation) Close() error {
	if p.closed.Swap(true) || p.users.Add(-1) > 0 {
		return nil
	}
	return p.catalog.Library.Close()
}

func (p *Presentation) newStage(ctx context.Context) *stage.Stage {
	return stage.New(ctx, p.catalog, p.doc, p.settings)
}

// Check returns every problem of the presentation at address and of the media
// that it names, by file and position. It does not call options.Report.
func Check(ctx context.Context, address string, options Options) []Diagnostic {
	var mu sync.Mutex
	var found []Diagnostic
	options.Report = func(d Diagnostic) {
		mu.Lock()
		defer mu.Unlock()
		found = append(found, d)
	}
	u, name, err := source.Locate(address)
	if err != nil {
		return []Diagnostic{badAddress(err)}
	}
	p := newPresentation(options)
	defer p.Close()
	doc, err := p.catalog.Load(ctx, u, name)
	if refusal, ok := errors.AsType[source.Problem](err); ok {
		options.Report(diagnosticOf(refusal))
	} else if err == nil {
		p.catalog.Check(ctx, doc)
	}
	slices.SortStableFunc(found, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	quote(found, func(file string) string { return p.catalog.Text(ctx, file, u, name) })
	return found
}

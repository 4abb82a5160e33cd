package player

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"smilplay/player/internal/problem"
	"smilplay/player/internal/renewal"
	"smilplay/player/internal/submission"
	"smilplay/player/internal/uri"

	"smilplay/media"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// Presentation is a document that has been opened. It is safe for concurrent use.
type Presentation struct {
	catalog  *source.Catalog
	renewer  *renewal.Renewer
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
	u, name, err := uri.Locate(address)
	if err != nil {
		return nil, badAddress(err)
	}
	p := newPresentation(options)
	p.doc, err = p.catalog.Load(ctx, u, name)
	if err != nil {
		if refusal, ok := errors.AsType[problem.Problem](err); ok {
			err = problem.WithAskedWait(diagnosticOf(refusal), err)
		}
		return nil, errors.Join(err, p.Close())
	}
	p.settings = stage.Settings{
		Fragment: u.Fragment, Start: options.Start, Loop: options.Loop, Epoch: options.Now, Seed: options.Seed,
		Script: script(options.Inputs), RealTime: stage.RealTime{InStep: options.InStep}, Sender: submission.NewSender(p.catalog),
	}
	if options.Now.IsZero() {
		p.settings.Epoch = p.opened.Round(0)
	}
	return p, nil
}

// newPresentation returns one that has no document yet.
func newPresentation(options Options) *Presentation {
	p := &Presentation{report: orIgnore(options.Report), opened: time.Now(), users: new(atomic.Int32)}
	p.users.Store(1)
	library := media.NewLibrary(media.Options{
		Offline: options.Offline, CacheDir: options.CacheDir, CacheSize: options.CacheSize, HardwareDecoding: options.HardwareDecoding,
	})
	p.catalog = source.NewCatalog(source.Options{
		Library: library, System: options.Preferences.system(), Kiosk: options.Kiosk, LastGood: options.LastGood, Offline: options.Offline,
	}, func(found problem.Problem) { p.report(diagnosticOf(found)) })
	p.renewer = renewal.New(p.catalog)
	return p
}

// Close frees what the presentation holds. One that a Player has loaded is its to close.
func (p *Presentation) Close() error {
	if p.closed.Swap(true) || p.users.Add(-1) > 0 {
		return nil
	}
	return p.catalog.Library.Close()
}

// clockShift returns how far Options.Now has set the wall clock ahead.
func (p *Presentation) clockShift() time.Duration { return p.settings.Epoch.Sub(p.opened.Round(0)) }

func (p *Presentation) newStage(ctx context.Context) *stage.Stage {
	return stage.New(ctx, p.catalog, p.doc, p.settings)
}

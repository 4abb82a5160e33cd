package player

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"smilplay/media/redact"
	"smilplay/player/internal/check"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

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
	u, name, err := uri.Locate(address)
	if err != nil {
		return []Diagnostic{badAddress(err)}
	}
	p := newPresentation(options)
	defer p.Close()
	doc, err := p.catalog.Load(ctx, u, name)
	if refusal, ok := errors.AsType[problem.Problem](err); ok {
		options.Report(diagnosticOf(refusal))
	} else if err == nil {
		check.Document(ctx, p.catalog, doc)
	}
	slices.SortStableFunc(found, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	quote(found, func(file string) string { return check.Text(ctx, p.catalog, file, u, name) })
	return found
}

// quote gives diagnostics, which are sorted by file and position, their source lines.
func quote(sorted []Diagnostic, textOf func(file string) string) {
	var listing *check.Listing
	file := ""
	for i := range sorted {
		d := &sorted[i]
		// Another kind of file need not have lines.
		if d.Line == 0 || d.Code == string(smil.CodeNotSMIL) {
			continue
		}
		if listing == nil || d.File != file {
			listing, file = check.NewListing(textOf(d.File)), d.File
		}
		d.Message = redact.Markup(d.Message)
		d.Source, d.Caret = listing.Quote(smil.Pos{Line: d.Line, Column: d.Column})
	}
}

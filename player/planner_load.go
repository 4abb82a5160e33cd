package player

import (
	"context"
	"maps"
	"slices"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
	"smilplay/player/internal/state"
)

// open returns the stage of a presentation that starts at a playing time, or nil if
// another load has cancelled this one. before is the stage that it replaces, if any.
func (p *planner) open(ctx context.Context, next loadRequest, before *stage.Stage, at time.Duration, role stage.Role) *stage.Stage {
	presentation := next.presentation
	presentation.renewer.Playing()
	settings := presentation.settings
	if presentation.catalog.Kiosk { // It may have waited long for its turn.
		settings.Epoch = settings.Epoch.Add(time.Now().Round(0).Sub(presentation.opened) + at - p.clock.Now())
	}
	settings.Prefetch = func(doc *source.Document, el *smil.Element) { p.prefetcher.add(presentation.renewer, doc, el) }
	settings.RealTime.Loader, settings.RealTime.Role = p.loader, role
	settings.Sender = nil // Each playing sends anew.
	keepsPosition := next.keepsPosition && before != nil
	if keepsPosition {
		settings.Fragment, settings.Start, settings.Script = "", before.Position(), nil
		if !presentation.doc.Playlist { // A playlist keeps to the wall clock wherever it starts.
			settings.Epoch = settings.Epoch.Add(-settings.Start)
		}
	}
	loading, cancel := context.WithCancel(ctx)
	defer cancel()
	p.shared.mu.Lock()
	p.shared.requests.cancelLoad, p.shared.clockShift = cancel, presentation.clockShift()
	p.shared.mu.Unlock()
	presentation.catalog.SettleCanvas(loading, presentation.doc)
	s := stage.New(loading, presentation.catalog, presentation.doc, settings)
	if keepsPosition {
		s.RaiseContentControlChange(changedTests(p.presentation.catalog.System, presentation.catalog.System))
	}
	if loading.Err() != nil {
		return nil
	}
	p.presentation = presentation
	return s.Clone(ctx)
}

// unload leaves the player idle.
func (p *planner) unload() {
	p.clock.Flush()
	p.projector.Cut(0)
	p.ahead, p.unpublished, p.presentation, p.handover = nil, nil, nil, handover{}
	shared := p.shared
	shared.mu.Lock()
	shared.live, shared.upcoming = nil, nil
	shared.requests.busy, shared.requests.seekTarget = shared.requests.load != nil, nil
	p.unloaded()
	shared.mu.Unlock()
	p.closeUnused()
	notify.Send(shared.changed)
}

// closeUnused closes the presentations that have been replaced.
func (p *planner) closeUnused() {
	shared := p.shared
	shared.mu.Lock()
	var used, unused []*Presentation
	for _, o := range shared.owned {
		if o == p.presentation || o == p.handover.predecessor || shared.requests.names(o) {
			used = append(used, o)
		} else {
			unused = append(unused, o)
		}
	}
	shared.owned = used
	if len(unused) > 0 {
		p.replaced()
	}
	shared.mu.Unlock()
	for _, o := range unused {
		_ = o.Close() // Only temporary files can be left.
	}
}

// changedTests names the test attributes whose values differ.
func changedTests(a, b *state.System) []string {
	var names []string
	for _, test := range []struct {
		name    string
		changed bool
	}{
		{"systemLanguage", !slices.Equal(a.Languages, b.Languages)},
		{"systemBitrate", a.Bitrate != b.Bitrate},
		{"systemCaptions", a.Captions != b.Captions},
		{"systemAudioDesc", a.AudioDesc != b.AudioDesc},
		{"systemOverdubOrSubtitle", a.Overdub != b.Overdub},
		{"customTest", !maps.Equal(a.CustomTests, b.CustomTests)},
	} {
		if test.changed {
			names = append(names, test.name)
		}
	}
	return names
}

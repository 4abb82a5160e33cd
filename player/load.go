package player

import (
	"context"
	"maps"
	"slices"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/stage"
	"smilplay/player/internal/state"
)

// loading is a presentation that is to take the place of the one that plays.
type loading struct {
	presentation *Presentation // nil for none
	// resumes is set when it starts where the other is.
	resumes bool
}

// Load plays a presentation, or nothing for nil. The player closes it when it has
// done with it.
func (p *Player) Load(presentation *Presentation) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.load(loading{presentation: presentation})
	p.setPaused(false)
}

// Reload is Load for another version of what is playing. It starts at the same
// position, and the old picture stays until it does.
func (p *Player) Reload(presentation *Presentation) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.load(loading{presentation, true})
}

func (p *Player) load(next loading) {
	if next.presentation != nil {
		p.owned = append(p.owned, next.presentation)
		if canvas, known := next.presentation.doc.KnownCanvas(); known && p.live == nil {
			p.shot.Scene.Width, p.shot.Scene.Height = canvas.X, canvas.Y
		}
	}
	if earlier := p.orders.load; earlier != nil && !earlier.resumes {
		next.resumes = false // what is playing is not what it is a version of
	}
	if p.orders.load = &next; !next.resumes {
		p.orders.list, p.orders.seek, p.loading = nil, nil, next.presentation != nil
	}
	p.orders.busy, p.orders.urgency, p.orders.successor = true, jump, nil
	p.orders.interrupt()
	if p.orders.abandonLoad != nil {
		p.orders.abandonLoad()
	}
	notify.Send(p.wake)
	notify.Send(p.changed)
}

// open returns the stage of a presentation that starts at a playing time, or nil if another
// order has made it moot.
func (p *planner) open(next *loading, before *stage.Stage, at time.Duration) *stage.Stage {
	presentation := next.presentation
	presentation.catalog.Playing()
	settings := presentation.settings
	if presentation.catalog.Kiosk { // it may have waited long for its turn
		settings.Epoch = settings.Epoch.Add(time.Now().Round(0).Sub(presentation.opened) + at - p.clock.Now())
	}
	settings.Prefetch = p.prefetches.add(presentation.catalog)
	resumes := next.resumes && before != nil
	if resumes {
		settings.Fragment, settings.Start, settings.Script = "", before.Position(), nil
		settings.Epoch = settings.Epoch.Add(-settings.Start)
	}
	ctx, cancel := context.WithCancel(p.ctx)
	defer cancel()
	p.mu.Lock()
	p.orders.abandonLoad = cancel
	p.mu.Unlock()
	presentation.catalog.Canvas(ctx, presentation.doc)
	s := stage.New(ctx, presentation.catalog, presentation.doc, settings)
	if resumes {
		s.Reconfigured(changedTests(p.playing.catalog.System, presentation.catalog.System))
	}
	if ctx.Err() != nil {
		return nil
	}
	p.playing = presentation
	return s.Clone(p.ctx)
}

// unload leaves the player idle.
func (p *planner) unload() {
	p.clock.Flush()
	p.projector.Cut(0)
	p.scout, p.unpublished, p.playing, p.handover = nil, nil, nil, handover{}
	p.mu.Lock()
	p.live, p.upcoming, p.shot = nil, nil, blankShot()
	p.orders.busy, p.orders.seek = p.orders.load != nil, nil
	p.mu.Unlock()
	p.closeUnused()
	notify.Send(p.changed)
}

// closeUnused closes the presentations that have been replaced.
func (p *planner) closeUnused() {
	p.mu.Lock()
	var unused []*Presentation
	p.owned = slices.DeleteFunc(p.owned, func(o *Presentation) bool {
		wanted := o == p.playing || o == p.orders.successor || o == p.handover.retiring || p.orders.load != nil && o == p.orders.load.presentation
		if !wanted {
			unused = append(unused, o)
		}
		return !wanted
	})
	if len(unused) > 0 {
		p.lookouts.callOff()
		clear(p.camera.Scrolled)
	}
	p.mu.Unlock()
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

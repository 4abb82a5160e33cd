package player

import (
	"context"
	"time"

	"smilplay/player/internal/problem"
	"smilplay/player/internal/renewal"
	"smilplay/player/internal/stage"
)

// Refresh returns how often the document asks to be looked at for changes, or 0.
func (p *Presentation) Refresh() time.Duration { return p.renewer.Refresh(p.doc) }

// Download gets all its media into the cache, where they stay while it is open, and
// then calls Keep. It fails only if trying again may help.
func (p *Presentation) Download(ctx context.Context) error {
	err := p.renewer.Download(ctx, p.doc)
	if err == nil {
		p.Keep()
	}
	return err
}

// Keep makes it the copy that Options.LastGood opens.
func (p *Presentation) Keep() {
	if err := p.renewer.Keep(); err != nil {
		p.report(Diagnostic{Code: string(problem.NotCached), Message: err.Error()})
	}
}

// Outdated reports whether it, or a document in it, now has other bytes. It must
// have been opened with Options.Kiosk.
func (p *Presentation) Outdated(ctx context.Context) (bool, error) { return p.renewer.Outdated(ctx) }

// Poll is Outdated for the changes that play. It takes the others over as it is: those to
// comments, white space, metadata, Refresh and the signatures of URLs. It fails only if
// the main document cannot be read.
func (p *Presentation) Poll(ctx context.Context) (changed bool, err error) {
	return p.renewer.Poll(ctx, p.doc)
}

// Files returns the local files that it is read from and names. It looks at the disk.
func (p *Presentation) Files() []string { return p.catalog.Files() }

// Restarted returns the same presentation, to be played from its start. Each must be closed.
func (p *Presentation) Restarted() *Presentation {
	p.users.Add(1)
	return &Presentation{catalog: p.catalog, renewer: p.renewer, doc: p.doc, settings: p.settings, report: p.report, opened: p.opened, users: p.users}
}

// Supply gets the media of a presentation into the cache, before and while the player plays
// it. It tries failures again until ctx ends, and returns only then. After
// [Presentation.Keep], it also keeps the last good copy up to date. It may be called once
// for a presentation and those restarted from it.
//
// It calls ready once, when nothing is worth waiting for any longer, and says whether all
// is there. What older versions have waited for in vain is not waited for anew. They may be closed.
func (p *Player) Supply(ctx context.Context, presentation *Presentation, older []*Presentation, ready func(complete bool)) {
	for _, o := range older {
		presentation.renewer.Inherit(o.renewer)
	}
	presentation.renewer.Supply(ctx, presentation.doc, p.horizon, ready)
}

// maxReplayed bounds the seek into a presentation whose passes vary, which walks through each.
const maxReplayed = 6 * time.Hour

// Update is Enqueue for another version of a presentation that was opened with
// Options.Kiosk. If only the heads differ, it takes over at once, at the same position.
func (p *Player) Update(next *Presentation) {
	playing, position := p.playingItself()
	if playing == nil || position > maxReplayed && factsOf(playing.catalog.Documents()).Varies ||
		!next.renewer.SameBody(next.doc, playing.renewer, playing.doc) {
		p.Enqueue(next)
		return
	}
	p.Reload(next)
}

// playingItself returns the presentation that plays and its position, or nil if a link has
// led away from its document.
func (p *Player) playingItself() (*Presentation, time.Duration) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	playing := p.shared.livePresentation()
	if playing == nil || p.shared.live.Document() != playing.doc {
		return nil, 0
	}
	return playing, p.shared.position()
}

// RenewMedia looks for new content behind the media of what is playing, and tries
// those that failed again. It waits for that. A clip plays to its end in the old content.
func (p *Player) RenewMedia(ctx context.Context) {
	if renewer := p.renewer(); renewer != nil {
		renewer.Revalidate(ctx, p.horizon)
	}
}

// RetryMedia is RenewMedia for the failed ones alone.
func (p *Player) RetryMedia(ctx context.Context) {
	if renewer := p.renewer(); renewer != nil {
		renewer.Retry(ctx, p.horizon)
	}
}

func (p *Player) renewer() *renewal.Renewer {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if presentation := p.shared.livePresentation(); presentation != nil {
		return presentation.renewer
	}
	return nil
}

// horizon returns a playing time that the planner has not reached.
func (p *Player) horizon() time.Duration { return needed(p.clock) + lookAhead + 2*planStep }

// SetWallClock corrects the presentation's time of day, if that is over a second out.
func (p *Player) SetWallClock(now time.Time) {
	now, called := now.Round(0), time.Now()
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	live := p.shared.present()
	if live == nil || p.shared.requests.busy || len(p.shared.upcoming) > 0 || now.Sub(live.WallClock()).Abs() <= time.Second {
		return
	}
	p.shared.request(seamless, func(s *stage.Stage) { s.SetWallClock(now.Add(time.Since(called) + s.Now() - p.clock.Now())) })
}

package player

import (
	"context"

	"smilplay/media/notify"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// seekPreparer gets a long document ready for far seeks, in the background. shared.mu guards its fields.
type seekPreparer struct {
	job job
	// doc is the document that it was last asked about.
	doc *source.Document
}

// ask is called with each frame, so that the work starts only once there is a picture.
func (p *seekPreparer) ask(live *stage.Stage) {
	if live.Document() != p.doc {
		p.doc = live.Document()
		if live.HasSlowSeeks() {
			notify.Send(p.job.asked)
		}
	}
}

func (p *seekPreparer) cancel() {
	cancelIfSet(p.job.cancel)
	p.doc = nil
}

func (p *seekPreparer) work(_ context.Context, dryRun *stage.Stage) {
	if dryRun.HasSlowSeeks() {
		dryRun.PrepareSeeks()
	}
}

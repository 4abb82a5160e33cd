package player

import (
	"context"
	"image"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// Preview returns the picture at a time of the document that is playing, width
// pixels wide. Until that has been made, and Changed fires, it returns the last
// one, or nil.
func (p *Player) Preview(at time.Duration, width int) image.Image {
	const maxWidth = 1024
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.live == nil {
		return nil
	}
	return p.previewer.get(previewKey{p.shared.live.Document(), at, min(max(width, 1), maxWidth)})
}

// previewer paints previews in the background. shared.mu guards its fields.
type previewer struct {
	job     job
	picture image.Image
	wanted  previewKey
}

type previewKey struct {
	doc   *source.Document
	at    time.Duration
	width int
}

// get returns the latest preview of the document, and asks for the one that key names.
func (v *previewer) get(key previewKey) image.Image {
	if key.doc != v.wanted.doc {
		v.picture = nil
	}
	if key != v.wanted {
		v.wanted = key
		notify.Send(v.job.asked)
	}
	return v.picture
}

func (v *previewer) cancel() {
	cancelIfSet(v.job.cancel)
	v.wanted = previewKey{}
}

func (v *previewer) work(ctx context.Context, dryRun *stage.Stage) {
	shared := v.job.shared
	shared.mu.Lock()
	want := v.wanted
	shared.mu.Unlock()
	if want.doc != dryRun.Document() {
		return
	}
	dryRun.SeekBy(want.at - dryRun.Position())
	projector := media.NewProjector()
	defer projector.Close()
	canvas := dryRun.Canvas()
	scale := min(float64(want.width)/float64(canvas.X), 2*float64(want.width)/float64(canvas.Y))
	picture := painted(&dryRun.Frame(dryRun.ExactComposer(projector, scale)).Scene, scale)
	shared.mu.Lock()
	defer shared.mu.Unlock()
	if ctx.Err() == nil {
		v.picture = picture
	}
}

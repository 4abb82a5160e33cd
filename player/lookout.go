package player

import (
	"context"
	"image"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// lookouts work out, in the background and only when asked, what the controls
// show of other times than the present. Their fields are guarded by Player.mu.
type lookouts struct {
	surveys, previews chan struct{}
	// stopSurvey and stopPreview end the work in progress.
	stopSurvey, stopPreview context.CancelFunc

	outline *Outline
	// surveyed is what outline is, or is being, made for.
	surveyed occasion
	of       *source.Document

	preview *image.RGBA
	wanted  glimpse
}

// occasion changes when an outline may have.
type occasion struct {
	doc    *source.Document
	inputs int
}

// glimpse is a request for a preview.
type glimpse struct {
	doc   *source.Document
	at    time.Duration
	width int
}

func (l *lookouts) callOff() {
	for _, stop := range []context.CancelFunc{l.stopSurvey, l.stopPreview} {
		if stop != nil {
			stop()
		}
	}
	l.surveyed, l.wanted = occasion{}, glimpse{}
}

// Outline returns how the document that is playing goes, or nil while that is
// being worked out. Changed fires when there is a new one. It must not be modified.
func (p *Player) Outline() *Outline {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.live == nil || p.loading {
		return nil
	}
	l, now := &p.lookouts, occasion{doc: p.live.Document()}
	if l.of != now.doc {
		l.outline = nil
	}
	if o := l.outline; o != nil && o.Interactive {
		now.inputs = p.inputs
	}
	outgrown := l.outline != nil && l.outline.Endless && p.live.Position() > l.outline.Length-time.Minute && l.stopSurvey == nil
	if now != l.surveyed || outgrown {
		l.surveyed = now
		notify.Send(l.surveys)
	}
	return l.outline
}

// work runs job on a trial stage each time that asked fires, until ctx ends.
func (p *Player) work(ctx context.Context, asked <-chan struct{}, stop *context.CancelFunc, job func(context.Context, *stage.Stage)) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-asked:
		}
		jobCtx, cancel := context.WithCancel(ctx)
		p.mu.Lock()
		var trial *stage.Stage
		if p.live != nil {
			trial, *stop = p.latest().Trial(jobCtx), cancel
		}
		p.mu.Unlock()
		if trial != nil {
			job(jobCtx, trial)
		}
		p.mu.Lock()
		*stop = nil
		p.mu.Unlock()
		cancel()
		notify.Send(p.changed)
	}
}

func (p *Player) survey(ctx context.Context, trial *stage.Stage) {
	doc := trial.Document()
	rows, length, endless := trial.Survey()
	outline := &Outline{
		Length: length, Endless: endless, Interactive: stage.Interactive(doc),
		Chapters: chaptersOf(doc, rows), Intervals: intervalsOf(rows, length),
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if ctx.Err() == nil {
		p.lookouts.outline, p.lookouts.of = outline, doc
	}
}

// Preview returns the picture at a time of the document that is playing, width
// pixels wide. Until that has been made, and Changed fires, it returns the last
// one, or nil.
func (p *Player) Preview(at time.Duration, width int) image.Image {
	const maxWidth = 1024
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.live == nil {
		return nil
	}
	l := &p.lookouts
	if want := (glimpse{p.live.Document(), at, min(max(width, 1), maxWidth)}); want != l.wanted {
		if want.doc != l.wanted.doc {
			l.preview = nil
		}
		l.wanted = want
		notify.Send(l.previews)
	}
	if l.preview == nil {
		return nil
	}
	return l.preview
}

func (p *Player) glance(ctx context.Context, trial *stage.Stage) {
	p.mu.Lock()
	want := p.lookouts.wanted
	p.mu.Unlock()
	if want.doc != trial.Document() {
		return
	}
	trial.SeekBy(want.at - trial.Position())
	projector := media.NewProjector()
	defer projector.Close()
	canvas := trial.Canvas()
	scale := min(float64(want.width)/float64(canvas.X), 2*float64(want.width)/float64(canvas.Y))
	picture := painted(&trial.Shoot(trial.PatientCamera(projector, scale)).Scene, scale)
	p.mu.Lock()
	defer p.mu.Unlock()
	if ctx.Err() == nil {
		p.lookouts.preview = picture
	}
}

func painted(scene *render.Scene, scale float64) *image.RGBA {
	size := func(n int) int { return max(int(float64(n)*scale+0.5), 1) }
	picture := image.NewRGBA(image.Rect(0, 0, size(scene.Width), size(scene.Height)))
	render.Paint(picture, scene)
	return picture
}

// Picture returns the last Frame, at the size that it is shown or else the canvas's.
func (p *Player) Picture() *image.RGBA {
	p.mu.Lock()
	defer p.mu.Unlock()
	return painted(&p.shot.Scene, max(p.camera.Scale, 1))
}

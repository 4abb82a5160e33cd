package player

import (
	"context"
	"time"

	"smilplay/media/notify"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

// Outline is how the document that is playing goes, given the input so far.
type Outline struct {
	// Length is that of the document or, if it is Endless, of what Intervals cover.
	Length  time.Duration
	Endless bool
	// Interactive is set when what the user does may change it.
	Interactive bool
	Chapters    []Chapter
	// Intervals are in document time.
	Intervals []Interval
}

// Outline returns how the document that is playing goes, or nil while that is
// being worked out. Changed fires when there is a new one. It must not be modified.
func (p *Player) Outline() *Outline {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.live == nil || p.shared.loading {
		return nil
	}
	return p.outliner.get(p.shared.live, p.shared.replans, p.shared.arrivals)
}

// outliner works out outlines in the background. shared.mu guards its fields.
type outliner struct {
	job job
	// outline is of doc.
	outline *Outline
	doc     *source.Document
	// wanted is what the latest outline is, or is being, made for.
	wanted outlineKey
}

// outlineKey changes whenever an outline may have.
type outlineKey struct {
	doc *source.Document
	// replans stays 0 unless input can change the document's course.
	replans  int
	arrivals int
}

// get returns the latest outline of live's document, and asks for a new one if that is out of date.
func (o *outliner) get(live *stage.Stage, replans, arrivals int) *Outline {
	key := outlineKey{doc: live.Document(), arrivals: arrivals}
	if o.doc != key.doc {
		o.outline = nil
	}
	if o.outline != nil && o.outline.Interactive {
		key.replans = replans
	}
	nearItsEnd := o.outline != nil && o.outline.Endless && live.Position() > o.outline.Length-time.Minute
	if key != o.wanted || nearItsEnd && o.job.cancel == nil {
		o.wanted = key
		notify.Send(o.job.asked)
	}
	return o.outline
}

func (o *outliner) cancel() {
	cancelIfSet(o.job.cancel)
	o.wanted = outlineKey{}
}

func (o *outliner) work(ctx context.Context, dryRun *stage.Stage) {
	doc := dryRun.Document()
	rows, length, endless := dryRun.DocumentRows()
	outline := &Outline{
		Length: length, Endless: endless, Interactive: stage.Interactive(doc),
		Chapters: chaptersOf(doc, rows), Intervals: intervalsOf(rows, length),
	}
	o.job.shared.mu.Lock()
	defer o.job.shared.mu.Unlock()
	if ctx.Err() == nil {
		o.outline, o.doc = outline, doc
	}
}

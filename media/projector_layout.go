package media

import (
	"context"

	"smilplay/media/internal/track"
)

// layoutJobs are the long texts that are being laid out, each for one view. The projector's lock guards them.
type layoutJobs map[*Object]*layoutJob

type layoutJob struct {
	cancel       context.CancelFunc
	signalWanted bool // Changed is to be signalled when it ends
}

func (jobs layoutJobs) cancel() {
	for _, job := range jobs {
		job.cancel()
	}
}

func laidOut(o *Object, v View) bool {
	text, ok := o.drawing.(track.Reflowing)
	return !ok || text.LaidOut(v)
}

// requestLayout is pollLayout for a caller that does not hold the lock.
func (p *Projector) requestLayout(o *Object, v View) bool {
	if laidOut(o, v) {
		return true
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.closed || p.pollLayout(o, v)
}

// pollLayout reports whether a loaded drawing is laid out for a view. If it is not, Changed is signalled
// when it is worth asking again.
func (p *Projector) pollLayout(o *Object, v View) bool {
	if laidOut(o, v) {
		return true
	}
	p.startLayout(o, v).signalWanted = true
	return false
}

// startLayout starts to lay out a long text, unless it is being laid out already. That may be for another
// view, as in a region that grows: the views in between are then left out.
func (p *Projector) startLayout(o *Object, v View) *layoutJob {
	if job := p.layouts[o]; job != nil {
		return job
	}
	ctx, cancel := context.WithCancel(context.Background())
	job := &layoutJob{cancel: cancel}
	if p.layouts == nil {
		p.layouts = layoutJobs{}
	}
	p.layouts[o] = job
	p.workers.Go(func() {
		defer cancel()
		if text, ok := o.drawing.(track.Reflowing); ok {
			text.LayOut(ctx, v)
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		delete(p.layouts, o)
		p.signalArrival(job.signalWanted)
	})
	return job
}

// layOutAhead lays out a loaded text for the first of its cues. Those that continue it are left until they are
// due, since an animation may give each a size of its own.
func (p *Projector) layOutAhead(c *pictureCue) {
	if !c.continues && c.Begin > p.now && !laidOut(c.Object, c.View) {
		p.startLayout(c.Object, c.View)
	}
}

package media

import (
	"context"
	"time"
)

const (
	// drawingBudget is how many bytes loaded drawings may hold, unless more are in use.
	drawingBudget = 256 << 20
	// minDrawingBytes is the least that a drawing counts for, which bounds their number.
	minDrawingBytes = 256 << 10

	// drawingIdleTime is how long an unused drawing stays loaded. It frees content that has been replaced.
	drawingIdleTime = 2 * time.Minute

	// maxLoads is how many drawings load at once. One that is not yet due starts only while fewer than
	// maxLoadsAhead are loading.
	maxLoads      = 8
	maxLoadsAhead = 2
)

// drawingLoad is the state of a drawing that is being loaded, is loaded or has failed. The projector's
// lock guards it.
type drawingLoad struct {
	done         bool
	bytes        int64
	failure      decoderFailure
	cancel       context.CancelFunc
	lastUse      usage
	signalWanted bool // Changed is to be signalled when it is done
}

// poll reports whether loading is over. If not, Changed is signalled when it is.
func (l *drawingLoad) poll() bool {
	l.signalWanted = !l.done
	return l.done
}

// loadFor returns the load of a drawing. It starts a new one if fewer than limit are running, and
// otherwise returns nil.
func (p *Projector) loadFor(o *Object, limit int) *drawingLoad {
	l := p.drawings[o]
	if l == nil {
		if p.loading >= limit {
			return nil
		}
		l = p.startLoad(o)
	}
	l.lastUse = p.markUse()
	return l
}

func (p *Projector) startLoad(o *Object) *drawingLoad {
	ctx, cancel := context.WithCancel(context.Background())
	l := &drawingLoad{cancel: cancel}
	p.drawings[o] = l
	p.loading++
	o.retain()
	p.workers.Go(func() {
		defer cancel()
		bytes, err := o.drawing.Load(ctx)
		p.mu.Lock()
		defer p.mu.Unlock()
		l.done, l.bytes, l.failure.err = true, max(bytes, minDrawingBytes), err
		p.drawingBytes += l.bytes
		// If every slot was taken, a caller may be waiting for a load that could not start.
		p.signalArrival(l.signalWanted || p.loading >= maxLoads)
		p.loading--
		p.loadAhead()
	})
	return l
}

// loadAhead loads the drawings that are cued, nearest first and within the
// budget, and reports those that are due and have failed.
func (p *Projector) loadAhead() {
	var bytes int64
	pass := p.serial
	for i := range p.cues {
		c := &p.cues[i]
		if c.Object.drawing == nil || c.End <= p.now {
			continue
		}
		due, limit := c.Begin <= p.now, maxLoads
		if !due {
			limit = maxLoadsAhead
			if bytes > drawingBudget || c.Begin > p.now+pictureLookahead {
				return
			}
		}
		if l := p.drawings[c.Object]; l != nil && l.lastUse.serial <= pass {
			bytes += l.bytes
		}
		if l := p.loadFor(c.Object, limit); l != nil && due {
			p.reports.addFailure(c.Owner, &l.failure)
		}
	}
}

// unloadSurplus unloads the least recently used drawings beyond the budget, and
// those long unused.
func (p *Projector) unloadSurplus() {
	if p.now-p.lastIdleCheck > drawingIdleTime/4 {
		p.lastIdleCheck = p.now
		for o, l := range p.drawings {
			if l.done && !p.recentlyUsed(l.lastUse) && p.now-l.lastUse.at > drawingIdleTime {
				p.unload(o)
			}
		}
	}
	for p.drawingBytes > drawingBudget {
		var oldest *Object
		for o, l := range p.drawings {
			if l.done && !p.recentlyUsed(l.lastUse) && (oldest == nil || l.lastUse.serial < p.drawings[oldest].lastUse.serial) {
				oldest = o
			}
		}
		if oldest == nil {
			return
		}
		p.unload(oldest)
	}
}

func (p *Projector) unload(o *Object) {
	p.drawingBytes -= p.drawings[o].bytes
	delete(p.drawings, o)
	o.release()
}

// drawingPicture returns the picture of a drawing for a view.
func (p *Projector) drawingPicture(o *Object, v View) (picture Picture, final bool, err error) {
	final, err = p.requestLoad(o)
	if !final || err != nil {
		return Picture{}, final, err
	}
	return o.drawing.Draw(v), true, nil // this may be slow, so the lock is not held
}

func (p *Projector) requestLoad(o *Object) (done bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return true, errPlaybackClosed
	}
	l := p.loadFor(o, maxLoads)
	if l == nil || !l.poll() {
		return false, nil
	}
	return true, l.failure.err
}

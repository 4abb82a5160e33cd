package media

import (
	"context"
	"time"
)

const (
	// sheetBudget is how many bytes loaded drawings may hold, unless more are in use.
	sheetBudget = 256 << 20
	// sheetMinimum is the least that a drawing counts for, which bounds their number.
	sheetMinimum = 256 << 10

	// sheetMemory is how long an unused one is kept, so that replaced content goes.
	sheetMemory = 2 * time.Minute

	// How many drawings load at once: in all, and before any that is not yet due.
	maxLoads      = 8
	maxLoadsAhead = 2
)

// sheet is a drawing that is loaded, being loaded or has failed. The projector's
// lock guards it.
type sheet struct {
	done   bool
	bytes  int64
	fault  fault
	cancel context.CancelFunc
	used   usage
	missed bool // the frame loop waits for it
}

// check reports whether loading is over, and otherwise asks to hear when it is.
func (s *sheet) check() bool {
	s.missed = !s.done
	return s.done
}

// sheetFor returns the object's sheet. A new one starts to load if fewer than
// limit are loading; otherwise the result is nil.
func (p *Projector) sheetFor(o *Object, limit int) *sheet {
	s := p.sheets[o]
	if s == nil {
		if p.loading >= limit {
			return nil
		}
		s = p.load(o)
	}
	s.used = p.use()
	return s
}

func (p *Projector) load(o *Object) *sheet {
	ctx, cancel := context.WithCancel(context.Background())
	s := &sheet{cancel: cancel}
	p.sheets[o] = s
	p.loading++
	o.retain()
	p.workers.Go(func() {
		defer cancel()
		bytes, err := o.drawing.Load(ctx)
		p.mu.Lock()
		defer p.mu.Unlock()
		s.done, s.bytes, s.fault.err = true, max(bytes, sheetMinimum), err
		p.held += s.bytes
		// With every slot taken, a picture may have been refused its turn.
		p.announce(s.missed || p.loading >= maxLoads)
		p.loading--
		p.loadAhead()
	})
	return s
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
			if bytes > sheetBudget || c.Begin > p.now+pictureHorizon {
				return
			}
		}
		if s := p.sheets[c.Object]; s != nil && s.used.serial <= pass {
			bytes += s.bytes
		}
		if s := p.sheetFor(c.Object, limit); s != nil && due {
			p.reports.fail(c.Owner, &s.fault)
		}
	}
}

// unloadSurplus unloads the least recently used drawings beyond the budget, and
// those long unused.
func (p *Projector) unloadSurplus() {
	if p.now-p.swept > sheetMemory/4 {
		p.swept = p.now
		for o, s := range p.sheets {
			if s.done && !p.current(s.used) && p.now-s.used.at > sheetMemory {
				p.unload(o)
			}
		}
	}
	for p.held > sheetBudget {
		var oldest *Object
		for o, s := range p.sheets {
			if s.done && !p.current(s.used) && (oldest == nil || s.used.serial < p.sheets[oldest].used.serial) {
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
	p.held -= p.sheets[o].bytes
	delete(p.sheets, o)
	o.release()
}

// draw returns the picture of a drawing for a view.
func (p *Projector) draw(o *Object, v View) (picture Picture, final bool, err error) {
	if final, err = p.loaded(o); !final || err != nil {
		return Picture{}, final, err
	}
	return o.drawing.Draw(v), true, nil // this may be slow, so the lock is not held
}

func (p *Projector) loaded(o *Object) (done bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return true, errPlaybackClosed
	}
	s := p.sheetFor(o, maxLoads)
	if s == nil || !s.check() {
		return false, nil
	}
	return true, s.fault.err
}

package media

import (
	"context"
	"image"
	"time"

	"smilplay/media/internal/track"
	"smilplay/media/retry"
)

const (
	// drawingBudget is how many bytes loaded drawings may hold, unless more are in use.
	drawingBudget = 256 << 20
	// minDrawingBytes is the least that a drawing counts for, which bounds their number.
	minDrawingBytes = 256 << 10

	// drawingIdleTime is how long an unused drawing stays loaded. It frees content that has been replaced.
	drawingIdleTime = 2 * time.Minute
	// One of hugeDrawingBytes or more, such as a photograph, stays only for hugeIdleTime.
	hugeDrawingBytes = 16 << 20
	hugeIdleTime     = 20 * time.Second

	// maxLoads is how many drawings load at once. Up to maxLoadsAhead of them may start before they are due.
	maxLoads      = 8
	maxLoadsAhead = 2

	// A picture of largeDrawingBytes or more may take longer to load than it shows.
	largeDrawingBytes = 4 << 20
	// maxLoadEstimate is within what a player plans ahead, so that some cue is always far enough away.
	maxLoadEstimate = 1500 * time.Millisecond
	// localReloadCeiling is the longest wait before a local drawing that failed is tried again.
	localReloadCeiling = time.Minute
)

// drawingLoad is the state of a drawing that is being loaded, is loaded or has failed. The projector's
// lock guards it.
type drawingLoad struct {
	drawing track.Drawing
	status  retry.Status
	retryAt time.Time
	running bool
	err     error // why it failed; it stays while another try runs
	bytes   int64

	cancel      context.CancelFunc
	cancelled   bool
	lastUse     usage
	neededUntil time.Duration // the playing time at which its last known cue ends

	signalWanted bool // Changed is to be signalled when it stops running
	awaited      bool // an Await has asked for it
}

// settled reports whether l, which may be nil, is loaded or has failed.
func (l *drawingLoad) settled() bool { return l != nil && (!l.running || l.err != nil) }

// poll is settled. If the drawing is not loaded, Changed is signalled when a try ends.
func (l *drawingLoad) poll() bool {
	l.signalWanted = l.running || l.err != nil
	return l.settled()
}

// pixelBytes returns how much memory a picture of o takes, as far as that is known before it is loaded.
func pixelBytes(o *Object) int64 { return 4 * int64(o.info.Width) * int64(o.info.Height) }

// loadNow returns the load of a drawing that is due. It starts one if there is room, and otherwise
// returns nil.
func (p *Projector) loadNow(r rendition) *drawingLoad {
	l := p.drawings[r]
	if l == nil {
		if p.loading >= maxLoads {
			return nil
		}
		l = p.startLoad(r, false)
	}
	l.lastUse = p.markUse()
	return l
}

// startLoad starts the first or another try at loading a drawing.
func (p *Projector) startLoad(r rendition, ahead bool) *drawingLoad {
	l := p.drawings[r]
	if l == nil {
		l = &drawingLoad{drawing: r.open()}
		if !isRemote(r.object) {
			l.status.Ceiling = localReloadCeiling
		}
		p.drawings[r] = l
	} else {
		l.status.Set(retry.Retrying)
	}
	ctx, cancel := context.WithCancel(context.Background())
	l.running, l.cancel = true, cancel
	p.loading++
	if ahead {
		p.loadingAhead++
	}
	p.workers.Go(func() {
		defer cancel()
		began := time.Now()
		bytes, err := l.drawing.Load(ctx)
		p.mu.Lock()
		defer p.mu.Unlock()
		// If every slot was taken, a caller may be waiting for a load that could not start.
		p.signalArrival(l.signalWanted || p.loading >= maxLoads)
		p.loading--
		if ahead {
			p.loadingAhead--
		}
		if !p.closed {
			p.finishLoad(r, bytes, time.Since(began), err)
			p.loadAhead()
		}
	})
	return l
}

func (p *Projector) finishLoad(r rendition, bytes int64, took time.Duration, err error) {
	l := p.drawings[r]
	switch {
	case pixelBytes(r.object) < largeDrawingBytes:
	case l.cancelled: // It would have taken longer, by how much is not known.
		p.largeLoadTime = max(p.largeLoadTime, min(2*took, maxLoadEstimate))
	case err == nil:
		p.largeLoadTime = max(took, (p.largeLoadTime+took)/2)
	}
	if l.cancelled {
		p.unload(r)
		return
	}
	bytes = max(bytes, minDrawingBytes)
	p.drawingBytes += bytes - l.bytes
	l.running, l.bytes, l.err = false, bytes, err
	if err != nil {
		l.retryAt = time.Now().Add(l.status.Fail(err))
	} else {
		l.status.Set(retry.Playing)
	}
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
		due := c.Begin <= p.now
		if !due && (bytes > drawingBudget || c.Begin > p.now+pictureLookahead) {
			return
		}
		l := p.drawings[c.rendition]
		wanted := l == nil || l.err != nil && !l.running && !time.Now().Before(l.retryAt)
		if wanted && p.loading < maxLoads && (p.mayLoad(c) || due && !p.tooLate(c.rendition)) {
			l = p.startLoad(c.rendition, !due)
			l.signalWanted = l.signalWanted || due
		}
		if l == nil {
			continue
		}
		if l.lastUse.serial <= pass {
			bytes += l.expectedBytes(c.rendition)
		}
		l.lastUse, l.neededUntil = p.markUse(), max(l.neededUntil, min(c.End, p.now+pictureLookahead))
		if l.settled() {
			p.layOutAhead(c)
		}
		if due {
			p.reports.addFailure(c.Owner, p.failureOf(c))
		}
	}
}

func (l *drawingLoad) expectedBytes(r rendition) int64 {
	if l.running {
		return r.bytes()
	}
	return l.bytes
}

// mayLoad reports whether to start loading the drawing of a cue that is due or coming. A large picture that
// would not be there in time leaves its turn to a later one, unless it is due and its cue can wait for it.
func (p *Projector) mayLoad(c *pictureCue) bool {
	if c.Begin <= p.now {
		return p.loadsInTime(c) || c.CanSlip || p.loading == 0
	}
	return p.loadsInTime(c) && p.loadingAhead < maxLoadsAhead
}

func (p *Projector) loadsInTime(c *pictureCue) bool {
	return pixelBytes(c.Object) < largeDrawingBytes || c.End >= p.now+min(p.largeLoadTime*5/4, maxLoadEstimate)
}

// tooLate reports whether r is due, and yet none of its cues is worth loading it for.
func (p *Projector) tooLate(r rendition) (late bool) {
	for i := range p.cues {
		if c := &p.cues[i]; c.rendition == r && c.End > p.now {
			if p.loadsInTime(c) || p.mayLoad(c) {
				return false
			}
			late = late || c.Begin <= p.now
		}
	}
	return late
}

// cancelOverdue cancels the loads whose cues have passed, and that nobody asks for.
func (p *Projector) cancelOverdue() {
	if p.loading == 0 {
		return
	}
	for _, l := range p.drawings {
		// The frame that has just begun has yet to ask for what the one before it wanted.
		asked := l.awaited || p.recentlyUsed(l.lastUse) || p.tick == p.frameTick && l.lastUse.tick == p.priorFrameTick
		if l.running && !asked && l.neededUntil <= p.now {
			l.cancelled = true
			l.cancel()
		}
	}
}

// unloadSurplus unloads the least recently used drawings beyond the budgets, and
// those long unused.
func (p *Projector) unloadSurplus() {
	if p.now-p.lastIdleCheck > hugeIdleTime/4 {
		p.lastIdleCheck = p.now
		for r, l := range p.drawings {
			if p.isIdle(l) && p.now-l.lastUse.at > l.idleTime() {
				p.unload(r)
			}
		}
	}
	for p.drawingBytes > idleRenditionBudget {
		overBudget := p.drawingBytes > drawingBudget
		if !overBudget && p.idleRenditionBytes() <= idleRenditionBudget {
			return
		}
		var oldest rendition
		for r, l := range p.drawings {
			if p.isIdle(l) && (overBudget || r.object.isReducible()) && (oldest.object == nil || l.lastUse.serial < p.drawings[oldest].lastUse.serial) {
				oldest = r
			}
		}
		if oldest.object == nil {
			return
		}
		p.unload(oldest)
	}
}

func (p *Projector) isIdle(l *drawingLoad) bool { return !l.running && !p.recentlyUsed(l.lastUse) }

func (l *drawingLoad) idleTime() time.Duration {
	if l.bytes >= hugeDrawingBytes {
		return hugeIdleTime
	}
	return drawingIdleTime
}

func (p *Projector) unload(r rendition) {
	p.drawingBytes -= p.drawings[r].bytes
	delete(p.drawings, r)
	r.close()
}

// drawingPicture returns the picture of a drawing for a view.
func (p *Projector) drawingPicture(o *Object, v View, awaited bool) (picture Picture, final bool, err error) {
	r := renditionOf(o, v.Extent)
	drawing, final, err := p.requestDrawing(r, v.Visible, awaited)
	if drawing == nil {
		return Picture{}, final, err
	}
	final = final && p.requestLayout(o, v)
	picture = drawing.Draw(v) // this may be slow, so the lock is not held
	picture.Fitted = r.isReduced() && !v.Extent.Moving && picture.Covers == r.part && picture.Image.Bounds().Size() == r.size
	return picture, final, nil
}

// requestDrawing returns what to draw for r, of which a part is visible. It is nil while there is nothing.
func (p *Projector) requestDrawing(r rendition, visible image.Rectangle, awaited bool) (drawing track.Drawing, final bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return nil, true, errPlaybackClosed
	}
	l := p.requestLoad(r, visible, awaited)
	if l != nil {
		l.awaited = l.awaited || awaited
		final, err = l.poll(), l.err
	}
	if final && err == nil {
		return l.drawing, true, nil
	}
	if other := p.standIn(r, visible); other != nil {
		other.lastUse = p.markUse()
		return other.drawing, final, nil
	}
	return nil, final, err
}

// requestLoad returns the load of a rendition that is looked at, or nil if now is no time to start it.
func (p *Projector) requestLoad(r rendition, visible image.Rectangle, awaited bool) *drawingLoad {
	if p.drawings[r] != nil || awaited {
		return p.loadNow(r)
	}
	if p.tooLate(r) {
		return nil
	}
	// While a window is being resized, each frame asks for another size. They are loaded one at a time.
	if other := p.runningLoadOf(r.object); other != nil && p.standIn(r, visible) != nil {
		other.lastUse, other.signalWanted = p.markUse(), true
		return nil
	}
	return p.loadNow(r)
}

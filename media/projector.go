package media

import (
	"context"
	"image"
	"sync"
	"time"

	"smilplay/media/notify"
)

// Projector has the pictures of cued objects ready when they are due. The cues given so far are its plan.
// Its methods are safe for concurrent use.
//
// Only Advance and Skip drop past cues and close idle decoders. A caller that keeps extending the plan
// must keep calling one of them, even if it never asks for a picture.
//
// Each open decoder, each load and each layout of a long text has a goroutine, which Close ends. That of a decoder restarts it when
// it fails or hangs.
type Projector struct {
	workers     sync.WaitGroup
	changed     chan struct{}
	planarVideo bool

	mu             sync.Mutex
	now            time.Duration
	tick           uint64       // counts the calls of Advance and Skip
	frameTick      uint64       // the tick of the last Advance
	priorFrameTick uint64       // the tick of the Advance before that
	serial         uint64       // numbers frames and uses
	cues           []pictureCue // by begin
	decoders       []*videoDecoder
	drawings       map[rendition]*drawingLoad
	layouts        layoutJobs
	drawingBytes   int64         // in loaded drawings
	lastIdleCheck  time.Duration // when long unused drawings were last looked for
	loading        int           // how many drawings are being loaded
	loadingAhead   int           // how many of those were started before they were due
	largeLoadTime  time.Duration // how long a large picture has lately taken to load
	arrival        chan struct{} // closed when anything arrives; nil while nobody waits
	reports        reports
	faults         faults
	closed         bool
}

// NewProjector returns a projector at playing time zero, with an empty plan.
func NewProjector() *Projector {
	return &Projector{changed: make(chan struct{}, 1), drawings: map[rendition]*drawingLoad{}, tick: 2}
}

// NewScreenProjector is NewProjector for pictures that package render will paint. It leaves video
// in Y'CbCr where it can, as images with Planes and Packed methods, which are slow to read otherwise.
func NewScreenProjector() *Projector {
	p := NewProjector()
	p.planarVideo = true
	return p
}

// Close ends every decoder, waits for them, and unloads the drawings.
func (p *Projector) Close() {
	p.mu.Lock()
	drawings := p.drawings
	for _, d := range p.decoders {
		d.cancel()
	}
	for _, s := range drawings {
		s.cancel()
	}
	p.layouts.cancel()
	p.closed, p.cues, p.decoders, p.drawings = true, nil, nil, nil
	p.signalArrival(false)
	p.mu.Unlock()
	p.workers.Wait()
	for r := range drawings {
		r.close()
	}
}

// Changed is signalled when a picture arrives that was not there for Picture or Ready.
func (p *Projector) Changed() <-chan struct{} { return p.changed }

// Reports returns the lags and failures of cues since it was last called.
func (p *Projector) Reports() ([]Lag, []Failure) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.reportFailuresAhead()
	return p.reports.drain()
}

// Size returns the object's size in its own pixels. That of flowing content is
// final only once its picture is there.
func (p *Projector) Size(o *Object, v View) image.Point {
	if o.drawing != nil {
		return o.drawing.Size(v)
	}
	return image.Pt(o.info.Width, o.info.Height)
}

// Picture returns the object's picture without waiting, and whether it is final:
// the right one, or all there will be after a failure. Until then it gives the
// picture that this playback last had or that of another size, if any, and else one that is Pending. The pixels
// stay as they are until the next Advance, and those of a video until it has given another picture.
func (p *Projector) Picture(o *Object, v View) (Picture, bool) {
	picture, final, _ := p.picture(o, v, false)
	picture.Pending = !final && picture.Image == nil
	return picture, final
}

// Await waits for the object's exact picture, and needs no cues. The pixels stay
// as they are until the next Advance.
func (p *Projector) Await(ctx context.Context, o *Object, v View) (Picture, error) {
	for {
		arrival := p.nextArrival()
		if picture, final, err := p.picture(o, v, true); final {
			return picture, err
		}
		select {
		case <-arrival:
		case <-ctx.Done():
			return Picture{}, ctx.Err()
		}
	}
}

func (p *Projector) picture(o *Object, v View, exact bool) (picture Picture, final bool, err error) {
	switch {
	case o.drawing != nil:
		return p.drawingPicture(o, v, exact)
	case !o.info.Visible:
		return Picture{}, true, nil
	}
	return p.videoPicture(o, v, exact)
}

func (p *Projector) nextArrival() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.arrival == nil {
		p.arrival = make(chan struct{})
	}
	return p.arrival
}

// signalArrival wakes Await. It signals Changed too, if a caller has asked for what arrived.
func (p *Projector) signalArrival(signalWanted bool) {
	if p.arrival != nil {
		close(p.arrival)
		p.arrival = nil
	}
	if signalWanted {
		notify.Send(p.changed)
	}
}

// usage is when a decoder or a drawing was last used.
type usage struct {
	tick, serial uint64
	at           time.Duration
}

func (p *Projector) markUse() usage {
	p.serial++
	return usage{p.tick, p.serial, p.now}
}

// recentlyUsed reports whether u was in this tick or the one before, or for the frame on the screen.
func (p *Projector) recentlyUsed(u usage) bool { return u.tick+1 >= p.tick || u.tick == p.frameTick }

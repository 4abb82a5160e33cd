package media

import (
	"context"
	"image"
	"sync"
	"time"

	"smilplay/media/notify"
)

// Projector has the pictures of cued objects ready when they are due. Its
// methods are safe for concurrent use.
//
// Each open decoder and each load has a goroutine, which Close ends.
type Projector struct {
	workers sync.WaitGroup
	changed chan struct{}
	packs   bool

	mu      sync.Mutex
	now     time.Duration
	tick    uint64    // counts the calls of Advance
	serial  uint64    // numbers frames and uses
	cues    []showing // by begin
	reels   []*reel
	sheets  map[*Object]*sheet
	held    int64         // the bytes in loaded sheets
	swept   time.Duration // when unused sheets were last looked for
	loading int           // how many sheets are being loaded
	arrival chan struct{} // closed when anything arrives; nil while nobody waits
	reports reports
	closed  bool
}

// NewProjector returns a projector at playing time zero, with an empty plan.
func NewProjector() *Projector {
	return &Projector{changed: make(chan struct{}, 1), sheets: map[*Object]*sheet{}, tick: 2}
}

// NewScreenProjector is NewProjector for pictures that a GPU will paint. It leaves video
// in Y'CbCr where it can, as images with a Packed method, which are slow to read otherwise.
func NewScreenProjector() *Projector {
	p := NewProjector()
	p.packs = true
	return p
}

// Close ends every decoder, waits for them, and unloads the drawings.
func (p *Projector) Close() {
	p.mu.Lock()
	sheets := p.sheets
	for _, r := range p.reels {
		r.cancel()
	}
	for _, s := range sheets {
		s.cancel()
	}
	p.closed, p.cues, p.reels, p.sheets = true, nil, nil, nil
	p.announce(false)
	p.mu.Unlock()
	p.workers.Wait()
	for o := range sheets {
		o.release()
	}
}

// Changed is signalled when a picture that Picture or Ready missed arrives.
func (p *Projector) Changed() <-chan struct{} { return p.changed }

// Reports returns the lags and failures of cues since it was last called.
func (p *Projector) Reports() ([]Lag, []Failure) {
	p.mu.Lock()
	defer p.mu.Unlock()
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
// picture that this playback last had, if any. The pixels stay as they are until
// the next Advance.
func (p *Projector) Picture(o *Object, v View) (Picture, bool) {
	picture, final, _ := p.look(o, v, false)
	return picture, final
}

// Await waits for the object's exact picture, and needs no cues. The pixels stay
// as they are until the next Advance.
func (p *Projector) Await(ctx context.Context, o *Object, v View) (Picture, error) {
	for {
		arrival := p.nextArrival()
		if picture, final, err := p.look(o, v, true); final {
			return picture, err
		}
		select {
		case <-arrival:
		case <-ctx.Done():
			return Picture{}, ctx.Err()
		}
	}
}

func (p *Projector) look(o *Object, v View, exact bool) (picture Picture, final bool, err error) {
	switch {
	case o.drawing != nil:
		return p.draw(o, v)
	case !o.info.Visible:
		return Picture{}, true, nil
	}
	return p.project(o, v, exact)
}

func (p *Projector) nextArrival() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.arrival == nil {
		p.arrival = make(chan struct{})
	}
	return p.arrival
}

// announce wakes Await, and the frame loop too if it has missed the news.
func (p *Projector) announce(missed bool) {
	if p.arrival != nil {
		close(p.arrival)
		p.arrival = nil
	}
	if missed {
		notify.Send(p.changed)
	}
}

// usage is when a reel or a sheet was last wanted.
type usage struct {
	tick, serial uint64
	at           time.Duration
}

func (p *Projector) use() usage {
	p.serial++
	return usage{p.tick, p.serial, p.now}
}

// current reports whether u was in this frame or the one before.
func (p *Projector) current(u usage) bool { return u.tick+1 >= p.tick }

package player

import (
	"cmp"
	"context"
	"path/filepath"
	"sync"
	"time"

	"smilplay/media"
	"smilplay/player/internal/clock"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// Desktop is how a presentation reaches outside its window. Either may be nil.
type Desktop struct {
	// Browse shows a web or mailto address.
	Browse func(address string) error
	// OpenPlayer plays a presentation in another window.
	OpenPlayer func(address string) error
}

// Player plays a presentation in real time. Its methods never wait for a disk,
// a network or a decoder, and are safe for concurrent use.
//
// It owns the planner's goroutine, one that relays the projector's news and one
// that prefetches. Close ends them.
type Player struct {
	presentation *Presentation
	desktop      Desktop
	mixer        *media.Mixer
	projector    *media.Projector
	clock        *clock.Clock
	stop         context.CancelFunc
	goroutines   sync.WaitGroup
	// changed wakes the window, and wake the planner.
	changed, wake chan struct{}

	mu sync.Mutex
	// live follows the clock. It only goes where the planner has been, so it finds
	// everything opened. Each of upcoming takes its place when its time comes.
	live     *stage.Stage
	upcoming []*stage.Stage
	// effects are those of stages that live has taken the place of.
	effects []stage.Effect
	orders  orders
	paused  bool
	camera  stage.Camera
	shot    *stage.Shot
	pointer pointer
	// hover is where the pointer is.
	hover stage.Pointer
}

// Play starts playing. The player must be closed.
func (p *Presentation) Play(ctx context.Context, desktop Desktop) *Player {
	canvas := p.catalog.Canvas(ctx, p.doc)
	pl := &Player{
		presentation: p, desktop: desktop, mixer: media.NewMixer(), projector: media.NewProjector(),
		changed: make(chan struct{}, 1), wake: make(chan struct{}, 1),
		shot: &stage.Shot{Scene: render.Scene{Width: canvas.X, Height: canvas.Y, Background: p.doc.Layout.Background()}},
	}
	pl.camera = stage.Camera{Scale: 1, Size: pl.projector.Size, Picture: pl.picture, Scrolled: map[int]render.Point{}}
	pl.clock = clock.Start(pl.mixer, func(err error) {
		p.report(Diagnostic{Code: "no-sound-device", Message: err.Error()})
	})
	pl.clock.SetPaused(false)
	ctx, pl.stop = context.WithCancel(ctx)
	prefetches, settings := make(prefetcher, maxPrefetches), p.settings
	settings.Prefetch = prefetches.add
	pl.goroutines.Go(func() { (&planner{Player: pl, ctx: ctx}).run(settings) })
	pl.goroutines.Go(func() { prefetches.run(ctx, p.catalog) })
	pl.goroutines.Go(func() { pl.relay(ctx) })
	return pl
}

// Close stops playing, and waits for every goroutine and decoder to end.
func (p *Player) Close() {
	p.stop()
	p.goroutines.Wait()
	p.clock.Close()
	p.mixer.Close()
	p.projector.Close()
}

func (p *Player) relay(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-p.projector.Changed():
			signal(p.changed)
			signal(p.wake)
		}
	}
}

func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (p *Player) picture(o *media.Object, v media.View, _ int) media.Picture {
	picture, _ := p.projector.Picture(o, v)
	return picture
}

// Frame returns the present scene, for scale device pixels per canvas pixel. It
// is valid until the next call, and holds for the time given unless Changed fires.
func (p *Player) Frame(scale float64) (*render.Scene, time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.camera.Scale = scale
	if p.catchUp(); p.live == nil {
		return &p.shot.Scene, time.Hour
	}
	p.projector.Advance(p.live.Now())
	p.shot = p.live.Shoot(&p.camera)
	holds := min(p.shot.Holds, time.Hour)
	if len(p.upcoming) > 0 {
		holds = min(holds, p.upcoming[0].Now()-p.live.Now())
	}
	if p.paused {
		holds = time.Hour
	}
	return &p.shot.Scene, holds
}

// catchUp brings the live stage to the time being heard. p.mu is held.
func (p *Player) catchUp() {
	now := p.clock.Now()
	for len(p.upcoming) > 0 && p.upcoming[0].Now() <= now {
		if p.live != nil {
			p.live.Advance(p.upcoming[0].Now())
			p.effects = append(p.effects, p.live.Effects()...)
		}
		p.live, p.upcoming = p.upcoming[0], p.upcoming[1:]
	}
	if p.live != nil {
		p.live.Advance(now)
	}
}

// Changed delivers a value when the last Frame is out of date early.
func (p *Player) Changed() <-chan struct{} { return p.changed }

// Title returns the title of the document that is playing, or else its file name.
func (p *Player) Title() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	doc := p.presentation.doc
	if p.live != nil {
		doc = p.live.Document()
	}
	return cmp.Or(doc.Layout.Title(), filepath.Base(doc.Name))
}

// Ended reports whether the presentation has played to its end.
func (p *Player) Ended() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.live == nil || len(p.upcoming) > 0 || p.orders.busy {
		return false
	}
	_, ended := p.live.End()
	return ended
}

// Paused reports whether playing is paused.
func (p *Player) Paused() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.paused
}

// SetPaused pauses or resumes.
func (p *Player) SetPaused(paused bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.setPaused(paused)
}

func (p *Player) setPaused(paused bool) {
	p.paused = paused
	p.clock.SetPaused(paused)
	signal(p.wake)
	signal(p.changed)
}

// SetVolume sets the loudness, from 0 to 1.
func (p *Player) SetVolume(volume float64) { p.clock.SetVolume(volume) }

// SeekBy moves forwards or backwards in the document that is playing.
func (p *Player) SeekBy(d time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.order(jump, func(s *stage.Stage) { s.SeekBy(d) })
}

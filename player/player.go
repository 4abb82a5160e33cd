package player

import (
	"cmp"
	"context"
	"image/color"
	"path/filepath"
	"sync"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/clock"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// Desktop is how a presentation reaches outside its window. The functions may be nil.
type Desktop struct {
	// Browse shows a web or mailto address.
	Browse func(address string) error
	// OpenPlayer plays a presentation in another window.
	OpenPlayer func(address string) error
	// Silent leaves the sound device alone. A process may have one player that is not.
	Silent bool
}

// Player plays a presentation in real time. Its methods never wait for a disk,
// a network or a decoder, and are safe for concurrent use.
//
// It owns the planner's goroutine, one that relays news, one that prefetches and
// two lookouts. Close ends them.
type Player struct {
	report     func(Diagnostic)
	desktop    Desktop
	mixer      *media.Mixer
	projector  *media.Projector
	clock      *clock.Clock
	stop       context.CancelFunc
	goroutines sync.WaitGroup
	// changed wakes the window, and wake the planner.
	changed, wake chan struct{}
	// resumed restarts the relay's watch, which rests during a pause.
	resumed chan struct{}

	mu sync.Mutex
	// live follows the clock. It only goes where the planner has been, so it finds
	// everything opened. Each of upcoming takes its place when its time comes.
	live     *stage.Stage
	upcoming []*stage.Stage
	// owned holds the presentations that it has yet to close.
	owned []*Presentation
	// loading is set from a Load until its first picture.
	loading bool
	// starved is set while the clock stands although it should run.
	starved bool
	// inputs counts the plans that input has made.
	inputs   int
	speed    float64
	lookouts lookouts
	ledger   ledger
	// effects are those of stages that live has taken the place of.
	effects []stage.Effect
	orders  orders
	paused  bool
	camera  stage.Camera
	shot    *stage.Shot
	pointer pointer
	// textLink has the focus, if it is in the shot.
	textLink textLink
	// hover is where the pointer is.
	hover stage.Pointer
}

// NewPlayer returns an idle player, which must be closed. report is
// told of problems that belong to no document.
func NewPlayer(ctx context.Context, desktop Desktop, report func(Diagnostic)) *Player {
	one := func() chan struct{} { return make(chan struct{}, 1) }
	p := &Player{
		report: report, desktop: desktop, mixer: media.NewMixer(), projector: media.NewScreenProjector(),
		changed: one(), wake: one(), resumed: one(), lookouts: lookouts{surveys: one(), previews: one()}, shot: blankShot(), speed: 1,
	}
	p.camera = stage.Camera{Scale: 1, Size: p.projector.Size, Picture: p.picture, Scrolled: map[int]render.Point{}}
	if desktop.Silent {
		p.clock = clock.StartSilent(p.mixer)
	} else {
		p.clock = clock.Start(p.mixer, func(err error) { report(Diagnostic{Code: "no-sound-device", Message: err.Error()}) })
	}
	ctx, p.stop = context.WithCancel(ctx)
	prefetches, l := make(prefetcher, maxPrefetches), &p.lookouts
	p.goroutines.Go((&planner{Player: p, ctx: ctx, prefetches: prefetches}).run)
	p.goroutines.Go(func() { prefetches.run(ctx, p.horizon) })
	p.goroutines.Go(func() { p.relay(ctx) })
	p.goroutines.Go(func() { p.work(ctx, l.surveys, &l.stopSurvey, p.survey) })
	p.goroutines.Go(func() { p.work(ctx, l.previews, &l.stopPreview, p.glance) })
	return p
}

func blankShot() *stage.Shot {
	return &stage.Shot{Scene: render.Scene{Width: 640, Height: 480, Background: color.NRGBA{A: 0xff}}}
}

// Close stops playing, and waits for every goroutine and decoder to end.
func (p *Player) Close() {
	p.stop()
	p.goroutines.Wait()
	p.mu.Lock()
	if p.catchUp(); p.live != nil {
		p.ledger.see(nil, p.live.WallClock())
	}
	p.mu.Unlock()
	p.clock.Close()
	p.mixer.Close()
	p.projector.Close()
	for _, presentation := range p.owned {
		_ = presentation.Close() // Only temporary files can be left.
	}
}

// relay passes on the projector's news, and notices when the clock is starved.
func (p *Player) relay(ctx context.Context) {
	const patience = 500 * time.Millisecond
	watch := time.NewTicker(patience)
	defer watch.Stop()
	for before := time.Duration(-1); ; {
		select {
		case <-ctx.Done():
			return
		case <-p.projector.Changed():
			notify.Send(p.changed)
			notify.Send(p.wake)
		case <-p.resumed:
			before = -1
			watch.Reset(patience)
		case <-watch.C:
			now := p.clock.Now()
			p.mu.Lock()
			starved := now == before && !p.paused && p.live != nil
			if before = now; p.paused {
				watch.Stop()
			}
			if starved != p.starved {
				p.starved = starved
				notify.Send(p.changed)
			}
			p.mu.Unlock()
		}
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
	p.textLink.mark(&p.shot.Scene)
	if p.live.Kiosk() {
		p.ledger.see(p.ledger.look(p.live), p.live.WallClock())
	}
	holds := min(p.shot.Holds, time.Hour)
	if len(p.upcoming) > 0 {
		holds = min(holds, p.upcoming[0].Now()-p.live.Now())
	}
	if p.paused {
		holds = time.Hour
	}
	return &p.shot.Scene, time.Duration(float64(holds) / p.speed)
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
	if p.live == nil {
		return ""
	}
	doc := p.live.Document()
	return cmp.Or(doc.Layout.Title(), filepath.Base(doc.Name))
}

// Status returns where the player is.
func (p *Player) Status() Status {
	p.mu.Lock()
	defer p.mu.Unlock()
	status := Status{State: Playing, Position: p.position()}
	switch {
	case p.loading:
		return Status{State: Loading}
	case p.live == nil:
		return Status{}
	case p.ended():
		status.State = Ended
	case p.starved:
		status.State = Buffering
	}
	status.Address, status.CanGoBack = p.live.Document().Address(), p.live.CanGoBack()
	status.WallClock = p.live.WallClock()
	return status
}

// Ended reports whether the presentation has played to its end.
func (p *Player) Ended() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.ended()
}

func (p *Player) ended() bool {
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
	if p.paused && !paused {
		notify.Send(p.resumed)
	}
	p.paused, p.starved = paused, false
	p.clock.SetPaused(paused)
	notify.Send(p.wake)
	notify.Send(p.changed)
}

// SetVolume sets the loudness, from 0 to 1.
func (p *Player) SetVolume(volume float64) { p.clock.SetVolume(volume) }

// SetSpeed sets how fast time passes, from 0.25 to 4. Sound keeps its pitch.
func (p *Player) SetSpeed(speed float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.speed = min(max(speed, 0.25), 4)
	p.clock.SetSpeed(p.speed)
	notify.Send(p.changed)
}

package player

import (
	"context"
	"image"
	"sync"
	"time"

	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player/internal/clock"
	"smilplay/player/internal/loader"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// Desktop is how a presentation reaches outside its window. The functions may be nil.
type Desktop struct {
	// Browse shows a web or mailto address.
	Browse func(address string) error
	// OpenPlayer plays a presentation in another window.
	OpenPlayer func(address string) error
	// Silent leaves the sound device alone.
	Silent bool
	// AudioDelay is how much later than its driver says the sound is heard, as through
	// Bluetooth or a television. The picture waits that long. It is kept from -1 s to 1 s.
	AudioDelay time.Duration
}

// Player plays a presentation in real time. Its methods never wait for a disk,
// a network or a decoder, and are safe for concurrent use.
//
// It owns six goroutines, which Close ends: the planner's, the prefetcher's, the
// monitor's, and one each for the outline, the preview and the preparing of seeks.
type Player struct {
	clock      *clock.Clock
	mixer      *media.Mixer
	projector  *media.Projector
	loader     *loader.Loader
	stop       context.CancelFunc
	goroutines sync.WaitGroup

	// shared.mu also guards the fields after it.
	shared       *sharedState
	view         view
	outliner     outliner
	previewer    previewer
	seekPreparer seekPreparer
	plays        playRecorder
	speed        float64
	// vacant is what Vacant last said, and active is memory for activeIn.
	vacant bool
	active []stage.ActiveMedia
}

// NewPlayer returns an idle player, which must be closed. report is told of
// problems that belong to no document, from any goroutine. It may be nil.
func NewPlayer(ctx context.Context, desktop Desktop, report func(Diagnostic)) *Player {
	report = orIgnore(report)
	p := &Player{mixer: media.NewMixer(), projector: media.NewScreenProjector(), speed: 1}
	if desktop.Silent {
		p.clock = clock.StartSilent(p.mixer)
	} else {
		p.clock = clock.Start(p.mixer, clock.Options{
			Delay:     desktop.AudioDelay,
			SoundLost: func(err error) { report(Diagnostic{Code: "no-sound-device", Message: err.Error()}) },
			SoundBack: func() { report(Diagnostic{Severity: Hint, Code: "sound-is-back", Message: "sound is back"}) },
		})
	}
	p.shared = newSharedState(p.clock)
	p.loader = loader.New(p.shared.wake)
	p.view.init(p.projector, p.shared.changed)
	p.outliner.job, p.previewer.job, p.seekPreparer.job = newJob(p.shared), newJob(p.shared), newJob(p.shared)

	prefetcher := newPrefetcher()
	planner := &planner{
		shared: p.shared, clock: p.clock, mixer: p.mixer, projector: p.projector, prefetcher: prefetcher, loader: p.loader,
		desktop: desktop, report: report, unloaded: p.view.blank, replaced: p.forgetDocuments, skipped: p.plays.skipped,
	}
	ctx, p.stop = context.WithCancel(ctx)
	p.goroutines.Go(func() { planner.run(ctx) })
	p.goroutines.Go(func() { prefetcher.run(ctx, p.horizon) })
	p.goroutines.Go(func() { monitor(ctx, p.shared, p.projector) })
	p.goroutines.Go(func() { p.outliner.job.run(ctx, p.outliner.work) })
	p.goroutines.Go(func() { p.previewer.job.run(ctx, p.previewer.work) })
	p.goroutines.Go(func() { p.seekPreparer.job.run(ctx, p.seekPreparer.work) })
	return p
}

// forgetDocuments drops what refers to a presentation that is about to be closed.
// shared.mu is held.
func (p *Player) forgetDocuments() {
	p.outliner.cancel()
	p.previewer.cancel()
	p.seekPreparer.cancel()
	p.loader.Forget()
	clear(p.plays.skippedAt)
	clear(p.view.composer.Scrolled)
}

// lastSendWait is how long Close waits for a send that is under way.
const lastSendWait = 300 * time.Millisecond

// Close stops playing, and waits for every goroutine and decoder to end.
func (p *Player) Close() {
	p.stop()
	p.goroutines.Wait()
	p.shared.mu.Lock()
	live := p.shared.present()
	if live != nil {
		p.plays.record(&output{wall: p.shared.timeOfDay(), now: live.Now(), stalls: &p.shared.stalls})
	}
	p.shared.mu.Unlock()
	p.clock.Close()
	if live != nil { // What the last click sent should still arrive.
		ctx, cancel := context.WithTimeout(context.Background(), lastSendWait)
		defer cancel()
		live.Sender().Wait(ctx)
	}
	p.loader.Close()
	p.mixer.Close()
	p.projector.Close()
	for _, presentation := range p.shared.owned {
		_ = presentation.Close() // Only temporary files can be left.
	}
}

// Load plays a presentation, or nothing for nil. The player closes it when it has
// done with it.
func (p *Player) Load(presentation *Presentation) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.load(loadRequest{presentation: presentation})
	p.shared.setPaused(false)
}

// Reload is Load for another version of what is playing. It starts at the same
// position, and the old picture stays until it does.
func (p *Player) Reload(presentation *Presentation) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.load(loadRequest{presentation: presentation, keepsPosition: true})
}

// Enqueue has a presentation take over when the item that plays has ended, with
// no gap. Like Load, it makes the presentation the player's to close.
func (p *Player) Enqueue(presentation *Presentation) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.idle() || p.shared.paused {
		p.load(loadRequest{presentation: presentation})
		p.shared.setPaused(false)
		return
	}
	p.shared.enqueue(presentation)
}

func (p *Player) load(next loadRequest) {
	if next.presentation != nil && p.shared.live == nil {
		// The window can take its size before the first picture.
		if canvas, known := next.presentation.doc.KnownCanvas(); known {
			p.view.frame.Scene.Width, p.view.frame.Scene.Height = canvas.X, canvas.Y
		}
	}
	p.shared.load(next)
}

// Frame returns the present scene, for scale device pixels per canvas pixel. It
// is valid until the next call, and holds for the time given unless Changed fires.
func (p *Player) Frame(scale float64) (*render.Scene, time.Duration) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if scale != p.shared.scale && scale > 0 && p.shared.scale > 0 {
		p.projector.Rescale(scale / p.shared.scale)
	}
	p.shared.scale, p.view.composer.Scale = scale, scale
	notify.Send(p.shared.framed)
	live := p.shared.present()
	if live == nil {
		return &p.view.frame.Scene, time.Hour
	}
	p.projector.Advance(live.Now())
	p.shared.framedAt = live.Now()
	p.view.compose(live)
	p.seekPreparer.ask(live)
	if live.Kiosk() {
		p.plays.record(&output{
			wall: p.shared.timeOfDay(), now: live.Now(), active: p.activeIn(live), shown: p.view.frame.Shown,
			audible: p.clock.Audible(), stalls: &p.shared.stalls,
		})
	}
	holds := min(p.view.frame.Holds, time.Hour)
	if upcoming := p.shared.upcoming; len(upcoming) > 0 {
		holds = min(holds, upcoming[0].Now()-live.Now())
	}
	if p.shared.paused {
		holds = time.Hour
	}
	return &p.view.frame.Scene, time.Duration(float64(holds) / p.speed)
}

// Changed delivers a value when the last Frame is out of date early.
func (p *Player) Changed() <-chan struct{} { return p.shared.changed }

// Picture returns the last Frame, at the size that it is shown or else the canvas's.
func (p *Player) Picture() *image.RGBA {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	return painted(&p.view.frame.Scene, max(p.view.composer.Scale, 1))
}

// Paused reports whether playing is paused.
func (p *Player) Paused() bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	return p.shared.paused
}

// SetPaused pauses or resumes.
func (p *Player) SetPaused(paused bool) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.setPaused(paused)
}

// SetVolume sets the loudness, from 0 to 1.
func (p *Player) SetVolume(volume float64) { p.clock.SetVolume(volume) }

// SetSpeed sets how fast time passes, from 0.25 to 4. Sound keeps its pitch.
func (p *Player) SetSpeed(speed float64) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.speed = min(max(speed, 0.25), 4)
	p.clock.SetSpeed(p.speed)
	notify.Send(p.shared.changed)
}

// Package app is the program behind the window: it opens presentations for a player, applies and stores
// the user's settings, and watches files. Start with App, then request.go.
package app

import (
	"context"
	"image"
	"sync"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/media"
	"smilplay/media/notify"
	"smilplay/player"
	"smilplay/render/window"
)

// closeTimeout leaves the player time to finish a send and remove its temporary files.
const closeTimeout = 400 * time.Millisecond

// Options are what an App starts with. No function may be nil, and any goroutine may call them.
type Options struct {
	// Play is how presentations are opened, the stored preferences included. Its
	// Start and Inputs are for the one given to Begin.
	Play player.Options
	// SystemLanguages are used while Play.Preferences has none.
	SystemLanguages []string
	Volume          float64
	Muted           bool
	// Watch reloads a presentation when its files change.
	Watch   bool
	Desktop player.Desktop
	// Stored is what Store held at the start.
	Store  config.Store
	Stored config.Settings
	// Warn is told of problems that do not stop playing.
	Warn func(error)
	// Fail is told why a presentation did not open, and whether an earlier version still plays.
	Fail func(err error, playing bool)
}

// App implements window.App, and is safe for concurrent use. Its goroutines open presentations, forward
// the player's changes, save settings and watch files. Others last as long as a dialog or a screenshot.
// Close ends them all.
type App struct {
	*player.Player
	options    Options
	ctx        context.Context
	stop       context.CancelFunc
	goroutines sync.WaitGroup
	// changed wakes the window, and requested wakes serveRequests.
	changed, requested chan struct{}
	saver              *settingsSaver
	watcher            *watcher // nil unless watching
	demo               demo
	typesetter         media.Typesetter

	mu sync.Mutex
	// pending is the request that waits to be executed. cancelRequest cancels the latest request.
	pending       *request
	cancelRequest context.CancelFunc
	// wanted is what the user last asked for, and state is Playing once the player has it.
	wanted  request
	state   window.State
	problem *window.Problem
	failed  bool
	// pendingRecent is the key of what has been loaded, until it is added to the recent files.
	pendingRecent string

	preferences   player.Preferences
	customTests   map[string]bool // the custom tests of the wanted presentation
	speed, volume float64
	muted         bool
	notice        *string
	browsing      bool
	outline       outlineCache
}

var _ window.App = (*App)(nil)

// New returns an App at the welcome screen. It must be closed.
func New(ctx context.Context, o Options) *App {
	a := &App{
		options: o, changed: make(chan struct{}, 1), requested: make(chan struct{}, 1), cancelRequest: func() {},
		saver: newSettingsSaver(o.Store, o.Stored, o.Warn), preferences: o.Play.Preferences,
		speed: 1, volume: o.Volume, muted: o.Muted,
	}
	a.ctx, a.stop = context.WithCancel(ctx)
	// The player outlives ctx, so that Close can still ask where it is.
	a.Player = player.NewPlayer(context.WithoutCancel(ctx), o.Desktop, o.Play.Report)
	a.applyVolume()
	if o.Watch {
		a.startWatching()
	}
	a.goroutines.Go(a.serveRequests)
	a.goroutines.Go(a.forwardChanges)
	a.goroutines.Go(func() { a.saver.run(a.ctx, a.savePosition) })
	return a
}

// Close saves the settings and stops playing. The program is about to end, so it leaves behind whatever
// cannot be interrupted, such as a parse or a read from a dead disk.
func (a *App) Close() {
	a.stop()
	runBriefly(a.goroutines.Wait)
	a.savePosition()
	a.saver.save()
	runBriefly(func() {
		a.Player.Close()
		a.goroutines.Wait()
		a.demo.remove()
	})
}

// runBriefly runs f in a goroutine, and waits for it no longer than closeTimeout.
func runBriefly(f func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		f()
	}()
	select {
	case <-done:
	case <-time.After(closeTimeout):
	}
}

func (a *App) forwardChanges() {
	changed := a.Player.Changed()
	for {
		select {
		case <-a.ctx.Done():
			return
		case <-changed:
			notify.Send(a.changed)
			a.addToRecent()
		}
	}
}

// update changes the App under its lock, and tells the window.
func (a *App) update(change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change()
	notify.Send(a.changed)
}

func (a *App) showNotice(text string) { a.update(func() { a.notice = &text }) }

// playing reports whether the player has what the user last asked for.
func (a *App) playing() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.state == window.Playing
}

// Failed reports whether the last attempt to open a presentation failed.
func (a *App) Failed() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.failed
}

// Changed implements window.App.
func (a *App) Changed() <-chan struct{} { return a.changed }

// Title implements window.App.
func (a *App) Title() string {
	if !a.playing() {
		return ""
	}
	return plainTitle(a.Player.Title())
}

// Ended implements window.App.
func (a *App) Ended() bool { return a.playing() && a.Player.Ended() }

// Status implements window.App.
func (a *App) Status() window.Status {
	a.mu.Lock()
	s := window.Status{State: a.state, Speed: a.speed, Volume: a.volume, Muted: a.muted, Problem: a.problem, Notice: a.notice}
	a.mu.Unlock()
	if s.State != window.Playing {
		return s
	}
	p := a.Player.Status()
	s.Position, s.CanGoBack = p.Position, p.CanGoBack
	switch p.State {
	case player.Idle, player.Loading:
		s.State = window.Loading
	case player.Buffering:
		s.State = window.Buffering
	case player.Ended:
		s.State = window.Ended
	}
	return s
}

// SetSpeed implements window.App.
func (a *App) SetSpeed(speed float64) {
	a.Player.SetSpeed(speed)
	a.update(func() { a.speed = min(max(speed, 0.25), 4) })
}

// SetVolume implements window.App.
func (a *App) SetVolume(volume float64) {
	volume = min(max(volume, 0), 1)
	a.update(func() { a.volume = volume })
	a.applyVolume()
	a.saver.change(func(s *config.Settings) { s.Volume = volume })
}

// SetMuted implements window.App.
func (a *App) SetMuted(muted bool) {
	a.update(func() { a.muted = muted })
	a.applyVolume()
}

func (a *App) applyVolume() {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.muted {
		a.Player.SetVolume(0)
	} else {
		a.Player.SetVolume(a.volume)
	}
}

// Resized implements window.App.
func (a *App) Resized(size image.Point) {
	a.saver.change(func(s *config.Settings) { s.WindowWidth, s.WindowHeight = size.X, size.Y })
}

// Typeset implements window.App.
func (a *App) Typeset(l window.Label) *image.RGBA { return a.typesetter.Typeset(media.Label(l)) }

package app

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"smilplay/cmd/smilplay/internal/desktop"
	"smilplay/media/notify"
	"smilplay/player"
	"smilplay/render/window"
)

type action uint8

const (
	goHome action = iota
	openAddress
	openDemo
	reloadPlaying
)

// request is something to do that may wait for a disk or a network.
type request struct {
	action  action
	address string
	where   location
	// first marks the presentation of the command line, and exact that it said where to start.
	first, exact bool
	ctx          context.Context
	// done is closed when the request has been carried out or abandoned.
	done chan struct{}
}

// Begin opens the presentation of the command line: at Options.Play.Start if exact
// is set, else where it was left. The channel closes once it plays or has failed.
func (a *App) Begin(address string, exact bool) <-chan struct{} {
	return a.ask(request{action: openAddress, address: address, first: true, exact: exact})
}

// Open implements window.App.
func (a *App) Open(address string) { a.ask(request{action: openAddress, address: address}) }

// Demo implements window.App.
func (a *App) Demo() { a.ask(request{action: openDemo}) }

// Home implements window.App.
func (a *App) Home() { a.ask(request{action: goHome}) }

// Browse implements window.App.
func (a *App) Browse() {
	var already bool
	a.update(func() { already, a.browsing = a.browsing, true })
	if already {
		return
	}
	a.goroutines.Go(func() {
		defer a.update(func() { a.browsing = false })
		switch path, err := desktop.ChooseFile(a.ctx); {
		case a.ctx.Err() != nil:
		case errors.Is(err, desktop.ErrNoDialog):
			a.notify("There is no file dialog: install zenity or kdialog, or drop a file on the window")
		case err != nil:
			a.options.Warn(err)
			a.notify("The file dialog failed: " + err.Error())
		case path != "":
			a.Open(path)
		}
	})
}

// OpenEach opens the addresses that arrive on a channel, until it or the App closes.
func (a *App) OpenEach(addresses <-chan string) {
	a.goroutines.Go(func() {
		for {
			select {
			case <-a.ctx.Done():
				return
			case address, ok := <-addresses:
				if !ok {
					return
				}
				a.Open(address)
			}
		}
	})
}

func (a *App) ask(r request) (done <-chan struct{}) {
	r.where = locate(r.address)
	tests := a.memory.recall(r.where.stored).CustomTests
	a.update(func() {
		a.wanted, a.state, a.problem, a.tests = r, window.Loading, nil, map[string]bool{}
		if r.action == goHome {
			a.state = window.Welcome
		}
		maps.Copy(a.tests, tests)
		maps.Copy(a.tests, a.options.Play.Preferences.CustomTests)
		done = a.submit(r)
	})
	return done
}

// reload opens anew what is playing, or tries again what is not yet.
func (a *App) reload() {
	a.update(func() {
		switch a.state {
		case window.Playing:
			a.submit(request{action: reloadPlaying, first: a.wanted.first})
		case window.Loading, window.Failed:
			a.submit(a.wanted)
		}
	})
}

// submit puts r in the place of every earlier request. a.mu is held.
func (a *App) submit(r request) <-chan struct{} {
	a.abandon()
	if a.next != nil {
		close(a.next.done)
	}
	r.ctx, a.abandon = context.WithCancel(a.ctx)
	r.done = make(chan struct{})
	a.next = &r
	notify.Send(a.asked)
	return r.done
}

// serve carries out requests. No other goroutine loads the player.
func (a *App) serve() {
	for {
		select {
		case <-a.ctx.Done():
			return
		case <-a.asked:
		}
		a.mu.Lock()
		r := a.next
		a.next = nil
		a.mu.Unlock()
		if r != nil {
			a.carryOut(*r)
			close(r.done)
		}
	}
}

func (a *App) carryOut(r request) {
	a.watcher.reading()
	if r.action == reloadPlaying {
		a.settle(r, a.reopen(r))
		return
	}
	a.update(func() { a.unlisted = "" })
	if a.Player.Status().State != player.Idle {
		a.keepPosition()
		a.Load(nil)
	}
	if r.action != goHome {
		a.settle(r, a.open(r))
	}
}

func (a *App) open(r request) (err error) {
	if r.action == openDemo {
		if r.address, err = a.demo.unpack(); err != nil {
			return fmt.Errorf("unpack the demo: %w", err)
		}
	}
	where := r.where
	// Before reading, so that no save goes unseen.
	a.watcher.watch([]string{where.path})
	o := a.playOptions(r)
	var resume time.Duration
	if !r.exact && where.fragment == "" {
		entry := a.memory.recall(where.stored)
		resume = entry.Resume()
		o.Start = resume
	}
	p, err := player.Open(r.ctx, r.address, o)
	if err != nil {
		return err
	}
	if r.ctx.Err() != nil {
		return p.Close()
	}
	a.Load(p)
	if resume > 0 {
		a.notify("Resumed at " + clockText(resume))
	}
	a.update(func() { a.unlisted = where.stored })
	a.listAsRecent()
	return nil
}

func (a *App) reopen(r request) error {
	o, status := a.playOptions(r), a.Player.Status()
	if status.Address == "" {
		// It has yet to start, so there is no position to keep.
		a.mu.Lock()
		wanted := a.wanted
		a.mu.Unlock()
		wanted.ctx = r.ctx
		return a.open(wanted)
	}
	if !o.Now.IsZero() {
		o.Now = o.Now.Add(status.Position - o.Start)
	}
	p, err := player.Open(r.ctx, status.Address, o)
	if err != nil {
		return err
	}
	if r.ctx.Err() != nil {
		return p.Close()
	}
	a.Reload(p)
	return nil
}

func (a *App) playOptions(r request) player.Options {
	a.mu.Lock()
	defer a.mu.Unlock()
	o := a.options.Play
	o.Preferences = a.preferences
	o.Preferences.CustomTests = maps.Clone(a.tests)
	if len(o.Preferences.Languages) == 0 {
		o.Preferences.Languages = a.options.SystemLanguages
	}
	if !r.first {
		o.Start, o.Inputs = 0, nil
	}
	return o
}

// settle shows how a request went, unless another has taken its place.
func (a *App) settle(r request, err error) {
	problem := problemOf(err)
	playing := err == nil || r.action == reloadPlaying
	var current bool
	a.update(func() {
		if current = r.ctx.Err() == nil; !current {
			return
		}
		a.problem, a.failed, a.state = problem, err != nil, window.Failed
		if playing {
			a.state = window.Playing
		}
	})
	if !current {
		return
	}
	a.watcher.watch(a.watched())
	if err != nil {
		a.options.Fail(err, playing)
	}
}

// clockText returns a time as 12:34 or 1:02:03.
func clockText(d time.Duration) string {
	s := int64(d / time.Second)
	if s < 3600 {
		return fmt.Sprintf("%d:%02d", s/60, s%60)
	}
	return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
}

package app

import (
	"context"
	"maps"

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
	action   action
	address  string
	location location
	// hasStart is set if the command line said where to start.
	fromCommandLine, hasStart bool
	ctx                       context.Context
	// done is closed when the request has been carried out or abandoned.
	done chan struct{}
}

func (a *App) submit(r request) (done <-chan struct{}) {
	r.location = locate(r.address)
	tests := a.saver.recentEntry(r.location.key).CustomTests
	a.update(func() {
		a.wanted, a.state, a.problem, a.customTests = r, window.Loading, nil, map[string]bool{}
		if r.action == goHome {
			a.state = window.Welcome
		}
		maps.Copy(a.customTests, tests)
		maps.Copy(a.customTests, a.options.Play.Preferences.CustomTests)
		done = a.replaceRequest(r)
	})
	return done
}

// reload opens anew what is playing, or tries again what is not yet.
func (a *App) reload() {
	a.update(func() {
		switch a.state {
		case window.Playing:
			a.replaceRequest(request{action: reloadPlaying, fromCommandLine: a.wanted.fromCommandLine})
		case window.Loading, window.Failed:
			a.replaceRequest(a.wanted)
		}
	})
}

// replaceRequest cancels every earlier request and queues r. The caller holds a.mu.
func (a *App) replaceRequest(r request) <-chan struct{} {
	a.cancelRequest()
	if a.pending != nil {
		close(a.pending.done)
	}
	r.ctx, a.cancelRequest = context.WithCancel(a.ctx)
	r.done = make(chan struct{})
	a.pending = &r
	notify.Send(a.requested)
	return r.done
}

// serveRequests executes requests until the App closes. No other goroutine loads the player.
func (a *App) serveRequests() {
	for {
		select {
		case <-a.ctx.Done():
			return
		case <-a.requested:
		}
		a.mu.Lock()
		r := a.pending
		a.pending = nil
		a.mu.Unlock()
		if r != nil {
			a.execute(*r)
			close(r.done)
		}
	}
}

func (a *App) execute(r request) {
	a.watcher.markRead()
	if r.action == reloadPlaying {
		a.showResult(r, a.reopen(r))
		return
	}
	a.update(func() { a.pendingRecent = "" })
	if a.Player.Status().State != player.Idle {
		a.savePosition()
		a.Load(nil)
	}
	if r.action != goHome {
		a.showResult(r, a.open(r))
	}
}

// showResult shows whether a request succeeded, unless another has replaced it.
func (a *App) showResult(r request, err error) {
	problem := problemOf(err)
	playing := err == nil || r.action == reloadPlaying
	var current bool
	a.update(func() {
		current = r.ctx.Err() == nil
		if !current {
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
	a.watcher.watch(a.filesToWatch())
	if err != nil {
		a.options.Fail(err, playing)
	}
}

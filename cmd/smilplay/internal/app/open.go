package app

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"smilplay/cmd/smilplay/internal/desktop"
	"smilplay/player"
)

// Begin opens the presentation of the command line: at Options.Play.Start if hasStart
// is set, else where it was left. The channel closes once it plays or has failed.
func (a *App) Begin(address string, hasStart bool) <-chan struct{} {
	return a.submit(request{action: openAddress, address: address, fromCommandLine: true, hasStart: hasStart})
}

// Open implements window.App.
func (a *App) Open(address string) { a.submit(request{action: openAddress, address: address}) }

// Demo implements window.App.
func (a *App) Demo() { a.submit(request{action: openDemo}) }

// Home implements window.App.
func (a *App) Home() { a.submit(request{action: goHome}) }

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
			a.showNotice("There is no file dialog: install zenity or kdialog, or drop a file on the window")
		case err != nil:
			a.options.Warn(err)
			a.showNotice("The file dialog failed: " + err.Error())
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

func (a *App) open(r request) (err error) {
	if r.action == openDemo {
		r.address, err = a.demo.unpack()
		if err != nil {
			return fmt.Errorf("unpack the demo: %w", err)
		}
	}
	loc := r.location
	// Watching starts before reading, so that no save is missed.
	a.watcher.watch([]string{loc.path})
	o := a.playOptions(r)
	var resume time.Duration
	if !r.hasStart && loc.fragment == "" {
		entry := a.saver.recentEntry(loc.key)
		resume = entry.Resume()
		o.Start = resume
	}
	p, err := openPresentation(r.ctx, r.address, o)
	if err != nil {
		return err
	}
	a.Load(p)
	if resume > 0 {
		a.showNotice("Resumed at " + formatTime(resume))
	}
	a.update(func() { a.pendingRecent = loc.key })
	a.addToRecent()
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
	p, err := openPresentation(r.ctx, status.Address, o)
	if err != nil {
		return err
	}
	a.Reload(p)
	return nil
}

// openPresentation is player.Open, but returns as soon as ctx ends. Parsing cannot be cancelled, so its
// goroutine then runs on alone, and closes what it has opened.
func openPresentation(ctx context.Context, address string, o player.Options) (*player.Presentation, error) {
	type result struct {
		presentation *player.Presentation
		err          error
	}
	done := make(chan result)
	go func() {
		p, err := player.Open(ctx, address, o)
		if ctx.Err() == nil {
			select {
			case done <- result{p, err}:
				return
			case <-ctx.Done():
			}
		}
		if err == nil {
			_ = p.Close() // Only temporary files can be left.
		}
	}()
	select {
	case r := <-done:
		return r.presentation, r.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (a *App) playOptions(r request) player.Options {
	a.mu.Lock()
	defer a.mu.Unlock()
	o := a.options.Play
	o.Preferences = a.preferences
	o.Preferences.CustomTests = maps.Clone(a.customTests)
	if len(o.Preferences.Languages) == 0 {
		o.Preferences.Languages = a.options.SystemLanguages
	}
	if !r.fromCommandLine {
		o.Start, o.Inputs = 0, nil
	}
	return o
}

package app

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"smilplay/media/notify"
	"smilplay/render/window"
)

const (
	// quietTime is how long files must rest before they are read: a save is several events.
	quietTime = 150 * time.Millisecond
	// reviewInterval is how soon the files of a link that was followed, or a new folder, are watched.
	reviewInterval = time.Second
)

func (a *App) startWatching() {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		a.options.Warn(fmt.Errorf("cannot watch files: %w", err))
		return
	}
	a.watcher = &watcher{events: events, warn: a.options.Warn, missed: make(chan struct{}, 1)}
	a.goroutines.Go(func() { a.watcher.run(a.ctx, a.watched, a.reload) })
}

// watched returns the files that the presentation, or the failure to open it, depends on.
func (a *App) watched() []string {
	if a.watcher == nil {
		return nil
	}
	a.mu.Lock()
	state, wanted, problem := a.state, a.wanted.where.path, a.problem
	a.mu.Unlock()
	files := []string{wanted}
	if state == window.Playing {
		// A link may have led away from what was opened.
		if playing := a.Files(); playing != nil {
			files = playing
		}
	}
	if problem != nil {
		files = append(files, locate(problem.File).path)
	}
	return files
}

// watcher watches files through their folders, because many editors save by putting a
// new file in the place of the old.
type watcher struct {
	events *fsnotify.Watcher
	warn   func(error)
	once   sync.Once
	// missed stands for an event that came before its file was watched.
	missed chan struct{}

	mu sync.Mutex
	// names are the files and the folders above them that do not exist yet.
	names map[string]bool
	// readAt is when the presentation was last opened.
	readAt time.Time
}

// reading says that the files are about to be read. A nil watcher does nothing.
func (w *watcher) reading() {
	if w != nil {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.readAt = time.Now()
	}
}

// justSaved reports whether a file may have been saved after it was read but before it was watched.
func (w *watcher) justSaved(name string) bool {
	info, err := os.Stat(name)
	if err != nil {
		return false
	}
	age := time.Since(info.ModTime())
	return info.ModTime().After(w.readAt) && age >= 0 && age < 3*reviewInterval
}

// watch replaces the files that are watched. A nil watcher does nothing.
func (w *watcher) watch(files []string) {
	if w == nil {
		return
	}
	names, folders := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		if file == "" {
			continue
		}
		if target, err := filepath.EvalSymlinks(file); err == nil {
			names[target], folders[filepath.Dir(target)] = true, true
		}
		if name := entryOf(file); name != "" {
			names[name], folders[filepath.Dir(name)] = true, true
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, folder := range w.events.WatchList() {
		if !folders[folder] {
			_ = w.events.Remove(folder) // It may have just been deleted.
		}
		delete(folders, folder)
	}
	for folder := range folders {
		if err := w.events.Add(folder); err != nil && !errors.Is(err, fsnotify.ErrClosed) {
			w.once.Do(func() { w.warn(fmt.Errorf("cannot watch %s: %w", folder, err)) })
		}
	}
	for name := range names {
		if !w.names[name] && w.justSaved(name) {
			notify.Send(w.missed)
		}
	}
	w.names = names
}

// entryOf returns the name by which events will speak of a file or, if its folder is
// missing, of the first missing folder on the way to it.
func entryOf(file string) string {
	file, err := filepath.Abs(file)
	if err != nil {
		return ""
	}
	for ; filepath.Dir(file) != file; file = filepath.Dir(file) {
		if folder, err := filepath.EvalSymlinks(filepath.Dir(file)); err == nil {
			return filepath.Join(folder, filepath.Base(file))
		}
	}
	return ""
}

func (w *watcher) concerns(event fsnotify.Event) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	// Indexers and virus scanners change attributes all the time.
	return event.Op != fsnotify.Chmod && w.names[filepath.Clean(event.Name)]
}

// run calls changed after each burst of changes to files, until ctx ends.
func (w *watcher) run(ctx context.Context, files func() []string, changed func()) {
	defer w.events.Close()
	review := time.NewTicker(reviewInterval)
	defer review.Stop()
	var quiet <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-review.C:
			w.watch(files())
		case <-w.missed:
			quiet = time.After(quietTime)
		case event := <-w.events.Events:
			if w.concerns(event) {
				quiet = time.After(quietTime)
			}
		case err := <-w.events.Errors:
			if errors.Is(err, fsnotify.ErrEventOverflow) {
				quiet = time.After(quietTime) // A save may be among what was lost.
			} else {
				w.once.Do(func() { w.warn(fmt.Errorf("watch files: %w", err)) })
			}
		case <-quiet:
			changed()
		}
	}
}

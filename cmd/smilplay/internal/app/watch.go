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
	// debounceTime is how long files must rest before they are read: a save is several events.
	debounceTime = 150 * time.Millisecond
	// rescanInterval is how soon the files of a link that was followed, or a new folder, are watched.
	rescanInterval = time.Second
)

func (a *App) startWatching() {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		a.options.Warn(fmt.Errorf("cannot watch files: %w", err))
		return
	}
	a.watcher = &watcher{events: events, warn: a.options.Warn, missed: make(chan struct{}, 1)}
	a.goroutines.Go(func() { a.watcher.run(a.ctx, a.filesToWatch, a.reload) })
}

// filesToWatch returns the files that the presentation, or the failure to open it, depends on.
func (a *App) filesToWatch() []string {
	if a.watcher == nil {
		return nil
	}
	a.mu.Lock()
	state, wanted, problem := a.state, a.wanted.location.path, a.problem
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
	events   *fsnotify.Watcher
	warn     func(error)
	warnOnce sync.Once
	// missed is signalled for a save that came before its file was watched.
	missed chan struct{}

	mu sync.Mutex
	// names are the files and the folders above them that do not exist yet.
	names map[string]bool
	// readAt is when the presentation was last opened.
	readAt time.Time
}

// markRead says that the files are about to be read. A nil watcher does nothing.
func (w *watcher) markRead() {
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
	return info.ModTime().After(w.readAt) && age >= 0 && age < 3*rescanInterval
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
		if name := eventName(file); name != "" {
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
			w.warnOnce.Do(func() { w.warn(fmt.Errorf("cannot watch %s: %w", folder, err)) })
		}
	}
	for name := range names {
		if !w.names[name] && w.justSaved(name) {
			notify.Send(w.missed)
		}
	}
	w.names = names
}

// eventName returns the name by which events will speak of a file or, if its folder is
// missing, of the first missing folder on the way to it.
func eventName(file string) string {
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

func (w *watcher) isRelevant(event fsnotify.Event) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	// Indexers and virus scanners change attributes all the time.
	return event.Op != fsnotify.Chmod && w.names[filepath.Clean(event.Name)]
}

// run calls changed after each burst of changes to files, until ctx ends.
func (w *watcher) run(ctx context.Context, files func() []string, changed func()) {
	defer w.events.Close()
	rescan := time.NewTicker(rescanInterval)
	defer rescan.Stop()
	var quiet <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-rescan.C:
			w.watch(files())
		case <-w.missed:
			quiet = time.After(debounceTime)
		case event := <-w.events.Events:
			if w.isRelevant(event) {
				quiet = time.After(debounceTime)
			}
		case err := <-w.events.Errors:
			if errors.Is(err, fsnotify.ErrEventOverflow) {
				quiet = time.After(debounceTime) // A save may be among what was lost.
			} else {
				w.warnOnce.Do(func() { w.warn(fmt.Errorf("watch files: %w", err)) })
			}
		case <-quiet:
			changed()
		}
	}
}

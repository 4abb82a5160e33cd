package kiosk

import (
	"context"
	"log/slog"
	"path/filepath"
	"time"

	"smilplay/player/internal/uri"

	"github.com/fsnotify/fsnotify"
)

// settle is how long files must be left alone before they are read.
const settle = 300 * time.Millisecond

// localPath returns the file that address names, if it is one.
func localPath(address string) (string, bool) {
	u, name, err := uri.Locate(address)
	if err != nil || u.Scheme != "file" {
		return "", false
	}
	path, err := filepath.Abs(name)
	return path, err == nil
}

// watcher notices changes to files sooner than polling does. A nil one notices none.
type watcher struct {
	events *fsnotify.Watcher
	files  map[string]bool
	log    *slog.Logger
}

func newWatcher(log *slog.Logger) *watcher {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		log.Warn("files cannot be watched, only polled", "error", err)
		return nil
	}
	return &watcher{events: events, log: log}
}

// watch replaces the files watched. It watches their folders, as files are often
// replaced by renaming.
func (w *watcher) watch(files []string) {
	if w == nil {
		return
	}
	w.files = map[string]bool{}
	folders := map[string]bool{}
	for _, file := range files {
		w.files[filepath.Clean(file)], folders[filepath.Dir(file)] = true, true
	}
	for _, folder := range w.events.WatchList() {
		if !folders[folder] {
			_ = w.events.Remove(folder) // It may have gone already.
		}
	}
	for folder := range folders {
		_ = w.events.Add(folder) // Polling covers a folder that is missing.
	}
}

// wait returns when a file has changed, limit has passed or ctx has ended.
func (w *watcher) wait(ctx context.Context, limit time.Duration) {
	var events <-chan fsnotify.Event
	var overflows <-chan error
	if w != nil {
		events, overflows = w.events.Events, w.events.Errors
	}
	var settled <-chan time.Time
	for timeout := time.After(limit); ; {
		select {
		case event := <-events:
			if w.files[filepath.Clean(event.Name)] {
				settled = time.After(settle)
			}
		case err := <-overflows:
			w.log.Warn("changes to files may have been missed", "error", err)
			settled = time.After(settle)
		case <-settled:
			return
		case <-timeout:
			return
		case <-ctx.Done():
			return
		}
	}
}

func (w *watcher) close() {
	if w != nil {
		_ = w.events.Close() // Nothing is written.
	}
}

package cache

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

func (s *Store) pinsDir() string { return filepath.Join(s.dir, "pins") }

// Pin spares the entry for key, now or to come, from eviction until Close.
func (s *Store) Pin(key Key) error {
	if s.Pinned(key) {
		return nil
	}
	return notCached(s.locked(func() error { return s.pin(string(key)) }))
}

// Pinned reports whether this store has pinned key.
func (s *Store) Pinned(key Key) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pins[string(key)] > 0
}

// Hold keeps the file of e, even once it is replaced, until release or Close is
// called. On a disk too full to record that, the file is merely the last used.
func (s *Store) Hold(e Entry) (release func()) {
	name := filepath.Base(e.Path)
	if s.locked(func() error { return s.pin(name) }) != nil {
		return func() {}
	}
	return func() {
		_ = s.locked(func() error { // After Close there is nothing to release.
			if s.pins[name]--; s.pins[name] == 0 {
				delete(s.pins, name)
				remove(filepath.Join(s.pinsDir(), s.id, name))
				s.dropReplaced(name)
			}
			return nil
		})
	}
}

func (s *Store) pin(name string) error {
	own := filepath.Join(s.pinsDir(), s.id)
	if s.alive == nil {
		alive, err := awaitLock(own + lockFile)
		if err != nil {
			return err
		}
		s.alive = alive
	}
	if err := os.MkdirAll(own, 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(own, name), nil, 0o600); err != nil {
		return err
	}
	s.pins[name]++
	return nil
}

// dropReplaced removes a data file that no entry names and no live store holds.
func (s *Store) dropReplaced(name string) {
	if e, err := s.entry(keyOfFile(name)); err == nil && filepath.Base(e.Path) == name {
		return
	}
	for _, set := range s.pinSets() {
		if _, err := os.Stat(filepath.Join(set, name)); err == nil && inUse(set+lockFile) {
			return
		}
	}
	remove(filepath.Join(s.dir, name))
}

// pinSets returns the folders in which stores, live or not, have listed their pins.
func (s *Store) pinSets() (sets []string) {
	for _, name := range list(s.pinsDir()) {
		if id, ok := strings.CutSuffix(name, lockFile); ok {
			sets = append(sets, filepath.Join(s.pinsDir(), id))
		}
	}
	return sets
}

// readPins returns what live stores pin or hold, and what ended ones left pinned.
// It clears away the pins that are left to no purpose.
func (s *Store) readPins() (live, former map[string]bool) {
	live, former = map[string]bool{}, map[string]bool{}
	var ended []string
	for _, set := range s.pinSets() {
		if !inUse(set + lockFile) {
			ended = append(ended, set)
			continue
		}
		for _, name := range list(set) {
			live[name] = true
		}
	}
	for _, set := range ended {
		for _, name := range list(set) {
			if _, err := os.Stat(s.path(Key(name), entryFile)); err != nil || former[name] {
				remove(filepath.Join(set, name))
			} else {
				former[name] = true
			}
		}
		if len(list(set)) == 0 {
			remove(set, set+lockFile)
		}
	}
	return live, former
}

// Close releases the store's pins. Those of a process's last store stay on record,
// so that the next run finds its playlist.
func (s *Store) Close() {
	s.mu.Lock()
	alive := s.alive
	s.mu.Unlock()
	if alive != nil {
		_ = s.locked(func() error { s.unpin(alive); return nil }) // A sweep clears what this cannot.
		_ = alive.Close()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
}

func (s *Store) unpin(alive *flock.Flock) {
	_ = alive.Close()
	own, succeeded := filepath.Join(s.pinsDir(), s.id), s.succeeded()
	for name := range s.pins {
		held := strings.HasSuffix(name, dataFile)
		if held || succeeded {
			remove(filepath.Join(own, name))
		}
		if held {
			s.dropReplaced(name)
		}
	}
	s.readPins()
}

// succeeded reports whether another live store of this process has pinned anything.
func (s *Store) succeeded() bool {
	process, _, _ := strings.Cut(s.id, "-")
	for _, set := range s.pinSets() {
		if !strings.HasPrefix(filepath.Base(set), process+"-") || !inUse(set+lockFile) {
			continue
		}
		for _, name := range list(set) {
			if !strings.HasSuffix(name, dataFile) {
				return true
			}
		}
	}
	return false
}

// list returns the names in a folder, which has none if it cannot be read.
func list(dir string) (names []string) {
	files, _ := os.ReadDir(dir)
	for _, f := range files {
		names = append(names, f.Name())
	}
	return names
}

package cache

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

func (s *Store) pinsDir() string { return filepath.Join(s.dir, "pins") }

// Pin protects the entry for key from eviction until Close. The entry need not exist yet.
func (s *Store) Pin(key Key) error {
	if s.Pinned(key) {
		return nil
	}
	return notCached(s.withLock(func() error { return s.pin(string(key)) }))
}

// Pinned reports whether this store has pinned key.
func (s *Store) Pinned(key Key) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pins[string(key)] > 0
}

// Hold keeps the file of e, even if the entry is replaced, until release or Close is called. If the disk
// is too full to record that, the file is protected only by being the most recently used.
func (s *Store) Hold(e Entry) (release func()) {
	name := filepath.Base(e.Path)
	if s.withLock(func() error { return s.pin(name) }) != nil {
		return func() {}
	}
	return func() {
		_ = s.withLock(func() error { // After Close there is nothing to release.
			s.pins[name]--
			if s.pins[name] == 0 {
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
	if s.aliveLock == nil {
		alive, err := awaitLock(own + lockFile)
		if err != nil {
			return err
		}
		s.aliveLock = alive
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
	if e, err := s.readEntry(keyOfFile(name)); err == nil && filepath.Base(e.Path) == name {
		return
	}
	for _, set := range s.pinFolders() {
		if _, err := os.Stat(filepath.Join(set, name)); err == nil && inUse(set+lockFile) {
			return
		}
	}
	remove(filepath.Join(s.dir, name))
}

// pinFolders returns the folders in which stores, live or not, have listed their pins.
func (s *Store) pinFolders() (sets []string) {
	for _, name := range listNames(s.pinsDir()) {
		if id, ok := strings.CutSuffix(name, lockFile); ok {
			sets = append(sets, filepath.Join(s.pinsDir(), id))
		}
	}
	return sets
}

// readPins returns what running stores pin or hold, and what ended ones left pinned. It deletes pins of
// ended stores that are duplicates or have no entry.
func (s *Store) readPins() (live, leftPinned map[string]bool) {
	live, leftPinned = map[string]bool{}, map[string]bool{}
	var ended []string
	for _, set := range s.pinFolders() {
		if !inUse(set + lockFile) {
			ended = append(ended, set)
			continue
		}
		for _, name := range listNames(set) {
			live[name] = true
		}
	}
	for _, set := range ended {
		for _, name := range listNames(set) {
			if _, err := os.Stat(s.path(Key(name), entryFile)); err != nil || leftPinned[name] {
				remove(filepath.Join(set, name))
			} else {
				leftPinned[name] = true
			}
		}
		if len(listNames(set)) == 0 {
			remove(set, set+lockFile)
		}
	}
	return live, leftPinned
}

// Close releases the store's pins. Those of a process's last store stay on record,
// so that the next run finds its playlist.
func (s *Store) Close() {
	s.mu.Lock()
	alive := s.aliveLock
	s.mu.Unlock()
	if alive != nil {
		_ = s.withLock(func() error { s.unpinAll(alive); return nil }) // A later scan clears what this cannot.
		_ = alive.Close()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
}

func (s *Store) unpinAll(alive *flock.Flock) {
	_ = alive.Close()
	own, hasSuccessor := filepath.Join(s.pinsDir(), s.id), s.hasSuccessor()
	for name := range s.pins {
		held := strings.HasSuffix(name, dataFile)
		if held || hasSuccessor {
			remove(filepath.Join(own, name))
		}
		if held {
			s.dropReplaced(name)
		}
	}
	s.readPins()
}

// hasSuccessor reports whether another live store of this process has pinned anything.
func (s *Store) hasSuccessor() bool {
	process, _, _ := strings.Cut(s.id, "-")
	for _, set := range s.pinFolders() {
		if !strings.HasPrefix(filepath.Base(set), process+"-") || !inUse(set+lockFile) {
			continue
		}
		for _, name := range listNames(set) {
			if !strings.HasSuffix(name, dataFile) {
				return true
			}
		}
	}
	return false
}

// listNames returns the names in a folder, which has none if it cannot be read.
func listNames(dir string) (names []string) {
	files, _ := os.ReadDir(dir)
	for _, f := range files {
		names = append(names, f.Name())
	}
	return names
}

package cache

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// longestNote bounds the life of a note, so that one written under a wrong clock does not last.
const longestNote = time.Hour

// Notes are small facts, such as that a server asked to be left alone, which every user of the folder
// must know for a while. They are safe for concurrent use.
type Notes[T any] struct {
	dir string

	mu sync.Mutex
	// unsaved has the notes that the disk did not take.
	unsaved map[Key]note[T]
}

type note[T any] struct {
	Until time.Time `json:"until"`
	Value T         `json:"value"`
}

func (n note[T]) current() bool {
	left := time.Until(n.Until)
	return left > 0 && left <= longestNote
}

// NewNotes returns the notes of one kind. If the store has no folder they are kept in memory.
func NewNotes[T any](s *Store, kind string) *Notes[T] {
	n := &Notes[T]{unsaved: map[Key]note[T]{}}
	if s.Enabled() {
		n.dir = filepath.Join(s.dir, kind)
	}
	return n
}

// Get returns the note for key, if its time is not over.
func (n *Notes[T]) Get(key Key) (value T, until time.Time, ok bool) {
	n.mu.Lock()
	found := n.unsaved[key]
	n.mu.Unlock()
	if !found.current() && n.dir != "" {
		found = n.read(string(key))
	}
	if !found.current() {
		return value, until, false
	}
	return found.Value, found.Until, true
}

func (n *Notes[T]) read(name string) (found note[T]) {
	if readJSON(filepath.Join(n.dir, name), &found) != nil {
		return note[T]{}
	}
	return found
}

// Set makes a note that lasts for a time, of at most an hour.
func (n *Notes[T]) Set(key Key, value T, lifetime time.Duration) {
	next := note[T]{Until: time.Now().Add(min(lifetime, longestNote)), Value: value}
	err := n.save(key, next)
	n.mu.Lock()
	defer n.mu.Unlock()
	maps.DeleteFunc(n.unsaved, func(k Key, old note[T]) bool { return k == key || !old.current() })
	if err != nil {
		n.unsaved[key] = next
	}
}

// save also removes the notes whose time is over. It spares new files, which may be half written.
func (n *Notes[T]) save(key Key, next note[T]) error {
	if n.dir == "" {
		return errNoFolder
	}
	for _, name := range listNames(n.dir) {
		path := filepath.Join(n.dir, name)
		info, err := os.Stat(path)
		if err == nil && time.Since(info.ModTime()).Abs() > time.Minute && !n.read(name).current() {
			remove(path)
		}
	}
	data, err := json.Marshal(next)
	temporary := filepath.Join(n.dir, rand.Text())
	defer remove(temporary)
	if err := errors.Join(err, os.MkdirAll(n.dir, 0o700), os.WriteFile(temporary, data, 0o600)); err != nil {
		return err
	}
	return os.Rename(temporary, filepath.Join(n.dir, string(key)))
}

// Delete removes the note for key.
func (n *Notes[T]) Delete(key Key) {
	n.mu.Lock()
	delete(n.unsaved, key)
	n.mu.Unlock()
	if n.dir != "" {
		remove(filepath.Join(n.dir, string(key)))
	}
}

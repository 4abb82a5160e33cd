package cache

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// An entry is "left pinned" if a store that has ended still had it pinned. restartGrace is how long a
	// new store spares such entries, so that a restarted player can pin them again.
	restartGrace = time.Minute
	// leftPinLifetime is how long after its last use an entry stops counting as left pinned.
	leftPinLifetime = 30 * 24 * time.Hour
)

// ErrNoRoom is matched by the error for content that does not fit within the limit of the store.
var ErrNoRoom = errors.New("the cache is too small to hold it beside what is playing")

// candidate is a group of files that may be evicted together.
type candidate struct {
	paths      []string
	size       int64
	lastUsed   time.Time
	leftPinned bool
}

// compare puts the least recently used first, and those left pinned last.
func (v candidate) compare(w candidate) int {
	switch {
	case v.leftPinned == w.leftPinned:
		return v.lastUsed.Compare(w.lastUsed)
	case v.leftPinned:
		return 1
	}
	return -1
}

// reserve makes room for more bytes. A running total, which errs on the high side,
// saves listing the folder each time.
func (s *Store) reserve(key Key, more int64) error {
	total := filepath.Join(s.dir, "used")
	text, _ := os.ReadFile(total) // Without it, the folder is counted.
	used, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil || !s.scanned || used+more > s.limit {
		mayEvictLeftPinned := s.pins[string(key)] > 0 && time.Since(s.opened) > restartGrace
		used, err = s.evict(more, mayEvictLeftPinned)
		if err != nil {
			return err
		}
		s.scanned = true
	}
	return os.WriteFile(total, strconv.AppendInt(nil, used+more, 10), 0o600)
}

// evict removes entries until more bytes fit, and returns how many are still in use. It removes nothing if
// that could not make enough room.
func (s *Store) evict(more int64, mayEvictLeftPinned bool) (int64, error) {
	used, candidates := s.scan()
	if used+more <= s.limit {
		return used, nil
	}
	candidates = slices.DeleteFunc(candidates, func(v candidate) bool { return v.leftPinned && !mayEvictLeftPinned })
	least := used
	for _, v := range candidates {
		least -= v.size
	}
	if least+more > s.limit {
		return 0, ErrNoRoom
	}
	slices.SortFunc(candidates, candidate.compare)
	for _, v := range candidates {
		// Freeing a little extra puts off the next scan.
		if used+more <= s.limit-s.limit/32 || v.leftPinned && used+more <= s.limit {
			break
		}
		remove(v.paths...)
		used -= v.size
	}
	return used, nil
}

// scan counts the folder, removes what crashes left, and lists what may be evicted.
func (s *Store) scan() (used int64, candidates []candidate) {
	live, leftPinned := s.readPins()
	for _, name := range listNames(s.dir) {
		key, path := keyOfFile(name), filepath.Join(s.dir, name)
		info, err := os.Stat(path)
		if err != nil {
			continue
		}
		switch filepath.Ext(name) {
		case dataFile:
			e, _ := s.readEntry(key)
			record, err := os.Stat(s.path(key, entryFile))
			switch {
			case live[name] || live[string(key)] && e.Path == path:
			case err != nil || e.Path != path:
				remove(path)
				continue
			default:
				candidates = append(candidates, candidate{
					[]string{s.path(key, entryFile), path}, info.Size(), record.ModTime(),
					leftPinned[string(key)] && time.Since(record.ModTime()) < leftPinLifetime,
				})
			}
			used += info.Size()
		case partFile:
			var v Version
			if inUse(s.path(key, lockFile)) {
				_ = readJSON(s.path(key, versionFile), &v) // It then counts for what it has so far.
			} else {
				paths := []string{path, s.path(key, versionFile), s.path(key, newEntryFile), s.path(key, lockFile)}
				candidates = append(candidates, candidate{paths: paths, size: info.Size(), lastUsed: info.ModTime()})
			}
			used += max(info.Size(), v.Size)
		}
	}
	return used, candidates
}

func keyOfFile(name string) Key {
	stem, _, _ := strings.Cut(name, ".")
	key, _, _ := strings.Cut(stem, "-")
	return Key(key)
}

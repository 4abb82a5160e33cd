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
	// restartGrace is how long a new store has to pin again what an ended one left.
	restartGrace = time.Minute
	// formerLife is how long after its last use such an entry counts as any other.
	formerLife = 30 * 24 * time.Hour
)

var errNoRoom = errors.New("the cache is too small to hold it beside what is playing")

// victim is files that may be evicted together.
type victim struct {
	paths  []string
	size   int64
	used   time.Time
	former bool
}

func (v victim) compare(w victim) int {
	switch {
	case v.former == w.former:
		return v.used.Compare(w.used)
	case v.former:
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
	if err != nil || !s.swept || used+more > s.limit {
		mayTakeFormer := s.pins[string(key)] > 0 && time.Since(s.opened) > restartGrace
		if used, err = s.evict(more, mayTakeFormer); err != nil {
			return err
		}
		s.swept = true
	}
	return os.WriteFile(total, strconv.AppendInt(nil, used+more, 10), 0o600)
}

// evict returns how much is left in use. It evicts nothing if that cannot be enough.
func (s *Store) evict(more int64, mayTakeFormer bool) (int64, error) {
	used, victims := s.sweep()
	if used+more <= s.limit {
		return used, nil
	}
	victims = slices.DeleteFunc(victims, func(v victim) bool { return v.former && !mayTakeFormer })
	least := used
	for _, v := range victims {
		least -= v.size
	}
	if least+more > s.limit {
		return 0, errNoRoom
	}
	slices.SortFunc(victims, victim.compare)
	for _, v := range victims {
		// A little extra puts off the next sweep.
		if used+more <= s.limit-s.limit/32 || v.former && used+more <= s.limit {
			break
		}
		remove(v.paths...)
		used -= v.size
	}
	return used, nil
}

// sweep counts the folder, removes what crashes left, and lists what may be evicted.
func (s *Store) sweep() (used int64, victims []victim) {
	live, former := s.readPins()
	for _, name := range list(s.dir) {
		key, path := keyOfFile(name), filepath.Join(s.dir, name)
		info, err := os.Stat(path)
		if err != nil {
			continue
		}
		switch filepath.Ext(name) {
		case dataFile:
			e, _ := s.entry(key)
			record, err := os.Stat(s.path(key, entryFile))
			switch {
			case live[name] || live[string(key)] && e.Path == path:
			case err != nil || e.Path != path:
				remove(path)
				continue
			default:
				victims = append(victims, victim{
					[]string{s.path(key, entryFile), path}, info.Size(), record.ModTime(),
					former[string(key)] && time.Since(record.ModTime()) < formerLife,
				})
			}
			used += info.Size()
		case partFile:
			var v Version
			if inUse(s.path(key, lockFile)) {
				_ = readJSON(s.path(key, versionFile), &v) // It then counts for what it has so far.
			} else {
				paths := []string{path, s.path(key, versionFile), s.path(key, freshFile), s.path(key, lockFile)}
				victims = append(victims, victim{paths: paths, size: info.Size(), used: info.ModTime()})
			}
			used += max(info.Size(), v.Size)
		}
	}
	return used, victims
}

func keyOfFile(name string) Key {
	stem, _, _ := strings.Cut(name, ".")
	key, _, _ := strings.Cut(stem, "-")
	return Key(key)
}

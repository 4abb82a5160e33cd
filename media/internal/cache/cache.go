// Package cache keeps content on disk, in a folder that any number of stores and processes may share.
// docs/cache.md describes the format. Start with Store.Lookup and Store.Put.
package cache

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const (
	formatVersion = "v1"
	// checksumBytes is how much of each end of the content is checked for damage.
	checksumBytes = 1 << 20
)

// The endings of the files that belong to a key.
const (
	entryFile    = ".json"
	dataFile     = ".data"
	partFile     = ".part"
	versionFile  = ".version"
	lockFile     = ".lock"
	newEntryFile = ".new"
)

// ErrNotCached is matched by every failure to store something.
var ErrNotCached = errors.New("not cached")

var (
	errClosed   = errors.New("the cache is closed")
	errNoFolder = errors.New("there is no cache folder")
)

func notCached(err error) error {
	if err == nil || errors.Is(err, ErrNotCached) {
		return err
	}
	return fmt.Errorf("%w: %w", ErrNotCached, err)
}

// Key identifies an entry. It is a hash, so it does not reveal the URL.
type Key string

// KeyOf returns the key for a name.
func KeyOf(name string) Key { return Key(Sum([]byte(name))) }

// Sum returns the digest by which content is compared.
func Sum(data []byte) string { return digest(sha256.Sum256(data)) }

func digest(sum [sha256.Size]byte) string { return fmt.Sprintf("%x", sum[:16]) }

// Version describes one state of some content.
type Version struct {
	ETag     string `json:"etag,omitempty"`
	Modified string `json:"modified,omitempty"`
	// StrongDate says that Modified is a strong validator (RFC 9110 §8.8.2.2).
	StrongDate bool   `json:"strongDate,omitempty"`
	Type       string `json:"type,omitempty"`
	// Location is where a redirect led, without the query. Source is a digest of that URL with its query.
	Location string `json:"location,omitempty"`
	Source   string `json:"source,omitempty"`
	IsHTML   bool   `json:"page,omitempty"`
	// Size is -1, and Sum empty, while they are not known.
	Size int64  `json:"size"`
	Sum  string `json:"sum,omitempty"`
}

// Same reports whether two versions have the same content, as far as can be told.
func (v Version) Same(w Version) bool {
	if v.Sum != "" && w.Sum != "" {
		return v.Sum == w.Sum
	}
	return v.ETag == w.ETag && v.Modified == w.Modified && (v.Size == w.Size || v.Size < 0 || w.Size < 0) && v.SameFile(w)
}

// SameFile reports whether any redirects led to the same path. The host does not count, since mirrors take
// turns to serve one file.
func (v Version) SameFile(w Version) bool { return v.locationPath() == w.locationPath() }

func (v Version) locationPath() string {
	_, address, _ := strings.Cut(v.Location, "://")
	_, path, _ := strings.Cut(address, "/")
	return path
}

// Entry is content that is stored whole. The file at Path never changes.
type Entry struct {
	Version
	Check uint32 `json:"check"`
	Path  string `json:"-"`
}

// Store is one user of a cache folder. It touches the disk only once it is used, is
// safe for concurrent use, and must be closed.
type Store struct {
	// Append writes content to its file. Tests replace it, to fill the disk.
	Append func(*os.File, []byte) (int, error)

	dir, id string
	limit   int64
	opened  time.Time

	mu              sync.Mutex
	aliveLock       *flock.Flock // held from the first pin until Close, to show that this store is running
	pins            map[string]int
	scanned, closed bool
}

// New returns a store of at most limit bytes. With no dir it stores nothing.
func New(dir string, limit int64) *Store {
	s := &Store{
		Append: (*os.File).Write, limit: limit, opened: time.Now(), pins: map[string]int{},
		id: fmt.Sprintf("%d-%s", os.Getpid(), rand.Text()),
	}
	if dir != "" {
		s.dir = filepath.Join(dir, formatVersion)
	}
	return s
}

// Enabled reports whether the store has a folder.
func (s *Store) Enabled() bool { return s.dir != "" }

func (s *Store) path(key Key, ending string) string { return filepath.Join(s.dir, string(key)+ending) }

// withLock runs change while no other store, in any process, changes the folder.
func (s *Store) withLock(change func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.closed:
		return errClosed
	case !s.Enabled():
		return errNoFolder
	}
	if err := os.MkdirAll(s.pinsDir(), 0o700); err != nil {
		return err
	}
	lock, err := awaitLock(filepath.Join(s.dir, "lock"))
	if err != nil {
		return err
	}
	defer lock.Close()
	return change()
}

// awaitLock takes the file lock at path. It gives up after five seconds, since the holder may be a stopped
// process.
func awaitLock(path string) (*flock.Flock, error) {
	lock := flock.New(path)
	for start := time.Now(); time.Since(start) < 5*time.Second; time.Sleep(2 * time.Millisecond) {
		if ok, err := lock.TryLock(); ok || err != nil {
			return lock, err
		}
	}
	return nil, errors.New("another player keeps the cache locked")
}

// inUse reports whether a live store holds the lock at path.
func inUse(path string) bool {
	lock := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	ok, err := lock.TryLock()
	return !ok && err == nil
}

// Lookup returns the entry for key and marks it as used. A damaged one is dropped.
func (s *Store) Lookup(key Key) (Entry, bool) {
	e, err := s.readEntry(key)
	if !s.Enabled() || errors.Is(err, os.ErrNotExist) {
		return Entry{}, false
	}
	if err != nil || !e.intact() {
		return s.dropDamaged(key)
	}
	_ = os.Chtimes(s.path(key, entryFile), time.Time{}, time.Now()) // A read-only cache still plays.
	return e, true
}

// Rename gives the entry for one key to another, unless that has an entry.
func (s *Store) Rename(from, to Key) error {
	return s.withLock(func() error {
		if _, err := s.readEntry(to); err == nil {
			return nil
		}
		e, err := s.readEntry(from)
		if err != nil {
			return err
		}
		// A link leaves the file in place for any player that is using it.
		if err := os.Link(e.Path, s.path(to, "-"+e.Sum+dataFile)); err != nil && !errors.Is(err, os.ErrExist) {
			return err
		}
		if err := os.Rename(s.path(from, entryFile), s.path(to, entryFile)); err != nil {
			return err
		}
		s.dropReplaced(filepath.Base(e.Path))
		return nil
	})
}

// dropDamaged looks again under the lock, as the entry may just have been replaced.
func (s *Store) dropDamaged(key Key) (e Entry, ok bool) {
	_ = s.withLock(func() (err error) {
		e, err = s.readEntry(key)
		ok = err == nil && e.intact()
		if !ok {
			remove(s.path(key, entryFile), e.Path)
		}
		return nil
	})
	return e, ok
}

func (s *Store) readEntry(key Key) (Entry, error) {
	var e Entry
	if !s.Enabled() {
		return e, os.ErrNotExist
	}
	if err := readJSON(s.path(key, entryFile), &e); err != nil {
		return e, err
	}
	if e.Sum == "" || strings.Trim(e.Sum, "0123456789abcdef") != "" {
		return e, errors.New("the entry is damaged")
	}
	e.Path = s.path(key, "-"+e.Sum+dataFile)
	return e, nil
}

func (e Entry) intact() bool {
	f, err := os.Open(e.Path)
	if err != nil {
		return !errors.Is(err, os.ErrNotExist) // Running out of descriptors is no damage.
	}
	defer f.Close()
	size, check, err := sizeAndChecksum(f)
	return err == nil && size == e.Size && check == e.Check
}

// sizeAndChecksum returns the size of a file, and a checksum of its two ends.
func sizeAndChecksum(f *os.File) (size int64, check uint32, err error) {
	size, err = f.Seek(0, io.SeekEnd)
	if err != nil {
		return 0, 0, err
	}
	sum := crc32.NewIEEE()
	tail := io.NewSectionReader(f, max(checksumBytes, size-checksumBytes), checksumBytes)
	_, err = io.Copy(sum, io.MultiReader(io.NewSectionReader(f, 0, checksumBytes), tail))
	return size, sum.Sum32(), err
}

func readJSON[T any](path string, value *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

// writeJSON returns once the file would survive a power cut.
func writeJSON[T any](path string, value T) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(value), f.Sync(), f.Close())
}

// remove deletes files. Any that it cannot delete are left for a later scan.
func remove(paths ...string) {
	for _, path := range paths {
		_ = os.Remove(path)
	}
}

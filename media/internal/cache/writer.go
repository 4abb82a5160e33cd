package cache

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Writer makes the next version of an entry, which nobody sees before Commit. A key
// has one at a time. It is for one goroutine, and must be closed.
type Writer struct {
	// Version describes what is being written, and Written is how much of it there
	// is. At first they tell what an earlier writer left.
	Version Version
	Written int64

	store    *Store
	key      Key
	lock     *flock.Flock
	file     *os.File
	reserved int64
	// sum is the digest of the content, once Content has worked it out.
	sum string
}

// Begin returns the writer for key, waiting for any other to close.
func (s *Store) Begin(ctx context.Context, key Key) (*Writer, error) {
	for ctx.Err() == nil {
		w := &Writer{store: s, key: key, lock: flock.New(s.path(key, lockFile))}
		if err := s.withLock(w.open); err != nil {
			return nil, notCached(err)
		}
		if w.file != nil {
			return w, nil
		}
		select {
		case <-ctx.Done():
		case <-time.After(50 * time.Millisecond):
		}
	}
	return nil, context.Cause(ctx)
}

func (w *Writer) open() error {
	if ok, err := w.lock.TryLock(); !ok {
		return err
	}
	f, err := os.OpenFile(w.store.path(w.key, partFile), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return errors.Join(err, w.lock.Close())
	}
	w.file = f
	if info, err := f.Stat(); err == nil && readJSON(w.store.path(w.key, versionFile), &w.Version) == nil {
		w.Written = info.Size()
	}
	return nil
}

// Put stores data as the entry for key. It waits only briefly for another writer.
func (s *Store) Put(key Key, v Version, data []byte) (Entry, error) {
	v.Size, v.Sum = int64(len(data)), Sum(data)
	if e, ok := s.Lookup(key); ok && e.Version == v {
		return e, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	w, err := s.Begin(ctx, key)
	if err != nil {
		return Entry{}, notCached(err)
	}
	defer w.Close()
	if err := w.Start(v, 0); err != nil {
		return Entry{}, err
	}
	if _, err := w.Write(data); err != nil {
		return Entry{}, err
	}
	return w.Commit()
}

// Start says that version v follows from the byte at, which is at most Written.
func (w *Writer) Start(v Version, at int64) error {
	s := w.store
	w.Version, w.Written, w.reserved = v, at, max(at, v.Size)
	// In this order, no crash leaves one version's bytes under another's name.
	remove(s.path(w.key, versionFile))
	_, err := w.file.Seek(at, io.SeekStart)
	err = errors.Join(err, w.file.Truncate(at))
	if err != nil {
		return w.fail(err)
	}
	return w.fail(s.withLock(func() error {
		if err := s.reserve(w.key, w.reserved-at); err != nil {
			return err
		}
		return writeJSON(s.path(w.key, versionFile), v)
	}))
}

func (w *Writer) Write(p []byte) (int, error) {
	s := w.store
	if shortfall := w.Written + int64(len(p)) - w.reserved; shortfall > 0 {
		more := max(shortfall, min(s.limit/64, 1<<20))
		if err := s.withLock(func() error { return s.reserve(w.key, more) }); err != nil {
			return 0, w.fail(err)
		}
		w.reserved += more
	}
	n, err := s.Append(w.file, p)
	w.Written += int64(n)
	return n, w.fail(err)
}

// fail discards what has been written if err is set, to free the disk.
func (w *Writer) fail(err error) error {
	if err != nil {
		w.Discard()
	}
	return notCached(err)
}

// Discard makes Close drop what has been written, instead of leaving it to resume.
func (w *Writer) Discard() { w.Written = 0 }

// Content ends the writing, and returns what has been written so that it can be examined before Commit.
// Its Path lasts until then.
func (w *Writer) Content() (Entry, error) {
	if w.sum == "" {
		sum := sha256.New()
		if _, err := io.Copy(sum, io.NewSectionReader(w.file, 0, w.Written)); err != nil {
			return Entry{}, w.fail(err)
		}
		w.sum = digest([sha256.Size]byte(sum.Sum(nil)))
	}
	e := Entry{Version: w.Version, Path: w.store.path(w.key, partFile)}
	e.Size, e.Sum = w.Written, w.sum
	return e, nil
}

// Commit makes what has been written the entry.
func (w *Writer) Commit() (Entry, error) {
	s := w.store
	e, err := w.Content()
	if err == nil {
		e.Size, e.Check, err = sizeAndChecksum(w.file)
	}
	w.Discard()
	e.Path = s.path(w.key, "-"+e.Sum+dataFile)
	err = errors.Join(err, w.file.Sync(), w.file.Close(), writeJSON(s.path(w.key, newEntryFile), e))
	if err != nil {
		return Entry{}, notCached(err)
	}
	return e, notCached(s.withLock(func() error { return w.install(e) }))
}

func (w *Writer) install(e Entry) error {
	s := w.store
	old, _ := s.readEntry(w.key) // There may be none.
	// Windows cannot replace a file that is being played, even by its equal.
	if err := os.Rename(s.path(w.key, partFile), e.Path); err != nil && old.Path != e.Path {
		return err
	}
	if err := os.Rename(s.path(w.key, newEntryFile), s.path(w.key, entryFile)); err != nil {
		return err
	}
	if old.Path != "" {
		s.dropReplaced(filepath.Base(old.Path))
	}
	return nil
}

// Close lets the next writer begin.
func (w *Writer) Close() {
	s := w.store
	_ = w.file.Close() // Commit has already reported any error that matters.
	if w.Written == 0 {
		remove(s.path(w.key, partFile), s.path(w.key, versionFile), s.path(w.key, newEntryFile))
	}
	_ = s.withLock(func() error { // A lock file that stays does no harm.
		_ = w.lock.Close()
		remove(s.path(w.key, lockFile))
		return nil
	})
	_ = w.lock.Close()
}

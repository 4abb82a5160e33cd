package config

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const lockTimeout = 5 * time.Second

var (
	errDamaged = errors.New("is damaged")
	errNewer   = errors.New("is from a newer smilplay, and is left alone")
)

// Store is a settings file. Any number of goroutines and processes may share one.
type Store struct {
	// Path is empty if the user has no config folder; then nothing is kept.
	Path string
	// Warn is told of a file that cannot be used as it is.
	Warn func(error)
}

// UserPath returns where the user's settings are, or "" if there is no such place.
func UserPath() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "smilplay", "settings.json")
}

// Load returns the settings, or the defaults if there are none that can be used.
func (st Store) Load() Settings {
	if st.Path == "" {
		return Defaults()
	}
	s, err := st.read()
	if errors.Is(err, errDamaged) {
		s, err = st.Update(func(*Settings) {})
	}
	if err != nil {
		st.Warn(err)
		return Defaults()
	}
	return s
}

// Update applies a change to the file as it is now, which another player may have
// written, and returns the result. A damaged file is first set aside.
func (st Store) Update(change func(*Settings)) (Settings, error) {
	unlock, err := st.lock()
	if err != nil {
		return Settings{}, err
	}
	defer unlock()
	s, err := st.read()
	if errors.Is(err, errDamaged) {
		s, err = Defaults(), st.setAside(err)
	}
	if err != nil {
		return Settings{}, err
	}
	change(&s)
	return s, st.write(s)
}

// lock waits for other players. The system releases the lock of one that dies.
func (st Store) lock() (unlock func(), err error) {
	if st.Path == "" {
		return nil, errors.New("there is no config folder")
	}
	if err := os.MkdirAll(filepath.Dir(st.Path), 0o700); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockTimeout)
	defer cancel()
	lock := flock.New(st.Path + ".lock")
	if _, err := lock.TryLockContext(ctx, 5*time.Millisecond); err != nil {
		return nil, fmt.Errorf("lock %s: %w", st.Path, err)
	}
	return func() { lock.Close() }, nil
}

func (st Store) read() (Settings, error) {
	s := Defaults()
	data, err := os.ReadFile(st.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return s, err
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff")) // Notepad may add one.
	// The version comes first, since a newer one may give any field another type.
	var header struct{ Version float64 }
	err = json.Unmarshal(data, &header)
	switch {
	case err != nil:
	case header.Version > version:
		return s, fmt.Errorf("%s %w", st.Path, errNewer)
	case header.Version < 1:
		err = errors.New("it has no version")
	default:
		err = json.Unmarshal(data, &s)
	}
	if err != nil {
		return s, fmt.Errorf("%s %w: %w", st.Path, errDamaged, err)
	}
	s.normalize()
	return s, nil
}

// setAside renames the file to the first free one of NAME.damaged-1, -2 and so on.
func (st Store) setAside(cause error) error {
	for n := 1; ; n++ {
		aside := fmt.Sprintf("%s.damaged-%d", st.target(), n)
		if _, err := os.Lstat(aside); err == nil {
			continue
		}
		if err := os.Rename(st.target(), aside); err != nil {
			return err
		}
		st.Warn(fmt.Errorf("%w; it is now %s", cause, aside))
		return nil
	}
}

// target returns the file that Path links to, if it is a link. People who keep their dotfiles in a
// repository make such links.
func (st Store) target() string {
	if target, err := filepath.EvalSymlinks(st.Path); err == nil {
		return target
	}
	return st.Path
}

func (st Store) write(s Settings) error {
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	target := st.target()
	part := target + "." + rand.Text() + ".part"
	file, err := os.OpenFile(part, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	defer os.Remove(part)
	_, err = file.Write(append(data, '\n'))
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(part, target)
}

//go:build !windows && !darwin

package desktop

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"smilplay/assets"
)

// Associate makes program, an absolute path, the one that opens this user's SMIL files. It may be
// repeated. The notes are things that the user should know.
func Associate(ctx context.Context, program string) (notes []string, err error) {
	data, list, err := userPaths()
	if err != nil {
		return nil, err
	}
	files := assets.DesktopFiles()
	files[entryPath], err = Entry(program)
	if err != nil {
		return nil, err
	}
	for name, content := range files {
		if err := replaceFile(filepath.Join(data, name), content); err != nil {
			return nil, err
		}
	}
	if err := editFile(list, withDefault); err != nil {
		return nil, err
	}
	return refreshDesktopCaches(ctx, data), nil
}

// Dissociate undoes Associate, and does nothing if there is nothing to undo.
func Dissociate(ctx context.Context) (notes []string, err error) {
	data, list, err := userPaths()
	if err != nil {
		return nil, err
	}
	if err := editFile(list, withoutDefault); err != nil {
		return nil, err
	}
	removed := false
	for name := range assets.DesktopFiles() {
		err := os.Remove(filepath.Join(data, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		removed = removed || err == nil
	}
	if !removed {
		return nil, nil
	}
	return refreshDesktopCaches(ctx, data), nil
}

// userPaths returns the user's data folder and list of default programs.
func userPaths() (data, list string, err error) {
	data, err = baseFolder("XDG_DATA_HOME", ".local/share")
	if err != nil {
		return "", "", err
	}
	config, err := baseFolder("XDG_CONFIG_HOME", ".config")
	return data, filepath.Join(config, "mimeapps.list"), err
}

func baseFolder(variable, inHome string) (string, error) {
	if folder := os.Getenv(variable); filepath.IsAbs(folder) {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, inHome), err
}

// refreshDesktopCaches rebuilds the desktop's caches. Most desktops know SMIL already, so a failure is only a note.
func refreshDesktopCaches(ctx context.Context, data string) (notes []string) {
	icons := filepath.Join(data, "icons", "hicolor")
	// A newer folder makes the desktop look past its icon cache. Without that, only the icon is late.
	_ = os.Chtimes(icons, time.Time{}, time.Now())
	for _, step := range [][2]string{{"update-mime-database", "mime"}, {"update-desktop-database", "applications"}} {
		if out, err := exec.CommandContext(ctx, step[0], filepath.Join(data, step[1])).CombinedOutput(); err != nil {
			notes = append(notes, strings.TrimSpace(fmt.Sprintf("the desktop may not notice the change: %s: %v %s", step[0], err, out)))
		}
	}
	return notes
}

// editFile treats a missing file as an empty one, and the reverse. A link to the file is kept.
func editFile(path string, edit func(string) string) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	old, err := os.ReadFile(target)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	switch text := edit(string(old)); {
	case text == string(old):
		return nil
	case text == "" && target == path:
		return os.Remove(path)
	default:
		return replaceFile(target, text)
	}
}

// replaceFile writes a file whole or not at all, and keeps its permissions.
func replaceFile(path, content string) error {
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	part, err := os.CreateTemp(filepath.Dir(path), ".smilplay-*")
	if err != nil {
		return err
	}
	defer os.Remove(part.Name())
	_, err = part.WriteString(content)
	if err := errors.Join(err, part.Chmod(mode), part.Sync(), part.Close()); err != nil {
		return err
	}
	return os.Rename(part.Name(), path)
}

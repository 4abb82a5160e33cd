//go:build linux

package desktop

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// onlyPrograms makes these shell scripts the only programs on the path.
func onlyPrograms(t *testing.T, scripts map[string]string) {
	t.Helper()
	folder := t.TempDir()
	for name, script := range scripts {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script), 0o700))
	}
	t.Setenv("PATH", folder)
}

func TestChooseFile(t *testing.T) {
	both := map[string]string{"zenity": "echo /gtk", "kdialog": "echo /qt"}
	for name, c := range map[string]struct {
		desktop     string
		programs    map[string]string
		path, fails string
	}{
		"GNOME":     {"ubuntu:GNOME", both, "/gtk", ""},
		"KDE":       {"KDE", both, "/qt", ""},
		"any":       {"GNOME", map[string]string{"kdialog": "echo '/a b '; echo noise >&2"}, "/a b ", ""},
		"cancelled": {"", map[string]string{"zenity": "exit 1", "kdialog": "echo /qt"}, "", ""},
		"escaped":   {"", map[string]string{"yad": "exit 252"}, "", ""},
		"broken":    {"", map[string]string{"zenity": "echo no theme >&2; exit 255"}, "", "no theme"},
		"none":      {"", nil, "", ErrNoDialog.Error()},
	} {
		t.Run(name, func(t *testing.T) {
			onlyPrograms(t, c.programs)
			t.Setenv("XDG_CURRENT_DESKTOP", c.desktop)
			path, err := ChooseFile(t.Context())
			if path != c.path || (err == nil) != (c.fails == "") || err != nil && !strings.Contains(err.Error(), c.fails) {
				t.Errorf("got %q, %v; want %q, %q", path, err, c.path, c.fails)
			}
		})
	}
}

func TestEndingTheContextClosesTheDialog(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	onlyPrograms(t, map[string]string{"zenity": ": >" + started + "; exec /bin/sleep 1000"})
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for ctx.Err() == nil {
			if _, err := os.Stat(started); err == nil {
				return
			}
		}
	}()
	if _, err := ChooseFile(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

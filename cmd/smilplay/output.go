package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// checkOutputName is the usage rule of -o.
func checkOutputName(path string, extensions ...string) error {
	if path == "" {
		return fmt.Errorf("name the file to write with -o OUT%s", extensions[0])
	}
	if !slices.Contains(extensions, extensionOf(path)) {
		return fmt.Errorf("cannot write %q: the name must end in %s", path, strings.Join(extensions, " or "))
	}
	return nil
}

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// writeOutput has fill write a temporary file, which replaces path only once it is whole. After a
// failure or an interruption, whatever was at path is still there and nothing else is.
func writeOutput(ctx context.Context, path string, fill func(*os.File) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	// Not os.CreateTemp, whose files only their owner can read.
	part := filepath.Join(filepath.Dir(path), ".smilplay-"+rand.Text()+".part")
	file, err := os.OpenFile(part, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return outputError(err, part, path)
	}
	defer os.Remove(part)
	defer file.Close()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no modes.
	}
	for _, step := range []func() error{func() error { return fill(file) }, file.Sync, file.Close, ctx.Err} {
		if err := step(); err != nil {
			return outputError(err, part, path)
		}
	}
	return os.Rename(part, path)
}

// outputError puts the name that the user gave in place of the temporary one.
func outputError(err error, part, path string) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) && pathError.Path == part {
		return fmt.Errorf("cannot write %s: %w", path, pathError.Err)
	}
	return err
}

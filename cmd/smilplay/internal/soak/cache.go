//go:build linux

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

const cacheDiskSize = 32 << 20

// cacheDisk is the player's cache folder, which is a small file system of its own if one may be mounted.
type cacheDisk struct {
	dir     string
	mounted bool
}

func (c *cacheDisk) mount() error {
	err := syscall.Mount("tmpfs", c.dir, "tmpfs", syscall.MS_NOSUID|syscall.MS_NODEV, fmt.Sprint("mode=0700,size=", cacheDiskSize))
	c.mounted = err == nil
	return err
}

func (c *cacheDisk) close() error {
	if !c.mounted {
		return nil
	}
	return syscall.Unmount(c.dir, syscall.MNT_DETACH)
}

func (c *cacheDisk) filler() string { return filepath.Join(c.dir, "filler") }

// fill leaves no room on a mounted disk.
func (c *cacheDisk) fill() error {
	err := os.WriteFile(c.filler(), make([]byte, cacheDiskSize+1), 0o600)
	if errors.Is(err, syscall.ENOSPC) {
		return nil
	}
	return errors.Join(errors.New("the cache disk did not fill"), err)
}

func (c *cacheDisk) free() error { return os.Remove(c.filler()) }

// holds reports whether the cache has this content, going by the format in docs/cache.md.
func (c *cacheDisk) holds(content []byte) bool {
	names, _ := filepath.Glob(filepath.Join(c.dir, "v1", "*.data")) // The pattern is well formed.
	return slices.ContainsFunc(names, func(name string) bool {
		stored, err := os.ReadFile(name)
		return err == nil && bytes.Equal(stored, content)
	})
}

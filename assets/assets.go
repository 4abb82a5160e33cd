// Package assets holds the files built into the program. generate.py makes the pictures and sounds.
package assets

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
)

//go:embed icon.png
var iconPNG []byte

//go:embed welcome
var files embed.FS

// Icon returns the program's icon, 256 pixels square.
func Icon() (image.Image, error) {
	return png.Decode(bytes.NewReader(iconPNG))
}

// UnpackWelcome puts the welcome presentation in a folder under parent and returns the path of its
// first document. Files already there are kept if intact. Any number of processes may call it at once.
func UnpackWelcome(parent string) (string, error) {
	entries, err := files.ReadDir("welcome")
	if err != nil {
		return "", err
	}
	contents := make(map[string][]byte, len(entries))
	digest := sha256.New()
	for _, entry := range entries {
		data, err := fs.ReadFile(files, "welcome/"+entry.Name())
		if err != nil {
			return "", err
		}
		contents[entry.Name()] = data
		digest.Write(data)
	}
	// Named by content, so that two versions of the program never play each other's files.
	folder := filepath.Join(parent, fmt.Sprintf("welcome-%x", digest.Sum(nil)[:4]))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	for name, data := range contents {
		if err := restore(filepath.Join(folder, name), data); err != nil {
			return "", err
		}
	}
	return filepath.Join(folder, "welcome.smil"), nil
}

// restore makes path hold data, without a reader ever seeing part of it.
func restore(path string, data []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	part := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	defer os.Remove(part)
	if err := os.WriteFile(part, data, 0o600); err != nil {
		return err
	}
	return os.Rename(part, path)
}

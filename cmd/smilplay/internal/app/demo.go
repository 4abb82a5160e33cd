package app

import (
	"os"
	"path/filepath"

	"smilplay/assets"
)

// demo is the welcome presentation on disk. It is for one goroutine at a time.
type demo struct {
	temporary string
}

// unpack puts it in the user's cache folder or, failing that, in a temporary one.
func (d *demo) unpack() (file string, err error) {
	if cache, err := os.UserCacheDir(); err == nil {
		if file, err := assets.UnpackWelcome(filepath.Join(cache, "smilplay")); err == nil {
			return file, nil
		}
	}
	if d.temporary == "" {
		d.temporary, err = os.MkdirTemp("", "smilplay-")
		if err != nil {
			return "", err
		}
	}
	return assets.UnpackWelcome(d.temporary)
}

func (d *demo) remove() {
	if d.temporary != "" {
		os.RemoveAll(d.temporary)
	}
}

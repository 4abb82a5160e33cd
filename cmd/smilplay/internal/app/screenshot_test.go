package app

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestScreenshotsNeverOverwrite(t *testing.T) {
	folder, now := t.TempDir(), time.Date(2026, 3, 2, 9, 30, 0, 0, time.UTC)
	names := []string{"smilplay-20260302-093000.png", "smilplay-20260302-093000-2.png"}
	for i := range names {
		_, err := saveScreenshot(image.NewRGBA(image.Rect(0, 0, i+1, 1)), []string{filepath.Join(folder, "absent"), folder}, now)
		must(t, err)
	}
	for i, name := range names {
		file, err := os.Open(filepath.Join(folder, name))
		must(t, err)
		if got, err := png.DecodeConfig(file); err != nil || got.Width != i+1 {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
		file.Close()
	}
}

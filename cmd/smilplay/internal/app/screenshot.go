package app

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Screenshot implements window.App.
func (a *App) Screenshot() {
	if !a.playing() {
		return
	}
	a.goroutines.Go(func() {
		picture := a.Picture()
		if picture == nil {
			a.showNotice("There is no picture to save yet")
			return
		}
		path, err := saveScreenshot(picture, screenshotFolders(), time.Now())
		if err != nil {
			a.options.Warn(fmt.Errorf("save a screenshot: %w", err))
			a.showNotice("The screenshot was not saved: " + err.Error())
			return
		}
		a.showNotice("Saved " + path)
	})
}

// screenshotFolders returns the places to try, best first. They may not exist.
func screenshotFolders() []string {
	var folders []string
	if home, err := os.UserHomeDir(); err == nil {
		if named := namedPicturesFolder(home); named != "" {
			folders = append(folders, named)
		}
		folders = append(folders, filepath.Join(home, "Pictures"))
	}
	working, _ := os.Getwd() // If this fails, the empty path means the same folder.
	return append(folders, working)
}

// namedPicturesFolder reads the folder's name in the user's language from xdg-user-dirs.
func namedPicturesFolder(home string) string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	data, _ := os.ReadFile(filepath.Join(folder, "user-dirs.dirs")) // Many systems have none.
	for line := range strings.Lines(string(data)) {
		if value, ok := strings.CutPrefix(strings.TrimSpace(line), "XDG_PICTURES_DIR="); ok {
			return strings.Replace(strings.Trim(value, `"`), "$HOME", home, 1)
		}
	}
	return ""
}

// saveScreenshot writes a new file in the first of the folders that takes one.
func saveScreenshot(picture image.Image, folders []string, now time.Time) (path string, err error) {
	var file *os.File
	for _, folder := range folders {
		file, err = createNew(filepath.Join(folder, now.Format("smilplay-20060102-150405")))
		if err == nil {
			break
		}
	}
	if err != nil {
		return "", err
	}
	if err := errors.Join(png.Encode(file, picture), file.Close()); err != nil {
		os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

func createNew(stem string) (*os.File, error) {
	for n, name := 2, stem; ; n, name = n+1, fmt.Sprintf("%s-%d", stem, n) {
		file, err := os.OpenFile(name+".png", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}

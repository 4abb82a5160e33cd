// Package desktop joins the program to the user's desktop: its open dialog, the files that it sends,
// and its record of which program opens SMIL files.
package desktop

import (
	"context"
	"errors"
)

// ErrNoDialog means that this system has no open dialog to offer.
var ErrNoDialog = errors.New("no file dialog is installed; add zenity or kdialog, or drop a file on the window")

const (
	dialogTitle  = "Open a presentation"
	dialogFilter = "SMIL presentations and talking books"
)

// ChooseFile shows the platform's open dialog and blocks until it closes. The path is "" if the
// user cancels. Ending ctx closes the dialog and returns ctx's error. Call it from any goroutine
// but the window's.
func ChooseFile(ctx context.Context) (path string, err error) {
	path, err = chooseFile(ctx)
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	return path, err
}

// Opened delivers the paths of the files that macOS asks the application to open, including those
// that it was started for. They arrive only once a window is opening, and wait until they are
// received. Elsewhere it never delivers. The channel is never closed, and is nil once ctx has ended.
// Use one receiver.
func Opened(ctx context.Context) <-chan string {
	if ctx.Err() != nil {
		return nil
	}
	return opened()
}

// Extensions lists, without dots, the endings of the files worth offering to play.
func Extensions() []string {
	return []string{"smil", "smi", "sml", "epub", "opf"}
}

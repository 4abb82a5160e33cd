//go:build !windows

package desktop

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

func chooseFile(ctx context.Context) (string, error) {
	for _, words := range dialogCommands(runtime.GOOS, os.Getenv("XDG_CURRENT_DESKTOP")) {
		if _, err := exec.LookPath(words[0]); err == nil {
			return runDialog(ctx, words)
		}
	}
	return "", ErrNoDialog
}

// dialogCommands lists the programs that can ask for a file, the best fit for the desktop first.
func dialogCommands(system, desktop string) [][]string {
	if system == "darwin" {
		return [][]string{{"osascript", "-e", "activate", "-e", `POSIX path of (choose file with prompt "` + dialogTitle + `")`}}
	}
	endings := "*." + strings.Join(Extensions(), " *.")
	patterns := endings + " " + strings.ToUpper(endings) + " ncc.html"
	gtk := func(program, mode string) []string {
		return []string{program, mode, "--title=" + dialogTitle, "--file-filter=" + dialogFilter + " | " + patterns, "--file-filter=All files | *"}
	}
	kdialog := []string{"kdialog", "--title", dialogTitle, "--getopenfilename", ".", dialogFilter + " (" + patterns + ")\nAll files (*)"}
	others := [][]string{gtk("zenity", "--file-selection"), gtk("qarma", "--file-selection"), gtk("matedialog", "--file-selection"), gtk("yad", "--file")}
	if strings.Contains(desktop, "KDE") || strings.Contains(desktop, "LXQt") {
		return append([][]string{kdialog}, others...)
	}
	return append(others, kdialog)
}

func runDialog(ctx context.Context, words []string) (string, error) {
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.WaitDelay = time.Second // A service that the dialog started may hold its output open.
	out, err := cmd.Output()
	var exit *exec.ExitError
	switch {
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return strings.TrimSuffix(string(out), "\n"), nil
	case !errors.As(err, &exit):
		return "", fmt.Errorf("%s: %w", words[0], err)
	case cancelled(words[0], exit):
		return "", nil
	}
	return "", fmt.Errorf("%s: %w: %s", words[0], err, strings.TrimSpace(string(exit.Stderr)))
}

func cancelled(program string, exit *exec.ExitError) bool {
	if program == "osascript" {
		return strings.Contains(string(exit.Stderr), "(-128)") // userCanceledErr
	}
	// Yad has a status of its own for Escape.
	return exit.ExitCode() == 1 || program == "yad" && exit.ExitCode() == 252
}

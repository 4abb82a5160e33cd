// Smilplay plays SMIL presentations in a window, and checks, lists, pictures and exports them
// without one. docs/command-line.md describes its use.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"smilplay/render/window"
)

// The exit statuses.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// errReported fails a command that has already printed why.
var errReported = errors.New("already reported")

// commandError is an error in the document or in doing the command. Any other error is one of usage.
type commandError struct{ error }

func (f commandError) Unwrap() error { return f.error }

func main() {
	// Cobra would otherwise refuse a double-click in Windows Explorer.
	cobra.MousetrapHelpText = ""
	attachConsole()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a tidy end; a second one kills.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr, window.Screen))
}

// run carries out one command line and returns its exit status. To open a window it must be
// called on the main goroutine.
func run(ctx context.Context, args []string, stdout, stderr io.Writer, screen screenFunc) int {
	terminal := &terminal{stdout: stdout, stderr: stderr}
	root := newRootCommand(&commonFlags{terminal: terminal, screen: screen})
	// Never nil, which Cobra takes to mean os.Args.
	root.SetArgs(joinEpoch(args))
	root.SetOut(stdout)
	root.SetErr(stderr)
	addCompletion(root)

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case !errors.As(err, new(commandError)):
		terminal.fail(err)
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	case ctx.Err() != nil:
		terminal.note("interrupted")
	case !errors.Is(err, errReported):
		terminal.fail(err)
	}
	return exitFailed
}

func newRootCommand(common *commonFlags) *cobra.Command {
	root := newPlayCommand(common)
	root.Version = version()
	root.SetVersionTemplate("smilplay {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version")
	root.SilenceErrors = true
	root.SilenceUsage = true
	common.register(root.PersistentFlags())
	root.PersistentFlags().BoolVar(&common.fromFlags.Kiosk, "kiosk", false,
		"play unattended, fullscreen and for ever (Ctrl+Alt+Shift+Q quits); in a subcommand, read FILE as a kiosk does")
	root.AddCommand(
		newCheckCommand(common),
		newTimelineCommand(common),
		newSnapshotCommand(common),
		newExportCommand(common),
		newAssociateCommand(common.terminal),
		newGenerateCommand(common.terminal.stdout),
	)
	return root
}

// runFunc makes a command's RunE. Usage has been checked by then, so its errors become commandErrors.
func runFunc(do func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		if err := do(cmd.Context(), args); err != nil {
			return commandError{err}
		}
		return nil
	}
}

// someFiles is the argument rule of a subcommand that takes one file or more.
func someFiles(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return nil
	}
	if info, err := os.Stat(cmd.Name()); err == nil && !info.IsDir() {
		return fmt.Errorf("%s needs a FILE; to play the file of that name, write ./%[1]s", cmd.Name())
	}
	return fmt.Errorf("%s needs a FILE", cmd.Name())
}

// oneFile is the argument rule of a subcommand that takes exactly one file.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s takes one FILE, not %d", cmd.Name(), len(args))
	}
	return someFiles(cmd, args)
}

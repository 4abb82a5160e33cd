package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"smilplay/cmd/smilplay/internal/desktop"
)

// newGenerateCommand makes the hidden command through which installers get their files.
func newGenerateCommand(out io.Writer) *cobra.Command {
	cmd := &cobra.Command{Use: "generate", Short: "Print a file for an installer", Example: "  smilplay generate man", Hidden: true}
	cmd.AddCommand(&cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  smilplay generate man | man -l -",
		Args:    cobra.NoArgs,
		RunE: runFunc(func(context.Context, []string) error {
			_, err := fmt.Fprint(out, manPage(cmd.Root()))
			return err
		}),
	}, &cobra.Command{
		Use:     "desktop-entry PROGRAM",
		Short:   "Print a desktop entry that starts PROGRAM",
		Example: "  smilplay generate desktop-entry /opt/bin/smilplay",
		Args:    cobra.ExactArgs(1),
		RunE: runFunc(func(_ context.Context, args []string) error {
			entry, err := desktop.Entry(args[0])
			if err == nil {
				_, err = fmt.Fprint(out, entry)
			}
			return err
		}),
	})
	return cmd
}

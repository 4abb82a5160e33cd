package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"smilplay/cmd/smilplay/internal/desktop"
)

type associateCommand struct {
	terminal *terminal
	remove   bool
}

func newAssociateCommand(terminal *terminal) *cobra.Command {
	c := &associateCommand{terminal: terminal}
	cmd := &cobra.Command{
		Use:   "associate [--remove]",
		Short: "Open SMIL files with a double-click",
		Long: `Make this copy of smilplay the program that opens your SMIL files, on Linux and Windows.
It needs no administrator. Run it again if you move the program. On macOS, use smilplay.app.`,
		Example: "  smilplay associate\n  smilplay associate --remove",
		Args:    cobra.NoArgs,
		RunE:    runFunc(c.run),
	}
	cmd.Flags().BoolVar(&c.remove, "remove", false, "undo it, and go back to the program you had before")
	return cmd
}

func (c *associateCommand) run(ctx context.Context, _ []string) error {
	done, notes, err := c.change(ctx)
	if err != nil {
		return err
	}
	for _, note := range notes {
		c.terminal.note(note)
	}
	_, err = fmt.Fprintln(c.terminal.stdout, done)
	return err
}

func (c *associateCommand) change(ctx context.Context) (done string, notes []string, err error) {
	if c.remove {
		notes, err = desktop.Dissociate(ctx)
		return "Your association of SMIL files with smilplay is removed.", notes, err
	}
	program, err := os.Executable()
	if err != nil {
		return "", nil, err
	}
	notes, err = desktop.Associate(ctx, program)
	return "SMIL files now open with smilplay. To undo this: smilplay associate --remove", notes, err
}

package main

import (
	"context"
	"errors"
	"image/png"
	"os"
	"time"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type snapshotCommand struct {
	*commonFlags
	at     time.Duration
	output string
}

func newSnapshotCommand(common *commonFlags) *cobra.Command {
	c := &snapshotCommand{commonFlags: common}
	cmd := &cobra.Command{
		Use:     "snapshot --at TIME -o OUT.png [flags] FILE",
		Short:   "Save the picture at one time as a PNG",
		Long:    "Save the canvas at its own size. At or after the end, that is the last picture. Needs no display.",
		Example: "  smilplay snapshot --at 1:30 -o slide.png show.smil",
		Args:    oneFile,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("at") {
				return errors.New("snapshot needs --at TIME")
			}
			return checkOutputName(c.output, ".png")
		},
		RunE: runFunc(c.run),
	}
	cmd.Flags().Var(singleFlag(&c.at, player.ParseTime), "at", "the playing `TIME` to picture")
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "write to `OUT.png`")
	return cmd
}

func (c *snapshotCommand) run(ctx context.Context, args []string) error {
	presentation, err := c.open(ctx, args[0])
	if err != nil {
		return err
	}
	defer presentation.Close()
	return writeOutput(ctx, c.output, func(file *os.File) error {
		picture, err := presentation.Snapshot(ctx, c.at)
		if err != nil {
			return err
		}
		return png.Encode(file, picture)
	})
}

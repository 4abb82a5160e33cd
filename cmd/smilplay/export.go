package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type exportCommand struct {
	*common
	until  time.Duration
	output string
}

func newExportCommand(common *common) *cobra.Command {
	c := &exportCommand{common: common, until: player.ToEnd}
	cmd := &cobra.Command{
		Use:     "export -o OUT.wav [flags] FILE",
		Short:   "Save the mixed sound as a WAV file",
		Long:    "Save the mixed sound as 48 kHz 16-bit stereo. Needs no display and no sound device.",
		Example: "  smilplay export --until 2min -o show.wav show.smil",
		Args:    oneFile,
		PreRunE: func(*cobra.Command, []string) error { return checkOutputName(c.output, ".wav") },
		RunE:    work(c.run),
	}
	cmd.Flags().Var(setting(&c.until, player.ParseTime), "until", "stop at `TIME` (default: the end)")
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "write to `OUT.wav`")
	return cmd
}

func (c *exportCommand) run(ctx context.Context, args []string) error {
	presentation, err := c.open(ctx, args[0])
	if err != nil {
		return err
	}
	defer presentation.Close()
	err = writeOutput(ctx, c.output, func(file *os.File) error {
		return writeWAV(file, func(write func([]float32) error) error {
			return presentation.Sound(ctx, c.until, write)
		})
	})
	if errors.Is(err, player.ErrEndless) {
		return fmt.Errorf("%w; say where to stop with --until TIME", err)
	}
	return err
}

package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"smilplay/assets"
	"smilplay/player"
	"smilplay/render/window"
)

type playCommand struct {
	*common
	flags  *pflag.FlagSet
	window window.Options
	volume float64
	mute   bool
}

// newPlayCommand makes the root command: playing needs no subcommand.
func newPlayCommand(common *common) *cobra.Command {
	c := &playCommand{common: common, volume: 1}
	cmd := &cobra.Command{
		Use:   "smilplay [flags] [FILE|URL[#id]]",
		Short: "Play SMIL presentations",
		Long: `Play a SMIL presentation in a window; with no FILE, the welcome presentation.
Space pauses, the arrows seek, F toggles fullscreen and Q quits.

Any FILE may be a URL and may end in #id. TIME is a SMIL clock value: 90, 1.5min, 01:30.`,
		Example: `  smilplay show.smil
  smilplay --fullscreen --loop --lang fr show.smil#part2
  smilplay snapshot --at 5s -o five.png show.smil`,
		Args:                       atMostOneFile,
		SuggestionsMinimumDistance: 2,
		RunE:                       work(c.run),
	}
	c.flags = cmd.Flags()
	c.flags.BoolVar(&c.window.Fullscreen, "fullscreen", false, "fill the screen")
	c.flags.BoolVar(&c.given.Loop, "loop", false, "start again at the end")
	c.flags.Var(setting(&c.given.Start, player.ParseTime), "start", "start at `TIME`")
	c.flags.BoolVar(&c.window.ExitAtEnd, "exit", false, "quit at the end")
	c.flags.Var(setting(&c.volume, parseVolume), "volume", "volume `N`, from 0 to 100 (default: 100)")
	c.flags.BoolVar(&c.mute, "mute", false, "play without sound")
	return cmd
}

func atMostOneFile(cmd *cobra.Command, args []string) error {
	if len(args) <= 1 {
		return nil
	}
	if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 && !exists(args[0]) {
		return fmt.Errorf("unknown command %q; did you mean %s?", args[0], similar[0])
	}
	return fmt.Errorf("can play one FILE, not %d", len(args))
}

func (c *playCommand) run(ctx context.Context, args []string) error {
	if !c.flags.Changed("seed") {
		c.given.Seed = rand.Int64()
	}
	var err error
	if len(args) == 0 {
		err = withWelcome(func(file string) error { return c.play(ctx, file) })
	} else {
		err = c.play(ctx, args[0])
	}
	switch {
	case ctx.Err() != nil:
		return nil // A signal is one of the ways to quit.
	case errors.Is(err, window.ErrNoDisplay):
		return fmt.Errorf("%w; 'smilplay snapshot' and 'smilplay export' work without one", err)
	}
	return err
}

func (c *playCommand) play(ctx context.Context, file string) error {
	presentation, err := c.open(ctx, file)
	if err != nil {
		return err
	}
	defer presentation.Close()
	// Asked before playing, which would open the sound device for nothing. If a display is named
	// but does not work, it takes the window to say why.
	if _, ok := c.screen(); !ok && os.Getenv("DISPLAY") == "" {
		return window.ErrNoDisplay
	}
	icon, err := assets.Icon()
	if err != nil {
		return err
	}
	c.window.Icon = []image.Image{icon}

	p := presentation.Play(ctx, player.Desktop{Browse: browse, OpenPlayer: c.openPlayer})
	defer p.Close()
	if c.mute {
		c.volume = 0
	}
	p.SetVolume(c.volume)
	return window.Run(ctx, p, c.window)
}

// withWelcome calls use with the welcome presentation, unpacked in the user's cache folder or,
// failing that, in a temporary one.
func withWelcome(use func(file string) error) error {
	if cache, err := os.UserCacheDir(); err == nil {
		if file, err := assets.UnpackWelcome(filepath.Join(cache, "smilplay")); err == nil {
			return use(file)
		}
	}
	folder, err := os.MkdirTemp("", "smilplay-")
	if err != nil {
		return fmt.Errorf("unpack the welcome presentation: %w", err)
	}
	defer os.RemoveAll(folder)
	file, err := assets.UnpackWelcome(folder)
	if err != nil {
		return fmt.Errorf("unpack the welcome presentation: %w", err)
	}
	return use(file)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

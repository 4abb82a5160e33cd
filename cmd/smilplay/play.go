package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"smilplay/assets"
	"smilplay/cmd/smilplay/internal/app"
	"smilplay/cmd/smilplay/internal/config"
	"smilplay/cmd/smilplay/internal/desktop"
	"smilplay/player"
	"smilplay/render/window"
)

// firstOpenTimeout is how long the window waits for a document, so that it can open at the document's
// size.
const firstOpenTimeout = 300 * time.Millisecond

type playCommand struct {
	*commonFlags
	flags      *pflag.FlagSet
	window     window.Options
	volume     float64
	mute       bool
	audioDelay time.Duration
	watch      bool
	monitor    int
	kiosk      kioskFlags

	hardwareDecoding bool
}

// newPlayCommand makes the root command: playing needs no subcommand.
func newPlayCommand(common *commonFlags) *cobra.Command {
	c := &playCommand{commonFlags: common, volume: 1, hardwareDecoding: true}
	cmd := &cobra.Command{
		Use:   "smilplay [flags] [FILE|URL[#id]]",
		Short: "Play SMIL presentations",
		Long: `Play a SMIL presentation in a window; with no FILE, show the welcome screen.
Space pauses, the arrows seek, F toggles fullscreen, ? lists the keys and Q quits.

Any FILE may be a URL and may end in #id. TIME is a SMIL clock value: 90, 1.5min, 01:30.`,
		Example: `  smilplay show.smil
  smilplay --fullscreen --loop --lang fr show.smil#part2
  smilplay --watch draft.smil
  smilplay --kiosk --rotate 90 https://example.com/lobby.smil
  smilplay snapshot --at 5s -o five.png show.smil`,
		Args:                       atMostOneFile,
		SuggestionsMinimumDistance: 2,
		PreRunE:                    func(_ *cobra.Command, args []string) error { return c.checkKioskUsage(args) },
		RunE:                       runFunc(c.run),
	}
	c.flags = cmd.Flags()
	c.flags.BoolVar(&c.window.Fullscreen, "fullscreen", false, "fill the screen")
	c.flags.BoolVar(&c.fromFlags.Loop, "loop", false, "start again at the end")
	c.flags.Var(singleFlag(&c.fromFlags.Start, player.ParseTime), "start", "start at `TIME`")
	c.flags.BoolVar(&c.window.ExitAtEnd, "exit", false, "quit at the end")
	c.flags.Var(singleFlag(&c.volume, parseVolume), "volume", "volume `N`, from 0 to 100 (default: as last time)")
	c.flags.BoolVar(&c.mute, "mute", false, "play without sound")
	c.flags.Var(singleFlag(&c.audioDelay, parseAudioDelay), "audio-delay", "the sound is heard `DELAY` late, as through Bluetooth: from -1s to 1s, such as 200ms")
	c.flags.BoolVar(&c.watch, "watch", false, "reload at the same position when the document or its media are saved")
	c.flags.Var(singleFlag(&c.monitor, parseMonitor), "monitor", "open on monitor `N`; 0 is the primary one")
	c.flags.Var(singleFlag(&c.window.Renderer, parseRenderer), "renderer", "paint with `auto|gpu|cpu` (default: auto, which is gpu wherever there is one)")
	c.flags.Var(singleFlag(&c.hardwareDecoding, parseHardwareDecoding), "hwdec", "`auto|off`: let a GPU decode large video (default: auto)")
	c.kiosk.register(c.flags)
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
	// Screens that keep in step must shuffle alike.
	if !c.flags.Changed("seed") && !c.flags.Changed("sync-epoch") {
		c.fromFlags.Seed = rand.Int64()
	}
	c.fromFlags.HardwareDecoding = c.hardwareDecoding
	if c.fromFlags.Kiosk {
		return c.runKiosk(ctx, args[0])
	}
	c.chooseMonitor(func(err error) { c.terminal.note(err.Error()) })
	var err error
	// The display is checked first, since playing would open the sound device for nothing. If a display is
	// named but does not work, only opening the window tells why.
	if _, ok := c.screen(); !ok && os.Getenv("DISPLAY") == "" {
		err = c.explainNoDisplay(ctx, args)
	} else {
		err = c.play(ctx, args)
	}
	switch {
	case ctx.Err() != nil && !errors.Is(err, errReported):
		return nil // A signal is one of the ways to quit.
	case errors.Is(err, window.ErrNoDisplay):
		return fmt.Errorf("%w; 'smilplay snapshot' and 'smilplay export' work without one", err)
	}
	return err
}

// explainNoDisplay returns the file's error if it has one, and otherwise ErrNoDisplay.
func (c *playCommand) explainNoDisplay(ctx context.Context, args []string) error {
	for _, file := range args {
		presentation, err := c.open(ctx, file)
		if err != nil {
			return err
		}
		presentation.Close()
	}
	return window.ErrNoDisplay
}

func (c *playCommand) play(ctx context.Context, args []string) error {
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	store := config.Store{Path: config.UserPath(), Warn: func(err error) { c.terminal.note(err.Error()) }}
	options := c.appOptions(store.Load())
	options.Store, options.Warn = store, store.Warn
	options.Fail = func(err error, playing bool) {
		c.terminal.fail(err)
		if c.window.ExitAtEnd && !playing {
			quit()
		}
	}
	a := app.New(ctx, options)
	defer a.Close()
	a.OpenEach(desktop.Opened(ctx))
	var opened <-chan struct{}
	if len(args) > 0 {
		opened = a.Begin(args[0], c.flags.Changed("start") || c.flags.Changed("input"))
	}
	icon, err := assets.Icon()
	if err != nil {
		return err
	}
	c.window.Icon = []image.Image{icon}
	c.window.Size = image.Pt(options.Stored.WindowWidth, options.Stored.WindowHeight)
	if opened != nil {
		select {
		case <-opened:
		case <-ctx.Done():
		case <-time.After(firstOpenTimeout):
		}
	}
	if ctx.Err() == nil {
		err = window.Run(ctx, a, c.window)
	}
	if err == nil && a.Failed() {
		return errReported
	}
	return err
}

// appOptions returns the flags, with the stored settings in place of those not given.
func (c *playCommand) appOptions(stored config.Settings) app.Options {
	o := app.Options{
		Play: c.options(), SystemLanguages: localeLanguages(os.Getenv), Stored: stored,
		Volume: c.volume, Muted: c.mute, Watch: c.watch,
		Desktop: player.Desktop{Browse: browse, OpenPlayer: c.openPlayer, AudioDelay: c.audioDelay},
	}
	o.Play.Report, o.Play.Now = c.terminal.warn, c.fromFlags.Now
	p := &o.Play.Preferences
	languages, _ := parseLanguages(stored.Language) // None, unless it is a tag.
	for flag, useStored := range map[string]func(){
		"lang":       func() { p.Languages = languages },
		"captions":   func() { p.Captions = stored.Captions },
		"audio-desc": func() { p.AudioDesc = stored.AudioDescription },
		"prefer":     func() { p.Overdub = stored.Overdub },
		"bitrate":    func() { p.Bitrate = stored.Bitrate },
		"volume":     func() { o.Volume = stored.Volume },
	} {
		if !c.flags.Changed(flag) {
			useStored()
		}
	}
	return o
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// chooseMonitor applies --monitor. If there is no such monitor it only warns, as the wrong screen is
// better than none.
func (c *playCommand) chooseMonitor(warn func(error)) {
	if _, ok := c.screen(); !ok || !c.flags.Changed("monitor") {
		return
	}
	if err := window.ChooseMonitor(c.monitor); err != nil {
		warn(fmt.Errorf("%w; using the default one", err))
	}
}

package main

import (
	"context"
	"image"
	"io"
	"log/slog"
	"os"
	"strings"
	"sync"

	"smilplay/assets"
	"smilplay/player/kiosk"
	"smilplay/render/window"
)

// runKiosk reports everything through the log, so that a log collector sees only one format.
func (c *playCommand) runKiosk(ctx context.Context, address string) error {
	log := newLog(c.terminal.stderr, c.kiosk.jsonLog)
	if err := c.showKiosk(ctx, address, log); err != nil && ctx.Err() == nil {
		log.Error("cannot run the kiosk", "error", err)
		return errReported
	}
	return nil
}

func (c *playCommand) showKiosk(ctx context.Context, address string, log *slog.Logger) error {
	if _, ok := c.screen(); !ok && os.Getenv("DISPLAY") == "" {
		return window.ErrNoDisplay
	}
	warn := func(err error) { log.Warn("display", "error", err) }
	c.chooseMonitor(warn)
	icon, err := assets.Icon()
	if err != nil {
		return err
	}
	k, err := kiosk.Start(ctx, address, c.kioskOptions(log))
	if err != nil {
		return err
	}
	defer k.Close()
	var background sync.WaitGroup
	defer background.Wait()
	running, stop := context.WithCancel(ctx)
	defer stop()
	background.Go(func() { returnMemory(running) })
	return window.RunKiosk(ctx, k, window.KioskOptions{
		Rotation: c.kiosk.rotation, Renderer: c.window.Renderer, Icon: []image.Image{icon}, Warn: warn,
	})
}

// kioskOptions come from the flags alone: a kiosk has no stored settings.
func (c *playCommand) kioskOptions(log *slog.Logger) kiosk.Options {
	o := c.kiosk.options
	o.Play, o.Volume, o.Log = c.options(), c.volume, log
	o.Play.Now, o.AudioDelay = c.fromFlags.Now, c.audioDelay
	if !c.flags.Changed("screen") {
		o.Play.Preferences.Screen = c.kiosk.rotation.Size(o.Play.Preferences.Screen)
	}
	if c.mute {
		o.Volume = 0
	}
	return o
}

func newLog(to io.Writer, json bool) *slog.Logger {
	if json {
		return slog.New(slog.NewJSONHandler(printableLines{to}, nil))
	}
	return slog.New(slog.NewTextHandler(to, nil))
}

// printableLines takes one line a write. JSON allows C1 and bidi controls in a string, but
// a log is read in a terminal.
type printableLines struct{ to io.Writer }

func (w printableLines) Write(line []byte) (int, error) {
	_, err := io.WriteString(w.to, printable(strings.TrimSuffix(string(line), "\n"))+"\n")
	return len(line), err
}

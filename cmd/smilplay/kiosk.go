package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"log/slog"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"smilplay/assets"
	"smilplay/player"
	"smilplay/player/kiosk"
	"smilplay/render/window"
)

// kioskFlags are the flags that mean something only with --kiosk.
type kioskFlags struct {
	set      *pflag.FlagSet
	options  kiosk.Options
	rotation window.Rotation
	jsonLog  bool
}

func (k *kioskFlags) register(flags *pflag.FlagSet) {
	k.set = pflag.NewFlagSet("kiosk", pflag.ContinueOnError)
	o := &k.options
	k.set.Var(setting(&k.rotation, parseRotation), "rotate", "kiosk: turn the picture clockwise by `0|90|180|270` degrees")
	k.set.Var(setting(&o.IdleReturn, parseIdleTime), "idle-return", "kiosk: go back to the start `TIME` after a visitor's last input")
	k.set.StringVar(&o.Fallback, "fallback", "", "kiosk: show `FILE` when nothing is scheduled or nothing has loaded")
	k.set.Var(setting(&o.SyncEpoch, parseEpoch), "sync-epoch", "kiosk: take a loop's position from the time since `EPOCH`, a date or Unix seconds")
	k.set.Lookup("sync-epoch").NoOptDefVal = "0"
	k.set.StringVar(&o.PlayLog, "play-log", "", "kiosk: append proof of play to `FILE`, as JSON Lines")
	k.set.Var(setting(&k.jsonLog, parseLogFormat), "log-format", "kiosk: log to standard error as `text|json` (default: text)")
	flags.AddFlagSet(k.set)
}

// checkKioskUsage refuses the flags that make no sense with --kiosk, or without it.
func (c *playCommand) checkKioskUsage(args []string) (err error) {
	switch {
	case !c.given.Kiosk:
		c.kiosk.set.VisitAll(func(flag *pflag.Flag) {
			if flag.Changed {
				err = fmt.Errorf("--%s needs --kiosk", flag.Name)
			}
		})
	case len(args) == 0 || args[0] == "":
		err = errors.New("--kiosk needs a FILE or URL")
	case c.watch:
		err = errors.New("--kiosk takes no --watch: it always follows changes to its playlist")
	case c.window.ExitAtEnd:
		err = errors.New("--kiosk takes no --exit: it loops for ever")
	}
	return err
}

// runKiosk says everything through the log, so that a collector meets one format.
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
	return window.RunKiosk(ctx, k, window.KioskOptions{Rotation: c.kiosk.rotation, Icon: []image.Image{icon}, Warn: warn})
}

// kioskOptions come from the flags alone: a kiosk has no stored settings.
func (c *playCommand) kioskOptions(log *slog.Logger) kiosk.Options {
	o := c.kiosk.options
	o.Play, o.Volume, o.Log = c.options(), c.volume, log
	o.Play.Now = c.given.Now
	if !c.flags.Changed("screen") {
		o.Play.Preferences.Screen = c.kiosk.rotation.Size(o.Play.Preferences.Screen)
	}
	if c.mute {
		o.Volume = 0
	}
	return o
}

// chooseMonitor carries on without the monitor asked for: the wrong screen is better than none.
func (c *playCommand) chooseMonitor(warn func(error)) {
	if _, ok := c.screen(); !ok || !c.flags.Changed("monitor") {
		return
	}
	if err := window.ChooseMonitor(c.monitor); err != nil {
		warn(fmt.Errorf("%w; using the default one", err))
	}
}

func newLog(to io.Writer, json bool) *slog.Logger {
	if json {
		return slog.New(slog.NewJSONHandler(printableLines{to}, nil))
	}
	return slog.New(slog.NewTextHandler(to, nil))
}

// joinEpoch attaches to --sync-epoch a next word that reads as an epoch and names no file.
// The flag's value is optional, so the parser alone would take that word for the FILE.
func joinEpoch(args []string) []string {
	joined := append([]string{}, args...)
	for i := 0; i+1 < len(joined) && joined[i] != "--"; i++ {
		if joined[i] != "--sync-epoch" {
			continue
		}
		if _, err := parseEpoch(joined[i+1]); err == nil && !exists(joined[i+1]) {
			joined = slices.Replace(joined, i, i+2, joined[i]+"="+joined[i+1])
		}
	}
	return joined
}

func parseEpoch(text string) (time.Time, error) {
	epoch, err := parseNow(text)
	if seconds, ok := parseNumber(text); ok && seconds >= 0 && seconds < 1e10 {
		whole := int64(seconds)
		epoch, err = time.Unix(whole, int64((seconds-float64(whole))*1e9)).Round(time.Microsecond), nil
	}
	// Further off, the time since the epoch would not fit a Duration.
	if err != nil || epoch.Year() < 1900 || epoch.Year() > 2200 {
		return time.Time{}, errors.New("want Unix seconds or a time from 1900 to 2200, such as 2026-01-01T00:00:00Z")
	}
	return epoch, nil
}

func parseRotation(text string) (window.Rotation, error) {
	rotations := map[string]window.Rotation{"0": window.Rotate0, "90": window.Rotate90, "180": window.Rotate180, "270": window.Rotate270}
	if r, ok := rotations[text]; ok {
		return r, nil
	}
	return window.Rotate0, errors.New("want 0, 90, 180 or 270")
}

func parseIdleTime(text string) (time.Duration, error) {
	idle, err := player.ParseTime(text)
	if err == nil && idle <= 0 {
		err = errors.New("want a time above zero, such as 90s")
	}
	return idle, err
}

func parseLogFormat(text string) (json bool, err error) {
	if text != "text" && text != "json" {
		return false, errors.New("want text or json")
	}
	return text == "json", nil
}

func parseMonitor(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, errors.New("want a monitor's number, counted from 0")
	}
	return n, nil
}

// printableLines takes one line a write. JSON allows C1 and bidi controls in a string, but
// a log is read in a terminal.
type printableLines struct{ to io.Writer }

func (w printableLines) Write(line []byte) (int, error) {
	_, err := io.WriteString(w.to, printable(strings.TrimSuffix(string(line), "\n"))+"\n")
	return len(line), err
}

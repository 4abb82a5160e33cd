package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"smilplay/player"
	"smilplay/player/kiosk"
	"smilplay/render/window"
)

// kioskFlags are the flags that mean something only with --kiosk.
type kioskFlags struct {
	flagSet  *pflag.FlagSet
	options  kiosk.Options
	rotation window.Rotation
	jsonLog  bool
}

func (k *kioskFlags) register(flags *pflag.FlagSet) {
	k.flagSet = pflag.NewFlagSet("kiosk", pflag.ContinueOnError)
	o := &k.options
	k.flagSet.Var(singleFlag(&k.rotation, parseRotation), "rotate", "kiosk: turn the picture clockwise by `0|90|180|270` degrees")
	k.flagSet.Var(singleFlag(&o.IdleReturn, parseIdleTime), "idle-return", "kiosk: go back to the start `TIME` after a visitor's last input")
	k.flagSet.StringVar(&o.Fallback, "fallback", "", "kiosk: show `FILE` when nothing is scheduled or nothing has loaded")
	k.flagSet.Var(singleFlag(&o.SyncEpoch, parseEpoch), "sync-epoch", "kiosk: take a loop's position from the time since `EPOCH`, a date or Unix seconds")
	k.flagSet.Lookup("sync-epoch").NoOptDefVal = "0"
	k.flagSet.StringVar(&o.PlayLog, "play-log", "", "kiosk: append proof of play to `FILE`, as JSON Lines")
	k.flagSet.Var(singleFlag(&k.jsonLog, parseLogFormat), "log-format", "kiosk: log to standard error as `text|json` (default: text)")
	flags.AddFlagSet(k.flagSet)
}

// checkKioskUsage refuses the flags that make no sense with --kiosk, or without it.
func (c *playCommand) checkKioskUsage(args []string) (err error) {
	switch {
	case !c.fromFlags.Kiosk:
		c.kiosk.flagSet.VisitAll(func(flag *pflag.Flag) {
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

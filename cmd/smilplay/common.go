package main

import (
	"context"
	"image"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/pflag"

	"smilplay/player"
)

// screenFunc returns the size of the monitor, if there is one.
type screenFunc func() (image.Point, bool)

// commonFlags is what every command shares: the terminal and the flags that describe the viewer.
type commonFlags struct {
	terminal  *terminal
	screen    screenFunc
	fromFlags player.Options
}

func (c *commonFlags) register(flags *pflag.FlagSet) {
	o, p := &c.fromFlags, &c.fromFlags.Preferences
	flags.Var(repeatableFlag(&p.Languages, parseLanguages), "lang", "preferred languages, a `LIST` such as fr,en (default: the locale)")
	flags.Var(singleFlag(&p.Bitrate, parseBitrate), "bitrate", "bandwidth, `N` bits a second (default: unlimited)")
	flags.BoolVar(&p.Captions, "captions", false, "ask for captions")
	flags.BoolVar(&p.AudioDesc, "audio-desc", false, "ask for audio description")
	flags.Var(singleFlag(&p.Overdub, parseOverdub), "prefer", "`overdub|subtitle` for translations (default: subtitle)")
	flags.Var(singleFlag(&p.Screen, parseScreen), "screen", "screen size `WxH` for tests (default: the monitor, or 1920x1080)")
	flags.Var(&flagValue{apply: c.setCustomTest}, "custom-test", "set a custom test, as `ID=true` or ID=false; repeatable")
	flags.Int64Var(&o.Seed, "seed", 0, "seed `N` for shuffled playlists (default: random in a window, else fixed)")
	flags.BoolVar(&o.Offline, "offline", false, "do not use the network: play from the cache only")
	flags.StringVar(&o.CacheDir, "cache-dir", "", "keep content from the network in `DIR` (default: the user's cache folder)")
	flags.Var(singleFlag(&o.CacheSize, parseSize), "cache-size", "limit the cache to `SIZE`, such as 500MB (default: 2G)")
	flags.BoolVar(&p.AllowStateFiles, "allow-state-files", false, "let a document save its State to .xml files in its own folder")
	flags.Var(singleFlag(&o.Now, parseNow), "now", "local `DATETIME` at time 0, such as 2026-03-02T09:30:00")
	flags.Var(repeatableFlag(&o.Inputs, parseInput), "input", "scripted `EVENT`: TIME:click:X,Y, TIME:move:X,Y or TIME:key:C; repeatable")
}

func (c *commonFlags) setCustomTest(text string) error {
	id, on, err := parseCustomTest(text)
	if err != nil {
		return err
	}
	p := &c.fromFlags.Preferences
	if p.CustomTests == nil {
		p.CustomTests = map[string]bool{}
	}
	p.CustomTests[id] = on
	return nil
}

// options returns the flags as given, with this machine's defaults for the rest.
func (c *commonFlags) options() player.Options {
	o := c.fromFlags
	if len(o.Preferences.Languages) == 0 {
		o.Preferences.Languages = localeLanguages(os.Getenv)
	}
	if o.Preferences.Screen == (image.Point{}) {
		o.Preferences.Screen = image.Pt(1920, 1080)
		if size, ok := c.screen(); ok {
			o.Preferences.Screen = size
		}
	}
	if dir, err := os.UserCacheDir(); err == nil && o.CacheDir == "" {
		o.CacheDir = filepath.Join(dir, "smilplay", "content")
	}
	if o.Now.IsZero() {
		o.Now = time.Now()
	}
	return o
}

// open opens the presentation that a FILE argument names. Its problems become warnings.
func (c *commonFlags) open(ctx context.Context, file string) (*player.Presentation, error) {
	o := c.options()
	o.Report = c.terminal.warn
	return player.Open(ctx, file, o)
}

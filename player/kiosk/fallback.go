package kiosk

import (
	"context"
	"errors"
	"fmt"
	"html"
	"image"
	"image/color"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"smilplay/media"
	"smilplay/player"
	"smilplay/render"
)

// fallback is what shows in the playlist's place.
type fallback struct {
	// player is nil if there is only the standby picture. It is paused while hidden.
	player  *player.Player
	standby *render.Scene
	shown   atomic.Bool
}

// openFallback starts the file at path, if there is one.
func openFallback(ctx context.Context, path string, options player.Options) (*fallback, error) {
	f := &fallback{standby: standbyScene()}
	f.shown.Store(true)
	if path == "" {
		return f, nil
	}
	// It is for when the network has failed, so it does not depend on that.
	options.Offline, options.Start, options.Inputs = true, 0, nil
	presentation, err := openAnything(ctx, path, options)
	if err != nil {
		return nil, err
	}
	f.player = player.NewPlayer(ctx, player.Desktop{Silent: true}, func(player.Diagnostic) {})
	f.player.Load(presentation)
	return f, nil
}

// openAnything opens a local document, or makes one of a picture or a video.
func openAnything(ctx context.Context, path string, options player.Options) (*player.Presentation, error) {
	whole, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	u := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(whole), "/")}
	library := media.NewLibrary(media.Options{Offline: true})
	defer library.Close()
	object, err := library.Open(ctx, u, "")
	if errors.Is(err, media.ErrPresentation) {
		return player.Open(ctx, path, options)
	} else if err != nil {
		return nil, err
	}
	info := object.Info()
	if !info.Visible || info.Flows {
		return nil, errors.New("it is not a picture, a video or a SMIL document")
	}
	timing := `dur="indefinite"`
	if info.Duration > 0 || info.Endless {
		timing = `repeatCount="indefinite"`
	}
	return openText(ctx, fmt.Sprintf(`<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><head><layout>`+
		`<root-layout width="%d" height="%d"/><region xml:id="all" fit="meet"/></layout></head>`+
		`<body><ref src="%s" region="all" %s/></body></smil>`,
		info.Width, info.Height, html.EscapeString(u.String()), timing), options)
}

// openText opens a document by way of a file, as only a file may name other files.
func openText(ctx context.Context, text string, options player.Options) (*player.Presentation, error) {
	file, err := os.CreateTemp("", "smilplay-fallback-*.smil")
	if err != nil {
		return nil, err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	return player.Open(ctx, file.Name(), options)
}

func (f *fallback) show(shown bool) {
	if f.shown.Swap(shown) != shown && f.player != nil {
		f.player.SetPaused(!shown)
	}
}

func (f *fallback) frame(scale float64) (*render.Scene, time.Duration) {
	if f.player == nil {
		return f.standby, time.Hour
	}
	state := f.player.Status().State
	scene, holds := f.player.Frame(scale)
	if state == player.Loading || f.player.Vacant() {
		return f.standby, holds
	}
	return scene, holds
}

// keepOnTime keeps a fallback that shows on time, and undoes a link's pause.
func (f *fallback) keepOnTime(wall time.Time) {
	if f.player == nil {
		return
	}
	shown := f.shown.Load()
	if f.player.Paused() == shown {
		f.player.SetPaused(!shown)
	}
	if shown {
		f.player.SetWallClock(wall)
	}
}

func (f *fallback) changed() <-chan struct{} {
	if f.player == nil {
		return nil
	}
	return f.player.Changed()
}

// forgetPlays drops the fallback's plays, which prove nothing about the playlist.
func (f *fallback) forgetPlays() {
	if f.player != nil {
		f.player.Plays()
	}
}

func (f *fallback) close() {
	if f.player != nil {
		f.player.Close()
	}
}

// standbyScene is a dim ring on dark grey: a screen that is on, in no language.
func standbyScene() *render.Scene {
	const width, height, side, radius, stroke = 1920, 1080, 160, 70, 5
	ring := image.NewNRGBA(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			off := math.Abs(math.Hypot(float64(x)+0.5-side/2, float64(y)+0.5-side/2) - radius)
			ring.SetNRGBA(x, y, color.NRGBA{R: 0x4a, G: 0x50, B: 0x5a, A: uint8(255 * min(max(stroke-off, 0), 1))})
		}
	}
	target := render.Rect{X: (width - side) / 2, Y: (height - side) / 2, W: side, H: side}
	return &render.Scene{
		Width: width, Height: height, Background: color.NRGBA{R: 0x1c, G: 0x1f, B: 0x24, A: 0xff},
		Layers: []render.Layer{{Image: ring, Source: render.RectOf(ring.Rect), Target: target, Clip: target, Opacity: 1}},
	}
}

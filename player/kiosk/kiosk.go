// Package kiosk runs a screen unattended.
package kiosk

import (
	"context"
	"log/slog"
	"time"

	"smilplay/player"
)

// Options say how a kiosk runs. The zero value is ready to use, and silent.
type Options struct {
	Play       player.Options
	Fallback   string
	IdleReturn time.Duration
	SyncEpoch  time.Time
	PlayLog    string
	Volume     float64
	Log        *slog.Logger
}

// Kiosk plays a playlist for ever.
type Kiosk struct{ *player.Player }

// Start plays the playlist at address.
func Start(ctx context.Context, address string, o Options) (*Kiosk, error) {
	k := &Kiosk{player.NewPlayer(ctx, player.Desktop{}, func(player.Diagnostic) {})}
	o.Play.Kiosk, o.Play.Loop = true, true
	go func() {
		if p, err := player.Open(ctx, address, o.Play); err == nil {
			k.Load(p)
		}
	}()
	return k, nil
}

// Beat says that the frame loop is alive.
func (k *Kiosk) Beat() {}

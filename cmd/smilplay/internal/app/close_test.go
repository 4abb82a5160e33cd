package app

import (
	"context"
	"errors"
	"testing"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/player"
)

func TestOpeningIsNotWaitedFor(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "show.smil", document("Show", `<brush dur="soon"/>`))
	ctx, cancel := context.WithCancel(t.Context())
	// A report that never returns stands for a long parse.
	_, err := openPresentation(ctx, "show.smil", player.Options{Report: func(player.Diagnostic) {
		cancel()
		<-t.Context().Done()
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCloseSavesThoughAGoroutineHangs(t *testing.T) {
	t.Chdir(t.TempDir())
	withApp(t, Options{}, func(r harness) {
		r.goroutines.Go(func() { <-t.Context().Done() })
		r.SetVolume(0.25)
	})
	if got := (config.Store{Path: "settings.json"}).Load().Volume; got != 0.25 {
		t.Errorf("the stored volume is %v", got)
	}
}

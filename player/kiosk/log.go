package kiosk

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"smilplay/media/redact"
	"smilplay/player"
)

const (
	// A problem of a document is logged again after repeatAfter, or once maxReported others have been.
	repeatAfter = time.Hour
	maxReported = 10_000
)

// reported keeps each version of a playlist from logging what the one before has. The zero
// value is ready, and safe for concurrent use.
type reported struct {
	mu sync.Mutex
	at map[player.Diagnostic]time.Time
}

func (r *reported) isNew(d player.Diagnostic) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	d.Column = 0 // It moves with the length of a signature.
	if at, known := r.at[d]; known && time.Since(at) < repeatAfter {
		return false
	}
	if r.at == nil || len(r.at) >= maxReported {
		r.at = map[player.Diagnostic]time.Time{}
	}
	r.at[d] = time.Now()
	return true
}

// report logs a problem of a document, or of the player.
func (k *Kiosk) report(d player.Diagnostic) {
	if d.File != "" && !k.reported.isNew(d) {
		return
	}
	level := slog.LevelWarn
	if d.Severity == player.Error {
		level = slog.LevelError
	}
	attributes := []slog.Attr{slog.String("code", d.Code)}
	if d.File != "" {
		attributes = append(attributes, slog.String("file", redact.Text(d.File)))
	}
	if d.Line > 0 {
		attributes = append(attributes, slog.Int("line", d.Line), slog.Int("column", d.Column))
	}
	k.log.LogAttrs(context.Background(), level, redact.Text(d.Message), attributes...)
}

package kiosk

import (
	"context"
	"log/slog"

	"smilplay/media/redact"
	"smilplay/player"
)

// report logs a problem of a document.
func (k *Kiosk) report(d player.Diagnostic) {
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

package kiosk

import (
	"context"
	"log/slog"
	"regexp"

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
		attributes = append(attributes, slog.String("file", redact(d.File)))
	}
	if d.Line > 0 {
		attributes = append(attributes, slog.Int("line", d.Line), slog.Int("column", d.Column))
	}
	k.log.LogAttrs(context.Background(), level, redact(d.Message), attributes...)
}

var (
	userInfo    = regexp.MustCompile(`://[^/\s]*@`)
	secretQuery = regexp.MustCompile(`(?i)([?&][\w.-]*(?:token|key|sig|pass|pwd|secret|auth|credential)[\w.-]*=)[^&#\s"]*`)
)

// redact takes the credentials out of the URLs in text.
func redact(text string) string {
	return secretQuery.ReplaceAllString(userInfo.ReplaceAllString(text, "://"), "${1}xxxxx")
}

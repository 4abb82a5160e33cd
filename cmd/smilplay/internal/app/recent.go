package app

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/player"
	"smilplay/render/window"
)

// Recent implements window.App.
func (a *App) Recent() []window.Recent {
	a.saver.mu.Lock()
	defer a.saver.mu.Unlock()
	all := a.saver.settings.Recent
	var recent []window.Recent
	for _, r := range all[:min(len(all), maxRecentShown)] {
		recent = append(recent, window.Recent{Title: r.Title, Address: r.Address})
	}
	return recent
}

// addToRecent adds what has been opened to the recent files, once it plays and so has a title.
func (a *App) addToRecent() {
	a.mu.Lock()
	defer a.mu.Unlock()
	key := a.pendingRecent
	if key == "" || a.Player.Status().State == player.Loading {
		return
	}
	a.pendingRecent = ""
	title := a.Player.Title()
	if name, _, found := strings.Cut(title, "?"); found && !filepath.IsAbs(key) && strings.Contains(key, name) {
		title = name // An untitled document goes by the end of its URL, query and all.
	}
	a.saver.change(func(s *config.Settings) { s.Visit(key, title) })
}

// savePosition stores where the document that is playing should resume.
func (a *App) savePosition() {
	status := a.Player.Status()
	position, known := resumePoint(status, a.Player.Outline())
	key, seconds := locate(status.Address).key, position.Truncate(time.Second).Seconds()
	if known && a.saver.recentEntry(key).Position != seconds {
		a.saver.changeRecent(key, func(r *config.Recent) { r.Position = seconds })
	}
}

// resumePoint returns where to start next time, if that can be told yet.
func resumePoint(s player.Status, o *player.Outline) (at time.Duration, known bool) {
	switch {
	case s.State == player.Idle || s.State == player.Loading:
		return 0, false
	case s.State == player.Ended || s.Position < resumeMargin:
		return 0, true
	case o == nil:
		return 0, false
	case o.Endless || o.Length < minResumeLength || s.Position > o.Length-resumeMargin:
		return 0, true
	}
	return s.Position, true
}

// formatTime returns a time as 12:34 or 1:02:03.
func formatTime(d time.Duration) string {
	s := int64(d / time.Second)
	if s < 3600 {
		return fmt.Sprintf("%d:%02d", s/60, s%60)
	}
	return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
}

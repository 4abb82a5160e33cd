package app

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/media/notify"
	"smilplay/player"
	"smilplay/render/window"
)

const (
	// saveDelay gathers the changes of a drag into one write.
	saveDelay = time.Second
	// positionInterval is how much of a position a crash can lose.
	positionInterval = 30 * time.Second
	// A presentation is resumed if it lasts longEnough, and was left at least margin from each end.
	longEnough = 10 * time.Minute
	margin     = 15 * time.Second
	// shownRecent is how many files the welcome screen is offered.
	shownRecent = 10
)

// memory is the stored settings, kept off the frame loop. It saves changes and not
// values, so that what another player has stored meanwhile stays.
type memory struct {
	store config.Store
	warn  func(error)
	dirty chan struct{}
	once  sync.Once

	mu       sync.Mutex
	settings config.Settings
	unsaved  []func(*config.Settings)
}

func newMemory(store config.Store, settings config.Settings, warn func(error)) *memory {
	return &memory{store: store, settings: settings, warn: warn, dirty: make(chan struct{}, 1)}
}

// change applies do now, and again to the file later.
func (m *memory) change(do func(*config.Settings)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	do(&m.settings)
	m.unsaved = append(m.unsaved, do)
	notify.Send(m.dirty)
}

// changeRecent changes the entry with a stored address, if there is one.
func (m *memory) changeRecent(stored string, do func(*config.Recent)) {
	m.change(func(s *config.Settings) {
		if entry := s.Find(stored); entry != nil {
			do(entry)
		}
	})
}

// recall returns a copy of the entry with a stored address, or an empty one.
func (m *memory) recall(stored string) config.Recent {
	m.mu.Lock()
	defer m.mu.Unlock()
	var entry config.Recent
	if found := m.settings.Find(stored); found != nil {
		entry = *found
		entry.CustomTests = maps.Clone(found.CustomTests)
	}
	return entry
}

// run saves changes and now and then calls tick, until ctx ends.
func (m *memory) run(ctx context.Context, tick func()) {
	ticker := time.NewTicker(positionInterval)
	defer ticker.Stop()
	var due <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			tick()
		case <-m.dirty:
			due = time.After(saveDelay)
		case <-due:
			m.save()
		}
	}
}

func (m *memory) save() {
	m.mu.Lock()
	changes := m.unsaved
	m.unsaved = nil
	m.mu.Unlock()
	if len(changes) == 0 {
		return
	}
	saved, err := m.store.Update(func(s *config.Settings) {
		for _, do := range changes {
			do(s)
		}
	})
	if err != nil {
		m.once.Do(func() { m.warn(fmt.Errorf("settings are not saved: %w", err)) })
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.settings = saved
	for _, do := range m.unsaved {
		do(&m.settings)
	}
}

// Recent implements window.App.
func (a *App) Recent() []window.Recent {
	a.memory.mu.Lock()
	defer a.memory.mu.Unlock()
	all := a.memory.settings.Recent
	var recent []window.Recent
	for _, r := range all[:min(len(all), shownRecent)] {
		recent = append(recent, window.Recent{Title: r.Title, Address: r.Address})
	}
	return recent
}

// listAsRecent notes what has been opened, once it plays and so has a title.
func (a *App) listAsRecent() {
	a.mu.Lock()
	defer a.mu.Unlock()
	stored := a.unlisted
	if stored == "" || a.Player.Status().State == player.Loading {
		return
	}
	a.unlisted = ""
	title := a.Player.Title()
	if name, _, found := strings.Cut(title, "?"); found && !filepath.IsAbs(stored) && strings.Contains(stored, name) {
		title = name // An untitled document goes by the end of its URL, query and all.
	}
	a.memory.change(func(s *config.Settings) { s.Visit(stored, title) })
}

// keepPosition stores where the document that is playing should resume.
func (a *App) keepPosition() {
	status := a.Player.Status()
	position, known := resumePoint(status, a.Player.Outline())
	stored, seconds := locate(status.Address).stored, position.Truncate(time.Second).Seconds()
	if known && a.memory.recall(stored).Position != seconds {
		a.memory.changeRecent(stored, func(r *config.Recent) { r.Position = seconds })
	}
}

// resumePoint returns where to start next time, if that can be told yet.
func resumePoint(s player.Status, o *player.Outline) (at time.Duration, known bool) {
	switch {
	case s.State == player.Idle || s.State == player.Loading:
		return 0, false
	case s.State == player.Ended || s.Position < margin:
		return 0, true
	case o == nil:
		return 0, false
	case o.Endless || o.Length < longEnough || s.Position > o.Length-margin:
		return 0, true
	}
	return s.Position, true
}

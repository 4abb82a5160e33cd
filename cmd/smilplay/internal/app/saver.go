package app

import (
	"context"
	"fmt"
	"maps"
	"sync"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/media/notify"
)

const (
	// saveDelay gathers the changes of a slider's drag into one write.
	saveDelay = time.Second
	// positionInterval is how often the position is saved, in case of a crash.
	positionInterval = 30 * time.Second
	// A presentation is resumed if it lasts minResumeLength, and was left at least resumeMargin from each
	// end.
	minResumeLength = 10 * time.Minute
	resumeMargin    = 15 * time.Second
	// maxRecentShown is how many files the welcome screen is offered.
	maxRecentShown = 10
)

// settingsSaver holds the settings, and writes them off the frame loop. It saves changes and not values,
// so that what another player has stored meanwhile stays. It is safe for concurrent use.
type settingsSaver struct {
	store    config.Store
	warn     func(error)
	dirty    chan struct{}
	warnOnce sync.Once

	mu       sync.Mutex
	settings config.Settings
	unsaved  []func(*config.Settings)
}

func newSettingsSaver(store config.Store, settings config.Settings, warn func(error)) *settingsSaver {
	return &settingsSaver{store: store, settings: settings, warn: warn, dirty: make(chan struct{}, 1)}
}

// change applies do now, and again to the file later.
func (m *settingsSaver) change(do func(*config.Settings)) {
	m.mu.Lock()
	defer m.mu.Unlock()
	do(&m.settings)
	m.unsaved = append(m.unsaved, do)
	notify.Send(m.dirty)
}

// changeRecent changes the entry with a key, if there is one.
func (m *settingsSaver) changeRecent(key string, do func(*config.Recent)) {
	m.change(func(s *config.Settings) {
		if entry := s.Find(key); entry != nil {
			do(entry)
		}
	})
}

// recentEntry returns a copy of the entry with a key, or an empty one.
func (m *settingsSaver) recentEntry(key string) config.Recent {
	m.mu.Lock()
	defer m.mu.Unlock()
	var entry config.Recent
	if found := m.settings.Find(key); found != nil {
		entry = *found
		entry.CustomTests = maps.Clone(found.CustomTests)
	}
	return entry
}

// run saves changes, and calls tick every positionInterval, until ctx ends.
func (m *settingsSaver) run(ctx context.Context, tick func()) {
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

func (m *settingsSaver) save() {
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
		m.warnOnce.Do(func() { m.warn(fmt.Errorf("settings are not saved: %w", err)) })
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.settings = saved
	for _, do := range m.unsaved {
		do(&m.settings)
	}
}

package kiosk

import (
	"sync"
	"time"

	"smilplay/player"
)

// playlist holds the newest presentation that has been accepted. The player only
// gets copies of it, so a restart cannot close it under the refresher.
type playlist struct {
	player *player.Player

	mu     sync.Mutex
	newest *player.Presentation
	// span is what spanOf says of it.
	span time.Duration
}

// adopt takes p over, and has it take the place of what plays.
func (l *playlist) adopt(p *player.Presentation, span time.Duration) {
	l.mu.Lock()
	old := l.newest
	l.span = span
	l.newest = p
	l.mu.Unlock()
	if old == nil {
		l.player.Load(p.Restarted())
	} else {
		l.player.Update(p.Restarted())
	}
	discard(old)
}

// restart plays the newest presentation from its start, at once.
func (l *playlist) restart() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.newest != nil {
		l.player.Load(l.newest.Restarted())
	}
}

func (l *playlist) syncSpan() time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.span
}

func (l *playlist) setSyncSpan(span time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.span = span
}

func (l *playlist) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	discard(l.newest)
	l.newest = nil
}

func discard(p *player.Presentation) {
	if p != nil {
		_ = p.Close() // Only temporary files can be left.
	}
}

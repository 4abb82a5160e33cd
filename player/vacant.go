package player

import (
	"slices"

	"smilplay/player/internal/stage"
)

// Vacant reports whether a kiosk's presentation has nothing to show. A gap of
// under two seconds does not count.
func (p *Player) Vacant() bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	live := p.shared.present()
	p.vacant = live == nil || !hasPicture(p.activeIn(live)) && (p.vacant || p.shared.pictureUntil <= live.Now())
	return p.vacant
}

// activeIn returns what plays in s, which is valid until the next call.
func (p *Player) activeIn(s *stage.Stage) []stage.ActiveMedia {
	clear(p.active)
	p.active = s.AppendActiveMedia(p.active[:0])
	return p.active
}

func hasPicture(active []stage.ActiveMedia) bool {
	return slices.ContainsFunc(active, func(m stage.ActiveMedia) bool { return m.Visible })
}

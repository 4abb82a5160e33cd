package player

import (
	"slices"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
)

// Key offers a typed character, and reports whether the document used it.
func (p *Player) Key(key rune) bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.present() == nil {
		return false
	}
	used, followsLink := p.shared.latest().UsesKey(key)
	if used {
		p.shared.input(followsLink, func(s *stage.Stage) { s.Key(key) })
	}
	return used
}

// MoveFocus moves the focus through the links and the elements that can be
// activated, in tabindex order: backwards if steps is negative. It reports
// whether there are any.
func (p *Player) MoveFocus(steps int) bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.present() == nil {
		return false
	}
	order := p.shared.latest().TabOrder()
	if links := textLinks(&p.view.frame.Scene); len(links) > 0 || len(p.view.frame.Texts()) > 0 {
		p.moveFocusAmong(order, links, steps)
		return true
	}
	if len(order) == 0 {
		return false
	}
	p.shared.request(seamless, func(s *stage.Stage) { s.MoveFocus(steps) })
	return true
}

// ActivateFocus clicks what has the focus, and reports whether anything has.
func (p *Player) ActivateFocus() bool {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.shared.present() == nil {
		return false
	}
	if links := textLinks(&p.view.frame.Scene); slices.ContainsFunc(links, p.view.textLink.is) {
		p.click(links[slices.IndexFunc(links, p.view.textLink.is)])
		return true
	}
	owner := p.shared.latest().Focused()
	if owner == compose.NoOwner && !p.shared.requests.busy {
		return false
	}
	p.shared.input(p.shared.latest().Navigates(owner), func(s *stage.Stage) { s.Activate(s.Focused()) })
	return true
}

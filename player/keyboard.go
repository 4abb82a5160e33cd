package player

import (
	"slices"

	"smilplay/player/internal/stage"
)

// Key offers a typed character, and reports whether the document used it.
func (p *Player) Key(key rune) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.catchUp(); p.live == nil {
		return false
	}
	used, leads := p.latest().UsesKey(key)
	if used {
		p.input(leads, func(s *stage.Stage) { s.Key(key) })
	}
	return used
}

// MoveFocus moves the focus through the links and the elements that can be
// activated, in tabindex order: backwards if steps is negative. It reports
// whether there are any.
func (p *Player) MoveFocus(steps int) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.catchUp(); p.live == nil {
		return false
	}
	order := p.latest().TabOrder()
	if links := textLinks(&p.shot.Scene); len(links) > 0 || len(p.shot.Texts()) > 0 {
		p.moveFocusAmong(order, links, steps)
		return true
	}
	if len(order) == 0 {
		return false
	}
	p.order(seamless, func(s *stage.Stage) { s.MoveFocus(steps) })
	return true
}

// ActivateFocus clicks what has the focus, and reports whether anything has.
func (p *Player) ActivateFocus() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.catchUp(); p.live == nil {
		return false
	}
	if links := textLinks(&p.shot.Scene); slices.ContainsFunc(links, p.textLink.is) {
		p.click(links[slices.IndexFunc(links, p.textLink.is)])
		return true
	}
	owner := p.latest().Focused()
	if owner == stage.NoOwner && !p.orders.busy {
		return false
	}
	p.input(p.latest().Leads(owner), func(s *stage.Stage) { s.Activate(s.Focused()) })
	return true
}

// input orders what the user did. Only following a link breaks the sound off. p.mu is held.
func (p *Player) input(leads bool, do func(*stage.Stage)) {
	if !leads {
		p.order(seamless, do)
		return
	}
	p.order(jump, do)
	p.setPaused(false)
}

package player

import (
	"smilplay/media/notify"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// button is what the main button is doing.
type button struct {
	// pressed is the area that the button went down on, if onArea is set.
	pressed render.Area
	onArea  bool
	drag    *scrollDrag
}

// Move reports where the pointer is, in canvas pixels.
func (p *Player) Move(to render.Point) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	if p.view.button.drag != nil {
		p.view.dragTo(to)
	}
	p.aimAt(to)
	p.shared.movePointer(stage.Pointer{Value: to, Set: true})
}

// aimAt tells the planner if a click may follow. shared.mu is held.
func (p *Player) aimAt(at render.Point) {
	if area, hit := p.view.frame.Scene.AreaAt(at); hit && area.Clickable {
		p.shared.aimed = true
		notify.Send(p.shared.wake)
	}
}

// Leave reports that the pointer has left the canvas.
func (p *Player) Leave() {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.shared.movePointer(stage.Pointer{})
}

// Press reports that the main button went down.
func (p *Player) Press(at render.Point) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	p.view.button = button{drag: p.view.grab(at)}
	if p.view.button.drag != nil {
		p.view.dragTo(at)
		return
	}
	p.view.button.pressed, p.view.button.onArea = p.view.frame.Scene.AreaAt(at)
	p.aimAt(at)
}

// Release reports that the main button came up. On the area where it went down,
// that is a click.
func (p *Player) Release(at render.Point) {
	p.shared.mu.Lock()
	defer p.shared.mu.Unlock()
	down := p.view.button
	p.view.button = button{}
	area, hit := p.view.frame.Scene.AreaAt(at)
	if p.shared.live == nil || down.drag != nil || hit != down.onArea || area.Owner != down.pressed.Owner {
		return
	}
	if !hit {
		area.Owner = compose.NoOwner
	}
	p.shared.movePointer(stage.Pointer{Value: at, Set: true})
	p.click(area)
}

// click acts on an area of the last frame. shared.mu is held.
func (p *Player) click(area render.Area) {
	p.view.textLink = textLink{}
	if scroller, y, ok := p.view.frame.ScrollsTo(area); ok {
		p.view.scrollTo(scroller, render.Point{Y: y})
	} else if area.Clickable || p.shared.live.WatchesFocus() || p.shared.live.Focused() != compose.NoOwner {
		p.shared.input(area.Href != "" || p.shared.live.Navigates(area.Owner), func(s *stage.Stage) { s.Click(area) })
	}
}
